// Saves the draft as it is typed, and marks the lines that the server finds fault with.
import { on, onClick } from "./events.js";
import { redraw } from "./protocol_preview.js";
import { csrfHeader, request } from "./request.js";

const PAUSE_MS = 500;
const RETRY_MS = 3000;

const form = document.getElementById("source");
const { text, seen, version } = form.elements;
const gutter = form.querySelector(".gutter");
const [findings, status, clash] = ["findings", "saving", "clash"].map((id) => document.getElementById(id));
// Text that the server does not have yet waits here, and so outlasts a reload or an expired login.
const stashKey = `draft ${document.body.dataset.user} ${form.action}`;

let savedText = text.value;
let saving = Promise.resolve();
let timer;

const isSaved = () => text.value === savedText;

function stash() {
  if (isSaved()) return sessionStorage.removeItem(stashKey);
  sessionStorage.setItem(stashKey, JSON.stringify([text.value, seen.value, version.value]));
}

function say(message, className = "dim") {
  Object.assign(status, { textContent: message, className: `${className} grow` });
}

function drawGutter() {
  const count = text.value.split("\n").length;
  while (gutter.children.length > count) gutter.lastChild.remove();
  while (gutter.children.length < count) {
    gutter.append(Object.assign(document.createElement("div"), { textContent: gutter.children.length + 1 }));
  }
  const wrong = new Set([...findings.querySelectorAll("[data-line]")].map((link) => link.dataset.line));
  for (const number of gutter.children) number.classList.toggle("wrong", wrong.has(number.textContent));
  gutter.scrollTop = text.scrollTop;
}

async function send(overwrite) {
  if (isSaved() && !overwrite) return;
  const sent = text.value;
  const body = new URLSearchParams({ text: sent, seen: seen.value, version: version.value, overwrite });
  try {
    const reply = JSON.parse(await request(form.action, { method: "POST", body, headers: csrfHeader() }));
    [savedText, seen.value, findings.innerHTML, clash.hidden] = [sent, reply.seen, reply.findings, true];
    if (isSaved()) say(reply.seen ? "✓ Draft saved" : "As in force");
    stash();
    drawGutter();
    redraw();
  } catch (failure) {
    say(`✕ Not saved. ${failure.message}`, "late");
    if (failure.status === 409) clash.hidden = false;
    else if (failure.status !== 422) saveAfter(RETRY_MS);
  }
}

/** One at a time, since each save names the one before it. */
function save(overwrite = false) {
  return (saving = saving.then(() => send(overwrite)));
}

function saveAfter(milliseconds) {
  clearTimeout(timer);
  timer = setTimeout(save, milliseconds);
}

function goToLine(number) {
  const lines = text.value.split("\n");
  const start = lines.slice(0, number - 1).reduce((sum, line) => sum + line.length + 1, 0);
  text.focus();
  text.setSelectionRange(start, start);
  text.scrollTop = (number - 4) * parseFloat(getComputedStyle(text).lineHeight);
}

text.addEventListener("input", () => {
  say(isSaved() ? "No change" : "Saving…");
  stash();
  drawGutter();
  saveAfter(PAUSE_MS);
});
text.addEventListener("scroll", () => (gutter.scrollTop = text.scrollTop));

// A new line keeps the indentation of the last. Only execCommand leaves the browser's undo intact.
text.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  const [indent] = text.value.slice(0, text.selectionStart).split("\n").at(-1).match(/^ */);
  if (document.execCommand("insertText", false, `\n${indent}`)) event.preventDefault();
});

onClick("[data-line]", (link, event) => {
  event.preventDefault();
  goToLine(Number(link.dataset.line));
});
onClick("main a[href]:not([data-line])", async (link, event) => {
  if (isSaved() || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  await save();
  if (isSaved()) location.assign(link.href);
});

function abandonText() {
  savedText = text.value;
  stash();
}

onClick("[data-clash=overwrite]", () => save(true));
onClick("[data-clash=reload]", () => {
  abandonText();
  location.reload();
});
on("saved", (_, { target }) => /\/(discard|remove)\//.test(target.action ?? "") && abandonText());
addEventListener("beforeunload", (event) => isSaved() || event.preventDefault());

const stashed = JSON.parse(sessionStorage.getItem(stashKey));
if (stashed && stashed[0] !== savedText) [text.value, seen.value, version.value] = stashed;
stash();
save();
drawGutter();
if (/^#L\d+$/.test(location.hash)) goToLine(Number(location.hash.slice(2)));
