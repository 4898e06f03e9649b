// pkp-teach reading edition: controls that pick among frames drawn beforehand. No algorithm runs here.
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

function stepper(label, choose) {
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
  const itemBack = button("◂◂ Item", () => choose(landmarks.findLast((k) => k < range.valueAsNumber) ?? 0));
  const itemOn = button("Item ▸▸", () => choose(landmarks.find((k) => k > range.valueAsNumber) ?? Number(range.max)));
  const back = [button("Start", by(-Infinity)), itemBack, button("◂ Back", by(-1))];
  const on = [button("Next ▸", by(1)), itemOn, button("End", by(Infinity))];
  return {
    node: element("span", { className: "stepper" }, ...back, ...on, play, node),
    show(labels, index, marks) {
      landmarks = marks;
      itemBack.hidden = itemOn.hidden = !marks.length;
      show(labels, index);
    },
  };
}

function bringToLife(script) {
  const panel = script.parentElement;
  const { controls, tree, frames } = JSON.parse(script.textContent);
  const chosen = controls.map((control) => control.start);
  const offered = [];
  const inputs = controls.map(({ kind, label }, level) =>
    ({ menu, switch: toggle, slider, stepper })[kind](label, (index) => {
      chosen[level] = offered[level][index];
      draw();
    }),
  );

  function draw() {
    let node = tree;
    inputs.forEach((input, level) => {
      const labels = (offered[level] = node.labels);
      const index = labels.includes(chosen[level]) ? labels.indexOf(chosen[level]) : labels.length - 1;
      chosen[level] = labels[index];
      input.show(labels, index, node.landmarks);
      node = node.children[index];
    });
    const { html, png, alt } = frames[node];
    panel.querySelector(".frame").innerHTML = html;
    if (png) Object.assign(panel.querySelector("img"), { src: png, alt });
  }

  panel.querySelector(".controls").append(...inputs.map((input) => input.node));
  draw();
}

document.querySelectorAll(".panel > script").forEach(bringToLife);
