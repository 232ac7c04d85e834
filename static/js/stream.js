// Holds the event stream and passes on what it says. As a shared worker it serves every tab with one
// connection, since a browser allows only six to a host.

const SILENCE_MS = 5000;
const RETRY_MS = 1000;

export function listen(url, tell) {
  let source, watchdog;

  function reconnectIn(delay) {
    clearTimeout(watchdog);
    watchdog = setTimeout(connect, delay);
  }

  function connect() {
    source?.close();
    source = new EventSource(url);
    let first = true;
    source.onmessage = ({ data }) => {
      const event = JSON.parse(data);
      // Changes are never replayed, so anything may have happened while the stream was down.
      tell(first ? { ...event, topics: ["*"] } : event);
      first = false;
      reconnectIn(SILENCE_MS);
    };
    source.onerror = () => {
      source.close();
      reconnectIn(RETRY_MS);
    };
    reconnectIn(SILENCE_MS);
  }

  connect();
}

if (globalThis.SharedWorkerGlobalScope) {
  const channel = new BroadcastChannel(self.name);
  listen(self.name.split(" ")[0], (event) => channel.postMessage(event));
}
