// The controls of these panels that change nothing in their figure, at any of their stops.
(panels) =>
  panels.flatMap((panel) => {
    const view = panel.querySelector(".pkp-view");
    const dead = [...panel.querySelectorAll(".controls input, .controls select")].filter((control) => {
      const property = { range: "value", checkbox: "checked" }[control.type] ?? "selectedIndex";
      const stops = control.type === "checkbox" ? 2 : (control.length ?? Number(control.max) + 1);
      const before = view.innerHTML;
      for (let stop = 0; stop < stops && view.innerHTML === before; stop++) {
        control[property] = stop;
        for (const type of ["input", "change"]) control.dispatchEvent(new Event(type));
      }
      return view.innerHTML === before;
    });
    return dead.map((control) => `${panel.ariaLabel}: ${control.parentElement.textContent}`);
  })
