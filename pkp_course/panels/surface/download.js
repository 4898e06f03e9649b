// The download button. The kernel makes a file only when it is asked, so a repaint does no work for this.

function downloadButton(channel) {
  const choices = document.createElement("span");
  const opener = plainButton("Download", () => showChoices(choices.hidden));
  let awaited = null; // The same panel may be shown twice. Only the copy that asked takes the file.

  function showChoices(shown) {
    choices.hidden = !shown;
    opener.setAttribute("aria-expanded", shown);
  }

  function ask(choice) {
    awaited = Math.random();
    channel.send({ download: choice, request: awaited });
    showChoices(false);
    opener.focus();
  }

  channel.on("msg:custom", (file) => {
    if (file.request === awaited) offerFile(file.name, file.base64);
  });

  for (const choice of channel.get("downloads")) choices.append(plainButton(choice, () => ask(choice)));
  showChoices(false);

  const group = document.createElement("div");
  group.className = "pkp-download";
  if (choices.hasChildNodes()) group.append(opener, choices);
  return group;
}

function plainButton(label, onClick) {
  const button = document.createElement("button");
  button.type = "button";
  button.textContent = label;
  button.onclick = onClick;
  return button;
}

const FILE_LIFETIME_MS = 60_000; // The browser needs the file until the download has begun.

function offerFile(name, base64) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), FILE_LIFETIME_MS);
}

