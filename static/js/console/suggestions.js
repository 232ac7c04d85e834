// Under the command line: what Enter will do, and what the line could become. Nothing here holds up typing.
import { csrfHeader, request } from "../request.js";
import { element } from "../toast.js";

const PAUSE_MS = 60;
export const input = document.querySelector("#command input");
const preview = document.getElementById("command-preview");
const choices = document.getElementById("command-choices");
let timer;
// The text that the choices on show were made for.
let offeredFor = null;

const chosen = () => choices.querySelector("[aria-selected=true]");

function choose(option) {
  chosen()?.removeAttribute("aria-selected");
  option?.setAttribute("aria-selected", "true");
  if (option) input.setAttribute("aria-activedescendant", option.id);
  else input.removeAttribute("aria-activedescendant");
}

function option({ line, hint }, index) {
  const made = element("li", { id: `command-choice-${index}`, role: "option" }, element("b", {}, line), element("span", {}, hint));
  made.dataset.line = line;
  return made;
}

function show({ words, ready, completions }) {
  choose(null);
  preview.className = ready ? "" : "dim";
  preview.replaceChildren(...(ready ? [element("kbd", {}, "Enter"), " "] : []), ...(words ? [words] : []));
  choices.replaceChildren(...completions.map(option));
  input.ariaExpanded = completions.length > 0;
}

async function ask(mission) {
  const line = input.value;
  const options = { method: "POST", body: new URLSearchParams({ line, mission }), headers: csrfHeader() };
  const reply = await request(input.form.dataset.preview, options).then(JSON.parse, (failure) => ({ words: failure.message, completions: [] }));
  if (line !== input.value || document.activeElement !== input) return;
  show(reply);
  offeredFor = line;
}

export function suggest(mission) {
  clearTimeout(timer);
  choose(null);
  // The promise of an earlier line must not stand beside this one.
  preview.className = "dim";
  if (preview.querySelector("kbd")) preview.replaceChildren("…");
  timer = setTimeout(ask, PAUSE_MS, mission);
}

export function forget() {
  clearTimeout(timer);
  offeredFor = null;
  show({ completions: [] });
}

export function move(by) {
  const options = [...choices.children];
  const place = options.indexOf(chosen());
  choose(options.at(place < 0 ? Math.min(by, 0) : (place + by) % options.length));
}

/** Take the chosen completion, or the first. Returns whether the key was used up. */
export function complete({ onlyIfChosen }) {
  if (!chosen() && (onlyIfChosen || !input.value)) return false;
  const taken = chosen() ?? choices.firstElementChild;
  if (taken && (chosen() || offeredFor === input.value)) input.value = taken.dataset.line;
  // Even with nothing to take: leaving the field would turn the rest of the line into shortcuts.
  return true;
}

choices.addEventListener("mousedown", (event) => {
  event.preventDefault();
  input.value = event.target.closest("li")?.dataset.line ?? input.value;
  input.dispatchEvent(new Event("input"));
});
