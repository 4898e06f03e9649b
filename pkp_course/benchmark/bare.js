// The browser's side of bare.py: count the clicks, and show the picture that Python sends back.
function render({ model, el }) {
  function paint() {
    el.innerHTML = model.get("svg");
  }

  el.classList.add("bare");
  el.onclick = () => {
    model.set("clicks", model.get("clicks") + 1);
    model.save_changes();
  };
  model.on("change:svg", paint);
  paint();
}

export default { render };
