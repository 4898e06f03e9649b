// Clicks, drags and keys on a figure, as moves of named controls. The live panel and the reading edition share this.
// A move is {control, stop} or {control, by}; the control "" is whichever one the panel steps with.
"use strict";

const GLIDE_MILLISECONDS = 220;
const CLICK_PIXELS = 5;
const KEY_MOVES = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, Home: -1e6, End: 1e6 };

const numbersOf = (text) => text.split(" ").filter(Boolean).map(Number);

// Shows markup in `view`, calls `move` for each gesture on it, and returns the function that repaints.
function liveView(view, move) {
  let held = null;
  let pointed = null;

  function scale() {
    const ground = view.querySelector(".ground");
    return ground.width.baseVal.value / ground.getBoundingClientRect().width;
  }

  function place(event) {
    const { left, top } = view.querySelector(".ground").getBoundingClientRect();
    return { x: (event.clientX - left) * scale(), y: (event.clientY - top) * scale() };
  }

  function point(target) {
    const next = target && { control: target.dataset.control, stop: Number(target.dataset.point) };
    if (next?.stop !== pointed?.stop) move(next ?? { control: pointed.control, stop: -1 });
    pointed = next;
  }

  function carry(at) {
    const { node, start, drop } = held;
    if (!held.zone) {
      const [x, y, width, height] = numbersOf(drop);
      held.zone = document.createElementNS(node.namespaceURI, "rect");
      Object.entries({ x, y, width, height, rx: 8 }).forEach(([name, value]) => held.zone.setAttribute(name, value));
      node.ownerSVGElement.append(held.zone, node);
      held.covers = (p) => p.x >= x && p.x <= x + width && p.y >= y && p.y <= y + height;
    }
    held.zone.setAttribute("class", held.covers(at) ? "pkp-drop pkp-over" : "pkp-drop");
    node.style.transform = `translate(${at.x - start.x}px, ${at.y - start.y}px)`;
  }

  function slide(at) {
    const { axis, start, control } = held;
    const wanted = Number(held.at) + at[axis] - start[axis];
    const distances = numbersOf(held.stops).map((stop) => Math.abs(stop - wanted));
    const stop = distances.indexOf(Math.min(...distances));
    if (stop !== held.sent) move({ control, stop: (held.sent = stop) });
  }

  function release(event) {
    if (!held) return;
    const { node, control, stop, zone, covers, moved } = held;
    held = null;
    zone?.remove();
    const done = event.type === "pointerup" && stop !== undefined && (zone ? covers(place(event)) : !moved);
    if (done) move({ control, stop: Number(stop) });
    else node.style.transform = "";
    if (zone) node.focus({ preventScroll: true });
  }

  const handleAt = (event) => event.target.closest?.('[data-stop], [data-stops]:not([data-stops=""])');
  // Browsers ignore touch-action inside an SVG, and would scroll the page instead of dragging.
  view.addEventListener("touchstart", (event) => handleAt(event) && event.preventDefault(), { passive: false });
  // Jupyter would move the focus to the cell.
  view.addEventListener("mousedown", (event) => handleAt(event) && (event.preventDefault(), event.stopPropagation()));
  view.addEventListener("pointerdown", (event) => {
    const node = handleAt(event);
    point(event.target.closest("[data-point]"));
    if (!node || event.button) return;
    held = { ...node.dataset, node, start: place(event) };
    node.focus({ preventScroll: true });
    view.setPointerCapture(event.pointerId);
  });
  view.addEventListener("pointermove", (event) => {
    if (!held) return event.pointerType === "touch" || point(event.target.closest("[data-point]"));
    const at = place(event);
    held.moved ||= Math.hypot(at.x - held.start.x, at.y - held.start.y) > CLICK_PIXELS;
    if (held.stops) slide(at);
    else if (held.drop && held.moved) carry(at);
  });
  view.addEventListener("pointerup", release);
  view.addEventListener("pointercancel", release);
  view.addEventListener("pointerleave", (event) => event.pointerType === "touch" || point(null));

  view.addEventListener("keydown", (event) => {
    const { control, stop, axis, stops } = event.target.dataset;
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const sideways = event.key === "ArrowLeft" || event.key === "ArrowRight";
    if (stop !== undefined && (event.key === "Enter" || event.key === " ")) move({ control, stop: Number(stop) });
    else if (stops === "" && /Up|Down/.test(event.key)) move({ control, by: -KEY_MOVES[event.key] });
    else if (stops && axis && event.key in KEY_MOVES) move({ control, by: KEY_MOVES[event.key] });
    else if (sideways && !event.target.closest(".pkp-scroll")) move({ control: "", by: KEY_MOVES[event.key] });
    else return;
    event.preventDefault();
    event.stopPropagation();
  });

  return function paint(markup) {
    const keyed = () => [...view.querySelectorAll("[data-key]")];
    const glides = !held && !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const before = new Map(glides ? keyed().map((node) => [node.dataset.key, node.getBoundingClientRect()]) : []);
    const focused = view.contains(document.activeElement) && document.activeElement !== view && document.activeElement;
    const unfolded = [...view.querySelectorAll("details")].map((details) => details.open);
    if (held?.zone) held = null;
    view.innerHTML = markup;
    view.querySelectorAll("details").forEach((details, k) => (details.open = unfolded[k] ?? false));
    if (focused) {
      const same = [...view.querySelectorAll("[tabindex][data-control]")].filter(
        (node) => node.dataset.control === focused.dataset.control,
      );
      (same.find((node) => node.dataset.stop === focused.dataset.stop) ?? same[0] ?? view).focus({ preventScroll: true });
    }
    const moves = keyed()
      .filter((node) => before.has(node.dataset.key))
      .map((node) => [node, before.get(node.dataset.key), node.getBoundingClientRect(), scale()]);
    for (const [node, was, is, units] of moves) {
      const from = `translate(${(was.left - is.left) * units}px, ${(was.top - is.top) * units}px)`;
      if (was.left !== is.left || was.top !== is.top) {
        node.animate({ transform: [from, "none"] }, { duration: GLIDE_MILLISECONDS, easing: "ease-out" });
      }
    }
  };
}

// A button that puts `panel` on the whole screen, scaled to fill it. There, the arrow keys step it.
function fullScreenButton(panelOf, view, move) {
  const button = Object.assign(document.createElement("button"), { type: "button", className: "pkp-full" });
  button.textContent = "Full screen";
  button.hidden = !document.fullscreenEnabled;
  button.onclick = async () => {
    if (document.fullscreenElement) return document.exitFullscreen();
    const panel = panelOf();
    const height = panel.offsetHeight;
    const fit = () => panel.style.setProperty("--pkp-zoom", Math.min(innerWidth / 910, innerHeight / (height + 20)));
    panel.onkeydown = (event) => {
      const by = { ArrowRight: 1, ArrowLeft: -1, PageDown: 1, PageUp: -1 }[event.key];
      if (!by || !document.fullscreenElement || event.target.matches("input, select, textarea, [role=slider]")) return;
      event.preventDefault();
      move({ control: "", by });
    };
    panel.onfullscreenchange = () => {
      button.textContent = document.fullscreenElement ? "Leave full screen" : "Full screen";
      (document.fullscreenElement ? addEventListener : removeEventListener)("resize", fit);
      fit();
    };
    await panel.requestFullscreen();
    view.focus();
  };
  return button;
}
