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
    const label = box.labels[0].textContent;
    // No box holds every name or every number. A long one must end in "…", and scrolls when it is edited.
    const mayBeShortened = label.startsWith("name") || box.value.length > 12;
    const isMarked = getComputedStyle(box).textOverflow === "ellipsis";
    const hidesText = box.scrollWidth > box.clientWidth + 1 && !(mayBeShortened && isMarked);
    const sticksOut = box.getBoundingClientRect().right > right;
    if (hidesText || sticksOut) faults.push(`the box for ${label} is cut off`);
  }
  return faults;
}
