// The controls of these panels that change nothing in their figure, at any of their stops.
(panels) =>
  panels.flatMap((panel) => {
    const view = panel.querySelector(".pkp-view");
    const controls = [...panel.querySelectorAll(".controls input, .controls select")];

    const move = (control, stop) => {
      const property = { range: "value", checkbox: "checked" }[control.type] ?? "selectedIndex";
      control[property] = stop;
      for (const type of ["input", "change"]) control.dispatchEvent(new Event(type));
    };
    const changesNothing = (control) => {
      const stops = control.type === "checkbox" ? 2 : (control.length ?? Number(control.max) + 1);
      const before = view.innerHTML;
      for (let stop = 0; stop < stops && view.innerHTML === before; stop++) move(control, stop);
      return view.innerHTML === before;
    };

    let dead = controls.filter(changesNothing);
    // A choice such as "stop or skip" may show only in some steps of a run.
    const lastSlider = controls.findLast((control) => control.type === "range");
    for (let step = 0; lastSlider && dead.length > 0 && step <= Number(lastSlider.max); step++) {
      move(lastSlider, step);
      dead = dead.filter(changesNothing);
    }
    return dead.map((control) => `${panel.ariaLabel}: ${control.parentElement.textContent}`);
  })
