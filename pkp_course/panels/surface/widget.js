// The anywidget. It follows gestures.js in one module, and knows nothing of knapsacks.

async function render({ model, el, host }) {
  const channel = await host.getModel(model.get("channel"));
  let waiting = [];
  let inFlight = false;

  // One request at a time. Meanwhile a control's newest stop replaces its older moves, so a drag cannot queue up.
  function send() {
    if (inFlight || !waiting.length) return;
    inFlight = true;
    el.classList.add("pkp-waiting");
    channel.send(waiting.splice(0));
  }

  function move(next) {
    waiting = [...waiting.filter(({ control }) => "by" in next || control !== next.control), next];
    send();
  }

  const view = Object.assign(document.createElement("div"), { className: "pkp-view", tabIndex: -1 });
  const stalled = Object.assign(document.createElement("div"), { className: "pkp-stalled" });
  stalled.textContent = "The kernel is busy, or was restarted. If this stays, choose Run ▸ Run All Cells.";
  const panel = () => el.closest(".pkp-panel");
  el.classList.add("pkp-surface");
  // JupyterLab would take the arrow keys for its cells. With a modifier, as in Ctrl+S and Shift+Enter, it may.
  const claimKeys = (event) =>
    el.toggleAttribute("data-lm-suppress-shortcuts", !(event.ctrlKey || event.metaKey || event.shiftKey));
  for (const type of ["keydown", "keyup", "focusin"]) el.addEventListener(type, claimKeys, true);
  el.append(view, fullScreenButton(panel, view, move), stalled);

  const paint = liveView(view, move);
  channel.on("change:markup", () => paint(channel.get("markup")));
  channel.on("change:answers", () => {
    inFlight = false;
    el.classList.remove("pkp-waiting");
    send();
  });
  paint(channel.get("markup"));
}

export default { render };
