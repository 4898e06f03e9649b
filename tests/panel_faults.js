// What is wrong with a panel's layout: a picture that shrank, or a part that is cut off or out of sight.
(panel) => {
  const faults = [];
  const ground = panel.querySelector(".pkp-view .ground");
  const scale = ground ? ground.getBoundingClientRect().width / ground.width.baseVal.value : 1;
  if (scale < 0.97) faults.push(`the figure shrank to ${scale.toFixed(2)}`);

  for (const part of [panel, ...panel.querySelectorAll(".pkp-drawer, .pkp-sheet, .pkp-words")]) {
    const hidden = part.scrollHeight - part.clientHeight;
    if (hidden > 2) faults.push(`${hidden} pixels of ${part.className} are cut off`);
  }
  const { right } = panel.getBoundingClientRect();
  for (const box of panel.querySelectorAll(".pkp-sheet input")) {
    const isCutOff = box.getBoundingClientRect().right > right || box.scrollWidth > box.clientWidth + 1;
    const label = box.labels[0].textContent;
    if (isCutOff && !label.startsWith("name")) faults.push(`the box for ${label} is cut off`);
  }
  return faults;
}
