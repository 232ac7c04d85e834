import { onClick } from "./events.js";

const root = document.documentElement;
if (localStorage.theme) root.dataset.theme = localStorage.theme;

onClick("[data-theme-switch]", () => {
  const shown = root.dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  localStorage.theme = root.dataset.theme = shown === "dark" ? "light" : "dark";
});
