// Redraws the checklist as the facts are typed.
import { morph } from "./panels.js";
import { csrfHeader, request } from "./request.js";
import { toast } from "./toast.js";

const PAUSE_MS = 150;
const form = document.getElementById("preview-facts");
let timer;
let latest = 0;

export async function redraw() {
  const turn = ++latest;
  const body = new URLSearchParams(new FormData(form));
  try {
    const text = await request(form.action, { method: "POST", body, headers: csrfHeader() });
    if (turn === latest) morph(document.getElementById("preview-result"), text);
  } catch (failure) {
    toast(failure.message, { failed: true });
  }
}

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(redraw, PAUSE_MS);
});
redraw();
