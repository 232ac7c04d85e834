// Shows what a request would do as it stands: how the place reads, the launch decision, the soonest aircraft.
import { morph } from "../panels.js";
import { csrfHeader, request } from "../request.js";

const PAUSE_MS = 120;
const side = document.getElementById("foresight");
let timer;
let latest = 0;

async function fetchFor(form) {
  const turn = ++latest;
  const body = new URLSearchParams(new FormData(form));
  const parts = document.createElement("template");
  try {
    parts.innerHTML = await request(form.dataset.foresee, { method: "POST", body, headers: csrfHeader() });
  } catch {
    return; // The page's banner says so, and saving does not depend on this.
  }
  if (turn !== latest || form.hidden || !form.isConnected) return;
  for (const button of parts.content.querySelectorAll("[data-part=side] button")) button.setAttribute("form", form.id);
  for (const { dataset, innerHTML } of parts.content.children) {
    morph(form.querySelector(`[data-part=${dataset.part}]`) ?? side, innerHTML);
  }
}

export function foresee(form) {
  if (side.dataset.form !== form.id) side.replaceChildren();
  side.dataset.form = form.id;
  clearTimeout(timer);
  timer = setTimeout(fetchFor, PAUSE_MS, form);
}
