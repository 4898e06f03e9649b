// pkp-teach reading edition: controls that pick among frames drawn beforehand. No algorithm runs here.
// The export appends gestures.js, which has liveView and fullScreenButton.
"use strict";

const PLAY_MILLISECONDS = 900;

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

// Each control shows a list of labels, and calls `choose` with the position that the reader picked.
function menu(label, choose) {
  const select = element("select", { onchange: () => choose(select.selectedIndex) });
  return {
    node: element("label", {}, `${label} `, select),
    show(labels, index) {
      select.replaceChildren(...labels.map((text) => element("option", {}, text)));
      select.selectedIndex = index;
    },
  };
}

function toggle(label, choose) {
  const box = element("input", { type: "checkbox", onchange: () => choose(Number(box.checked)) });
  return { node: element("label", {}, box, ` ${label}`), show: (_, index) => (box.checked = index === 1) };
}

function slider(label, choose) {
  const range = element("input", { type: "range", min: 0, oninput: () => choose(range.valueAsNumber) });
  const readout = element("span", { className: "readout" });
  range.setAttribute("aria-label", label);
  return {
    range,
    node: element("span", {}, `${label} `, range, " ", readout),
    show(labels, index) {
      range.max = labels.length - 1;
      range.value = index;
      range.setAttribute("aria-valuetext", (readout.textContent = labels[index]));
    },
  };
}

function stepper(label, choose, stride) {
  const { range, node, show } = slider(label, choose);
  const button = (text, onclick) => element("button", { type: "button", onclick }, text);
  const by = (steps) => () => choose(Math.min(Number(range.max), Math.max(0, range.valueAsNumber + steps)));
  let timer = null;
  const play = button("Play", () => {
    if (timer) {
      timer = clearInterval(timer);
    } else {
      if (range.value === range.max) choose(0);
      timer = setInterval(() => (range.value === range.max ? play.click() : by(1)()), PLAY_MILLISECONDS);
    }
    play.textContent = timer ? "Pause" : "Play";
  });
  let landmarks = [];
  const farBack = button(`◂◂ ${stride}`, () => choose(landmarks.findLast((k) => k < range.valueAsNumber) ?? 0));
  const farOn = button(`${stride} ▸▸`, () => choose(landmarks.find((k) => k > range.valueAsNumber) ?? Number(range.max)));
  const back = [button("Start", by(-Infinity)), farBack, button("◂ Back", by(-1))];
  const on = [button("Next ▸", by(1)), farOn, button("End", by(Infinity))];
  return {
    node: element("span", { className: "stepper" }, ...back, ...on, play, node),
    show(labels, index, marks) {
      landmarks = marks;
      farBack.hidden = farOn.hidden = !marks.length;
      show(labels, index);
    },
  };
}

function unpack(base64) {
  const bytes = new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]);
  return new Response(bytes.stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

async function bringToLife(script) {
  const panel = script.parentElement;
  const view = panel.querySelector(".pkp-view");
  const { controls, tree, frames } = await unpack(script.textContent);
  const chosen = controls.map((control) => control.start);
  const offered = [];
  const inputs = controls.map(({ kind, label, name, stride }) =>
    ({ menu, switch: toggle, slider, stepper })[kind](label, (stop) => move({ control: name, stop }), stride),
  );
  const paint = liveView(view, move);

  function move({ control, stop, by }) {
    const lastOf = (kind) => controls.findLast((found) => found.kind === kind)?.name;
    const level = controls.findIndex(({ name }) => name === (control || lastOf("stepper") || lastOf("slider")));
    if (level < 0) return;
    const labels = offered[level];
    chosen[level] = labels[Math.max(0, Math.min(labels.length - 1, stop ?? labels.indexOf(chosen[level]) + by))];
    show(settle());
  }

  // Brings each control into step with those before it, and returns the number of their frame.
  function settle() {
    let node = tree;
    inputs.forEach((input, level) => {
      const labels = (offered[level] = node.labels);
      const index = labels.includes(chosen[level]) ? labels.indexOf(chosen[level]) : labels.length - 1;
      chosen[level] = labels[index];
      input.show(labels, index, node.landmarks);
      node = node.children[index];
    });
    return node;
  }

  function show(frame) {
    paint(frames[frame]);
    // What only a kernel could answer must not look as if it could be moved.
    for (const node of view.querySelectorAll("[data-control]")) {
      if (controls.some(({ name }) => name === node.dataset.control)) continue;
      node.querySelectorAll(".live").forEach((grip) => grip.remove());
      node.getAttributeNames().forEach((name) => name === "class" || node.removeAttribute(name));
    }
  }

  // A switch with no control of its own in the notebook is moved on the figure here too.
  const shown = inputs.filter((_, level) => controls[level].shown || controls[level].kind !== "switch");
  panel.querySelector(".controls").append(...shown.map((input) => input.node));
  view.after(fullScreenButton(() => panel, view, move));
  settle();
  show(0);
}

addEventListener("DOMContentLoaded", () => document.querySelectorAll(".panel > script").forEach(bringToLife));
