// Times from the next input event of this type to the frame after `view` has new contents.
(view, type) => {
  window.repainted = new Promise((resolve) => {
    let start;
    addEventListener(type, (event) => (start = event.timeStamp), { capture: true, once: true });
    const observer = new MutationObserver(() => {
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    observer.observe(view, { childList: true });
    setTimeout(resolve, 3000, null); // A move that changes nothing.
  });
}
