// Fills the advice form's place from the phone's position, or from a choice between places of one name.
import { onClick } from "./events.js";
import { steer } from "./steering.js";
import { toast } from "./toast.js";

const form = document.querySelector("[data-steers]");
const place = form.elements.location;

// A time that was typed for one starting point says nothing about another.
function forgetTimes() {
  for (const minutes of form.querySelectorAll("[name^=minutes-]")) minutes.value = "";
}

function moveTo(text) {
  place.value = text;
  forgetTimes();
  steer(form);
}

place.addEventListener("input", forgetTimes);
onClick("[data-place]", (button) => moveTo(button.dataset.place));
onClick("[data-locate]", () =>
  navigator.geolocation.getCurrentPosition(
    ({ coords }) => moveTo(`${coords.latitude.toFixed(5)}, ${coords.longitude.toFixed(5)}`),
    (error) => toast(`This device gave no position (${error.message}). Type the place instead.`, { failed: true }),
    { enableHighAccuracy: true, timeout: 15_000 },
  ),
);
