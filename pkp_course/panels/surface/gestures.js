// Clicks, drags and keys on a figure, as moves of named controls. drawing/svg.py marks what can be moved.
//
// The live panel (widget.js) and the reading edition (course.js) each join this file to their own script, and
// call `liveView` and `fullScreenButton`. They pass a function `move`, which gets one of these:
//
//   { control, stop }   Go to this stop. For a pointer, the stop -1 means "nothing".
//   { control, by }     Go so many stops forward, or back if it is negative.
//
// The control "" is whichever one the panel steps with.
"use strict";

const GLIDE_MILLISECONDS = 220;
const CLICK_PIXELS = 5; // A press that strays further is a drag.
const PAST_ALL_STOPS = 1e6;
const KEY_MOVES = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  Home: -PAST_ALL_STOPS,
  End: PAST_ALL_STOPS,
};

// Calls `move` for each gesture in the element `view`. Returns the function that shows new markup there.
function liveView(view, move) {
  const live = {
    view,
    move,
    held: null, // The button or slider that is being pressed. See `takeHold`.
    pointed: null, // The move that the last target under the pointer made.
  };
  listenToPointer(live);
  listenToKeys(live);
  return (markup) => repaintView(live, markup);
}

// ---- Places in the figure ----

function numbersOf(text) {
  return text.split(" ").filter(Boolean).map(Number);
}

// A figure may be shown smaller or larger than it was drawn.
function unitsPerPixel(view) {
  const ground = view.querySelector(".ground");
  return ground.width.baseVal.value / ground.getBoundingClientRect().width;
}

// Where a pointer event happened, in the coordinates of the drawing.
function placeInFigure(view, event) {
  const { left, top } = view.querySelector(".ground").getBoundingClientRect();
  const scale = unitsPerPixel(view);
  return { x: (event.clientX - left) * scale, y: (event.clientY - top) * scale };
}

// ---- The mouse, a pen or a finger ----

function listenToPointer(live) {
  const { view } = live;

  // Browsers ignore touch-action inside an SVG, and would scroll the page instead of dragging.
  function preventScrolling(event) {
    if (handleUnder(event)) event.preventDefault();
  }
  view.addEventListener("touchstart", preventScrolling, { passive: false });

  // Jupyter would move the focus to the cell.
  view.addEventListener("mousedown", (event) => {
    if (!handleUnder(event)) return;
    event.preventDefault();
    event.stopPropagation();
  });

  view.addEventListener("pointerdown", (event) => {
    const handle = handleUnder(event);
    pointAtTarget(live, targetUnder(event));
    const isMainButton = event.button === 0;
    if (handle && isMainButton) takeHold(live, handle, event);
  });

  // A finger points by tapping. Its target stays when it moves on or is lifted.
  view.addEventListener("pointermove", (event) => {
    if (live.held) dragHeld(live, event);
    else if (event.pointerType !== "touch") pointAtTarget(live, targetUnder(event));
  });
  view.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch") pointAtTarget(live, null);
  });

  view.addEventListener("pointerup", (event) => releaseHeld(live, event));
  view.addEventListener("pointercancel", (event) => releaseHeld(live, event));
}

// A handle is a button, or a slider that has stops.
function handleUnder(event) {
  return event.target.closest?.('[data-stop], [data-stops]:not([data-stops=""])');
}

function targetUnder(event) {
  return event.target.closest("[data-point]");
}

// Makes a move if `target`, which may be null, is another than the last one.
function pointAtTarget(live, target) {
  const last = live.pointed;
  if (target) {
    const next = { control: target.dataset.control, stop: Number(target.dataset.point) };
    if (next.stop !== last?.stop) live.move(next);
    live.pointed = next;
  } else {
    if (last) live.move({ control: last.control, stop: -1 });
    live.pointed = null;
  }
}

// The handle's data is copied, since each repaint during a drag replaces its element.
function takeHold(live, handle, event) {
  live.held = {
    ...handle.dataset, // A button has control, stop and perhaps drop. A slider has control, stops, axis and at.
    node: handle,
    start: placeInFigure(live.view, event),
    moved: false,
    lastStopSent: null,
    zone: null, // The rectangle that shows where a button can be dropped, while it is being carried.
  };
  handle.focus({ preventScroll: true });
  live.view.setPointerCapture(event.pointerId);
}

