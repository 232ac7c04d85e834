// A [data-dialog] button opens the fragment at that address. With [data-topics], the fragment stays live.
import { emit, onClick } from "./events.js";
import { request } from "./request.js";
import { toast } from "./toast.js";

const dialog = document.getElementById("dialog");

export async function openDialog(url, topics) {
  const content = document.createElement("div");
  // What is typed ahead for the dialog must not press the page's keys.
  document.body.dataset.waiting = "";
  try {
    content.innerHTML = await request(url);
  } catch (failure) {
    return toast(failure.message, { failed: true });
  } finally {
    delete document.body.dataset.waiting;
  }
  if (topics) Object.assign(content.dataset, { panel: url, topics });
  dialog.close();
  dialog.replaceChildren(content);
  dialog.showModal();
  emit("refreshed", null, content);
}

onClick("[data-dialog]", (button) => openDialog(button.dataset.dialog, button.dataset.topics));
document.addEventListener("click", ({ target }) => {
  for (const menu of document.querySelectorAll(".menu[open]")) menu.open = menu.firstElementChild.contains(target);
});
onClick("dialog [data-close], dialog a[href]", () => dialog.close());
dialog.addEventListener("close", () => dialog.open || dialog.replaceChildren());
