// A tab keeps drafts, which may name a patient. They outlast an expired login, but not signing out or a new user.
const { user } = document.body.dataset;
const signingOut = new BroadcastChannel("signing-out");

if (user) {
  if ((sessionStorage.owner ?? user) !== user) sessionStorage.clear();
  sessionStorage.owner = user;
}

signingOut.onmessage = () => sessionStorage.clear();
document.querySelector("[data-sign-out]")?.addEventListener("submit", () => {
  sessionStorage.clear();
  signingOut.postMessage(null);
});
