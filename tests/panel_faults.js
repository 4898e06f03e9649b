// The styles cap a panel's height, so what matters is that nothing is cut off, and how far the figure gave way.
(panel, leastScale) => {
  const { height, bottom } = panel.getBoundingClientRect();
  const faults = height > 640.5 ? [`${height} pixels high`] : [];
  const last = panel.querySelector(".pkp-view .pkp > :last-child").getBoundingClientRect().bottom;
  if (last > bottom + 1) faults.push(`${Math.round(last - bottom)} pixels are cut off`);
  const ground = panel.querySelector(".pkp-view .ground");
  const scale = ground ? ground.getBoundingClientRect().width / ground.width.baseVal.value : 1;
  if (scale < leastScale) faults.push(`the figure shrank to ${scale.toFixed(2)}`);
  return faults;
}
