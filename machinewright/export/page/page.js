// Ties the tree, the parts list and the sheets to the 3D view. The rest of the page reads without any script.
"use strict";

const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const embedded = (id) => JSON.parse(document.getElementById(id).textContent);
const instancesOf = (row) => row.dataset.instances.split(" ");
const pictures = embedded("pictures"), settings = embedded("settings"), { words } = settings;
const hidden = new Set(), canvas = one("canvas"), whole = one("#tree .row");
const pressed = (selector) => one(selector)?.getAttribute("aria-pressed") === "true";
let viewer = null, player = null, measured = null, selected = null;

function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), (sign) => sign.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

async function sheetImage(packed) {
  const image = new Image();
  image.alt = words.sheet;
  image.src = URL.createObjectURL(new Blob([await unpacked(packed)], { type: "image/svg+xml" }));
  return image;
}

function applyHighlight() {
  const named = (selector) => all(selector).filter((row) => row !== whole).flatMap(instancesOf);
  viewer?.highlight(named("#tree .selected"), pressed("#mark-changes") ? named("#tree .changed") : []);
}

async function select(number) {
  selected = number;
  all("[data-number]").forEach((row) => row.classList.toggle("selected", row.dataset.number === number));
  const rows = all("#tree .selected");
  applyHighlight();
  for (let branch = rows[0]?.closest("details")?.parentNode; branch; branch = branch.parentNode) {
    if (branch.tagName === "DETAILS") branch.open = true;
  }
  if (rows[0]) {
    if (!rows[0].closest("summary")) rows[0].closest("details").open = true;
    const tree = one("#tree"), offset = rows[0].getBoundingClientRect().top - tree.getBoundingClientRect().top;
    if (offset < 0 || offset > tree.clientHeight - 30) tree.scrollTop += offset - tree.clientHeight / 2;
  }
  all(".card").forEach((card) => (card.hidden = card.dataset.card !== number));
  const holder = one(".card:not([hidden]) .sheet:empty");
  if (holder) holder.replaceChildren(await sheetImage(pictures[holder.dataset.sheets][0]));
}

async function openSheets(number) {
  const dialog = one("dialog");
  dialog.querySelector("div").replaceChildren(...(await Promise.all(pictures[number].map(sheetImage))));
  dialog.querySelector("h3").textContent = number;
  dialog.classList.remove("enlarged");
  dialog.showModal();
}

// Enlarges the sheets, or fits them again, about the point that was clicked.
function enlarge({ target, clientX, clientY }) {
  const before = target.getBoundingClientRect();
  one("dialog").classList.toggle("enlarged");
  const after = target.getBoundingClientRect(), factor = after.width / before.width;
  one("dialog div").scrollBy(
    after.left + (clientX - before.left) * factor - clientX, after.top + (clientY - before.top) * factor - clientY,
  );
}

function applyHidden() {
  for (const row of all("#tree .row")) {
    const names = instancesOf(row), count = names.filter((name) => hidden.has(name)).length;
    Object.assign(row.querySelector("input"), { checked: count === 0, indeterminate: count > 0 && count < names.length });
  }
  viewer?.show((name) => !hidden.has(name));
}

function isolate(names) {
  instancesOf(whole).forEach((name) => hidden.add(name));
  names.forEach((name) => hidden.delete(name));
  applyHidden();
  viewer?.fit();
}

function applySection() {
  const normal = { x: [1, 0, 0], y: [0, 0, 1], z: [0, 1, 0] }[one("#axis").value];
  one("#depth").disabled = !normal;
  viewer.section(normal, Number(one("#depth").value));
}

function drawMeasure() {
  const ends = (measured ?? []).map((pick) => viewer.pixelOf(pick));
  one("#ruler polyline").setAttribute("points", ends.join(" "));
  all("#ruler circle").forEach((dot, k) => ["cx", "cy"].forEach((name, axis) => dot.setAttribute(name, ends[k]?.[axis] ?? -9)));
  let text = measured ? words.measure : words.hint;
  if (ends.length === 2) {
    const [from, to] = measured.map(({ body, point }) => point.clone().applyMatrix4(body.move)), gap = to.sub(from);
    const mm = (metres) => Math.abs(1000 * metres).toFixed(1).replace(".", settings.decimalMark);
    text = `${mm(gap.length())} mm    x ${mm(gap.x)}   y ${mm(gap.z)}   z ${mm(gap.y)}`;
  }
  one("#hint").textContent = text;
  one("#hint").classList.toggle("reading", ends.length === 2);
}

function clickModel(event) {
  const pick = viewer.pick(event.offsetX, event.offsetY);
  if (!measured) return select(pick ? pick.body.name.replace(/\.\d+$/, "") : whole.dataset.number);
  if (pick) measured = measured.length === 1 ? [...measured, pick] : [pick];
  drawMeasure();
}

