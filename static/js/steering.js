// A form with data-steers="ID" sends its fields to that panel as they change. The address bar keeps them
// too, so the view can be bookmarked: never use it for facts about a patient.
import { retarget } from "./panels.js";

const TYPING_PAUSE_MS = 250;
let pause;

function steer(form) {
  clearTimeout(pause);
  const panel = document.getElementById(form.dataset.steers);
  const query = new URLSearchParams([...new FormData(form)].filter(([, value]) => value !== ""));
  history.replaceState(null, "", `?${query}`);
  retarget(panel, `${panel.dataset.panel.split("?")[0]}?${query}`);
}

for (const form of document.querySelectorAll("[data-steers]")) {
  form.addEventListener("input", (event) => {
    clearTimeout(pause);
    pause = setTimeout(() => steer(form), event.inputType ? TYPING_PAUSE_MS : 0);
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    steer(form);
  });
}
