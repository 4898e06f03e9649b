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

    const suspects = controls.filter(changesNothing);
    // A choice such as "stop or skip" shows only in the later steps of a run.
    const lastSlider = controls.findLast((control) => control.type === "range");
    if (lastSlider) move(lastSlider, Number(lastSlider.max));
    const dead = suspects.filter(changesNothing);
    return dead.map((control) => `${panel.ariaLabel}: ${control.parentElement.textContent}`);
  })