function followPointers() {
  const pointers = new Map();
  let travel = 0;
  canvas.onpointerdown = (event) => {
    pointers.set(event.pointerId, event);
    travel = pointers.size > 1 ? Infinity : 0;
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    const dx = event.clientX - last.clientX, dy = event.clientY - last.clientY;
    const other = [...pointers.values()].find((each) => each.pointerId !== event.pointerId);
    travel += Math.hypot(dx, dy);
    pointers.set(event.pointerId, event);
    if (other) {
      const apart = (from) => Math.hypot(from.clientX - other.clientX, from.clientY - other.clientY) || 1;
      viewer.zoom(apart(last) / apart(event), event.offsetX, event.offsetY);
      viewer.pan(dx / 2, dy / 2);
    } else if (event.buttons > 1 || event.shiftKey) viewer.pan(dx, dy);
    else viewer.orbit(dx, dy);
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => {
    if (pointers.delete(event.pointerId) && event.type === "pointerup" && event.button === 0 && travel < 4) clickModel(event);
  };
  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    viewer.zoom(Math.exp(THREE.MathUtils.clamp(event.deltaY * (event.deltaMode ? 0.04 : 0.0015), -0.3, 0.3)), event.offsetX, event.offsetY);
  }, { passive: false });
}

function connectTools() {
  all("[data-view]").forEach((button) => (button.onclick = () => viewer.look(...VIEWS[button.dataset.view])));
  one("#show-all").onclick = () => isolate(instancesOf(whole));
  one("#explode").oninput = (event) => {
    viewer.explode(Number(event.target.value));
    applySection();
  };
  one("#axis").oninput = one("#depth").oninput = applySection;
  one("#measure").onclick = (event) => {
    measured = measured ? null : [];
    event.target.setAttribute("aria-pressed", Boolean(measured));
    drawMeasure();
  };
  one("#mark-changes")?.addEventListener("click", (event) => {
    event.target.setAttribute("aria-pressed", !pressed("#mark-changes"));
    applyHighlight();
  });
  viewer.onDraw = drawMeasure;
  new ResizeObserver(() => viewer.redraw()).observe(canvas);
}

function connectPlayer() {
  player = new Player(viewer, settings.motion);
  const stopAt = (time) => {
    player.play(false);
    player.seek(time);
  };
  player.onChange = () => {
    one("#play").textContent = player.playing ? words.pause : words.play;
    one("#play").setAttribute("aria-pressed", player.playing);
    one("#time").value = 360 * player.time;
    one("#position").textContent = player.time === null ? "" : `${Math.round(360 * player.time)}°`;
  };
  one("#play").onclick = () => player.play(!player.playing);
  one("#time").oninput = (event) => stopAt(event.target.value / 360);
  one("#rest").onclick = () => stopAt(null);
  one("#speed").oninput = (event) => (player.speed = Number(event.target.value));
  one("#only-moving").onclick = () => isolate(player.names);
}

const CONTROLS = ["#explode", "#axis", "#depth", "#speed"];

// All that a person has set up, as plain data.
function viewState() {
  const { azimuth, elevation, span, target } = viewer ?? {};
  return {
    selected, hidden: [...hidden], scroll: scrollY, marked: pressed("#mark-changes"),
    open: all("#tree [open] > summary .row").map((row) => row.dataset.number),
    sheets: one("dialog").open && one("dialog h3").textContent,
    camera: viewer && { azimuth, elevation, span }, target: target?.toArray(),
    controls: CONTROLS.map((selector) => one(selector)?.value), time: player?.time ?? null, playing: player?.playing,
  };
}

// The state may come from a build with other parts.
async function restoreView(state) {
  all("#tree summary .row").forEach((row) => (row.closest("details").open = state.open.includes(row.dataset.number)));
  state.hidden.forEach((name) => hidden.add(name));
  applyHidden();
  one("#mark-changes")?.setAttribute("aria-pressed", state.marked);
  if (viewer && state.camera) {
    CONTROLS.forEach((selector, k) => {
      if (!one(selector) || state.controls[k] === undefined) return;
      one(selector).value = state.controls[k];
      one(selector).dispatchEvent(new Event("input"));
    });
    player?.seek(state.time);
    player?.play(Boolean(state.playing));
    Object.assign(viewer, state.camera).target.fromArray(state.target);
    viewer.redraw();
  }
  if (all(".card").some((card) => card.dataset.card === state.selected)) await select(state.selected);
  if (Object.hasOwn(pictures, state.sheets)) await openSheets(state.sheets);
  scrollTo(0, state.scroll);
}

document.onclick = (event) => {
  const { target } = event, row = target.closest("[data-number]"), sheet = target.closest("[data-sheets]");
  if (target.matches("dialog img")) return enlarge(event);
  if (target.matches("dialog, dialog button")) return one("dialog").close();
  if (sheet) return openSheets(sheet.dataset.sheets);
  if (!row || target.closest("a")) return;
  if (target.type === "checkbox") {
    instancesOf(row).forEach((name) => (target.checked ? hidden.delete(name) : hidden.add(name)));
    return applyHidden();
  }
  event.preventDefault();
  if (target.matches(".isolate")) return isolate(instancesOf(row));
  if (row.tagName === "TR") one("#model").scrollIntoView({ behavior: "smooth" });
  select(row.dataset.number);
};

const ready = (async () => {
  try {
    viewer = await Viewer.load(canvas, await unpacked(embedded("glb")));
    const size = viewer.box.getSize(new THREE.Vector3()).multiplyScalar(1000).round();
    one("#size").textContent = `${size.x} × ${size.z} × ${size.y} mm`;
    followPointers();
    connectTools();
    if (settings.motion) connectPlayer();
  } catch (error) {
    one("#hint").textContent = words.noModel;
    all("#tools, #player").forEach((tools) => (tools.hidden = true));
    console.error(error);
  }
  await select(whole.dataset.number);
})();
