// Under --watch, reloads the page after each build and keeps the view. A page in a file may not fetch, but it may
// load a script, so the watch answers through one.
"use strict";

const POLL_MS = 400, IDLE_POLL_MS = 2500;
// The history entry outlives a reload, and belongs to this tab alone.
const kept = history.state ?? {};
let reloading = false;

window.machinewrightWatch = ({ build, error }) => {
  one("#banner").hidden = !error;
  if (one("#banner pre").textContent !== error) one("#banner pre").textContent = error;
  // Once for each build, in case this file is a copy that no build replaces.
  if (!build || build === settings.build || build === kept.build || reloading) return;
  reloading = true;
  history.replaceState({ build, view: viewState() }, "");
  location.reload();
};

function poll(count) {
  const script = document.createElement("script");
  script.onload = script.onerror = ({ type }) => {
    script.remove();
    one("#watching").hidden = type !== "load";
    if (type !== "load") one("#banner").hidden = true;
    setTimeout(poll, type === "load" ? POLL_MS : IDLE_POLL_MS, count + 1);
  };
  script.src = `.watch.js?${Date.now()}-${count}`;
  document.head.append(script);
}

const watched = ready.then(async () => {
  if (kept.build === settings.build) history.replaceState(null, "");
  if (kept.view) await restoreView(kept.view);
}).finally(() => poll(0));
