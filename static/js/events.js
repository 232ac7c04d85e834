// The page's own events: "changed" (topics), "heartbeat" (the server's time), "refreshed" and "saved".

export function emit(name, detail, target = document) {
  return target.dispatchEvent(new CustomEvent(`syscom:${name}`, { detail, bubbles: true, cancelable: true }));
}

export function on(name, handler, target = document) {
  target.addEventListener(`syscom:${name}`, (event) => handler(event.detail, event));
}

export function onClick(selector, handler) {
  document.addEventListener("click", (event) => {
    const element = event.target.closest(selector);
    if (element) handler(element, event);
  });
}
