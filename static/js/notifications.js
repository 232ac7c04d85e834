// Raises a desktop notification for the alarm that is sounding, when its tab can't be seen.
import { onClick } from "./events.js";
import { toast } from "./toast.js";

const button = document.querySelector("[data-allow-notifications]");
const permission = () => globalThis.Notification?.permission;
let shown = null;

export function notify(alarm) {
  if (shown && shown.id !== alarm?.id) {
    shown.notification?.close();
    shown = null;
  }
  if (!alarm || shown || !document.hidden || permission() !== "granted") return;
  shown = { id: alarm.id };
  try {
    // The tag makes the notifications of many tabs one.
    shown.notification = new Notification(alarm.headline, { body: "SYSCOM", tag: alarm.id, requireInteraction: true });
    shown.notification.onclick = () => window.focus();
  } catch {
    // Some phones allow them only from a service worker. The alarm must sound all the same.
  }
}

if (button) button.hidden = permission() === "granted";

onClick("[data-allow-notifications]", async () => {
  const answer = await globalThis.Notification?.requestPermission();
  button.hidden = answer === "granted";
  if (button.hidden) toast("An alarm will now notify you when this tab is hidden");
  else toast("The browser refused. Allow notifications in its settings for this site, which needs HTTPS.", { failed: true });
});