function dragHeld(live, event) {
  const { held } = live;
  const place = placeInFigure(live.view, event);
  const distance = Math.hypot(place.x - held.start.x, place.y - held.start.y);
  if (distance > CLICK_PIXELS) held.moved = true;

  if (held.stops) slideToNearestStop(live, place);
  else if (held.drop && held.moved) carryButton(held, place);
}

function slideToNearestStop(live, place) {
  const { held } = live;
  const wanted = Number(held.at) + place[held.axis] - held.start[held.axis];
  const distances = numbersOf(held.stops).map((coordinate) => Math.abs(coordinate - wanted));
  const stop = distances.indexOf(Math.min(...distances));
  if (stop === held.lastStopSent) return;
  held.lastStopSent = stop;
  live.move({ control: held.control, stop });
}

function carryButton(held, place) {
  if (!held.zone) held.zone = showDropZone(held);
  held.zone.setAttribute("class", isOverDropZone(held, place) ? "pkp-drop pkp-over" : "pkp-drop");
  held.node.style.transform = `translate(${place.x - held.start.x}px, ${place.y - held.start.y}px)`;
}

function showDropZone(held) {
  const [x, y, width, height] = numbersOf(held.drop);
  const zone = document.createElementNS(held.node.namespaceURI, "rect");
  for (const [name, value] of Object.entries({ x, y, width, height, rx: 8 })) {
    zone.setAttribute(name, value);
  }
  held.node.ownerSVGElement.append(zone, held.node); // The button goes last, so that it is on top.
  return zone;
}

function isOverDropZone(held, place) {
  const [x, y, width, height] = numbersOf(held.drop);
  return x <= place.x && place.x <= x + width && y <= place.y && place.y <= y + height;
}

function releaseHeld(live, event) {
  const { held } = live;
  if (!held) return;
  live.held = null;
  held.zone?.remove();

  if (countsAsClick(live.view, held, event)) live.move({ control: held.control, stop: Number(held.stop) });
  else held.node.style.transform = "";

  // A button that was put on top lost the focus by that.
  if (held.zone) held.node.focus({ preventScroll: true });
}

// A button is clicked if it is let go where it was pressed, or in its drop zone.
function countsAsClick(view, held, event) {
  const isButton = held.stop !== undefined;
  if (!isButton || event.type === "pointercancel") return false;
  if (held.zone) return isOverDropZone(held, placeInFigure(view, event));
  return !held.moved;
}

// ---- The keyboard ----

function listenToKeys(live) {
  live.view.addEventListener("keydown", (event) => {
    const next = moveForKey(event);
    if (!next) return;
    live.move(next);
    event.preventDefault();
    event.stopPropagation();
  });
}

// The move that a key makes on the element with the focus, or null.
function moveForKey(event) {
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return null;
  const { key } = event;
  const { control, stop, axis, stops } = event.target.dataset;

  const onButton = stop !== undefined;
  if (onButton && (key === "Enter" || key === " ")) return { control, stop: Number(stop) };

  // A slider with no stops holds targets. They are numbered from the top, so Down goes forward.
  const onTargets = stops === "";
  const upOrDown = key === "ArrowUp" || key === "ArrowDown";
  if (onTargets && upOrDown) return { control, by: -KEY_MOVES[key] };

  const onSlider = Boolean(stops && axis);
  if (onSlider && key in KEY_MOVES) return { control, by: KEY_MOVES[key] };

  // Anywhere else, left and right step the panel. But a wide table needs them to scroll.
  const sideways = key === "ArrowLeft" || key === "ArrowRight";
  if (sideways && !event.target.closest(".pkp-scroll")) return { control: "", by: KEY_MOVES[key] };
  return null;
}

// ---- Repainting ----

// Replaces the markup. The focus and the open folds stay, and groups with a key glide to their new places.
function repaintView(live, markup) {
  const { view } = live;
  const glides = !live.held && !matchMedia("(prefers-reduced-motion: reduce)").matches;
  const oldPlaces = glides ? placesByKey(view) : new Map();
  const focused = focusedInside(view);
  const wasOpen = [...view.querySelectorAll("details")].map((fold) => fold.open);

  // A button that is being carried goes with the old markup. A slider's drag goes on.
  if (live.held?.zone) live.held = null;
  view.innerHTML = markup;

  view.querySelectorAll("details").forEach((fold, index) => {
    fold.open = wasOpen[index] ?? false;
  });
  if (focused) successorOf(focused, view).focus({ preventScroll: true });
  glideFrom(oldPlaces, view);
}

function placesByKey(view) {
  const places = new Map();
  for (const group of view.querySelectorAll("[data-key]")) {
    places.set(group.dataset.key, group.getBoundingClientRect());
  }
  return places;
}

function focusedInside(view) {
  const focused = document.activeElement;
  if (focused === view || !view.contains(focused)) return null;
  return focused;
}

// What takes the focus from an element of the old markup: the same handle, one of the same control, or the view.
function successorOf(old, view) {
  const handles = [...view.querySelectorAll("[tabindex][data-control]")];
  const sameControl = handles.filter((handle) => handle.dataset.control === old.dataset.control);
  const sameStop = sameControl.find((handle) => handle.dataset.stop === old.dataset.stop);
  return sameStop ?? sameControl[0] ?? view;
}

function glideFrom(oldPlaces, view) {
  // Measure all before any moves, or the browser would lay the page out again for each.
  const glides = [];
  for (const group of view.querySelectorAll("[data-key]")) {
    const oldPlace = oldPlaces.get(group.dataset.key);
    if (!oldPlace) continue;
    const newPlace = group.getBoundingClientRect();
    const x = oldPlace.left - newPlace.left;
    const y = oldPlace.top - newPlace.top;
    if (x !== 0 || y !== 0) glides.push({ group, x, y });
  }
  if (glides.length === 0) return;

  const scale = unitsPerPixel(view);
  for (const { group, x, y } of glides) {
    const from = `translate(${x * scale}px, ${y * scale}px)`;
    group.animate({ transform: [from, "none"] }, { duration: GLIDE_MILLISECONDS, easing: "ease-out" });
  }
}

// ---- Full screen ----

const FULL_SCREEN_WIDTH = 910; // The 880 pixels that view.css gives a panel there, and a margin.
const FULL_SCREEN_MARGIN = 20; // Above and below together.
const FULL_SCREEN_KEY_MOVES = { ArrowRight: 1, ArrowLeft: -1, PageDown: 1, PageUp: -1 }; // As for slides.

// A button that puts a panel on the whole screen. `panelOf` gives the panel's element, which may not exist yet.
function fullScreenButton(panelOf, view, move) {
  const button = document.createElement("button");
  button.type = "button";
  button.className = "pkp-full";
  button.textContent = "Full screen";
  button.hidden = !document.fullscreenEnabled;
  button.onclick = async () => {
    if (document.fullscreenElement) {
      await document.exitFullscreen();
      return;
    }
    const panel = panelOf();
    panel.onkeydown = (event) => stepOnFullScreen(event, move);
    zoomWhileOnFullScreen(panel, button);
    await panel.requestFullscreen();
    view.focus({ preventScroll: true });
  };
  return button;
}

function stepOnFullScreen(event, move) {
  const by = FULL_SCREEN_KEY_MOVES[event.key];
  if (!by || !document.fullscreenElement) return;
  const needsTheKeyItself = event.target.matches("input, select, textarea, [role=slider]");
  if (needsTheKeyItself) return;
  event.preventDefault();
  move({ control: "", by });
}

// Scales the panel to fill the screen, and keeps the button's label true.
// Height never makes it smaller than on the page: what does not fit is reached by scrolling.
function zoomWhileOnFullScreen(panel, button) {
  const height = heightWhenClosed(panel) + FULL_SCREEN_MARGIN;

  function fit() {
    const zoomByHeight = Math.max(1, innerHeight / height);
    const zoom = Math.min(innerWidth / FULL_SCREEN_WIDTH, zoomByHeight);
    panel.style.setProperty("--pkp-zoom", zoom);
  }

  panel.onfullscreenchange = () => {
    if (document.fullscreenElement) {
      button.textContent = "Leave full screen";
      addEventListener("resize", fit);
    } else {
      button.textContent = "Full screen";
      removeEventListener("resize", fit);
    }
    fit();
  };
}

// Without its drawers and exact numbers, so that the picture has one size whether they are open or not.
function heightWhenClosed(panel) {
  let height = panel.offsetHeight;
  for (const opened of panel.querySelectorAll(".pkp-drawer, .pkp-numbers[open] > div")) {
    height -= opened.offsetHeight;
  }
  return height;
}
