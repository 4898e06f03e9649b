// Times from the next input event of this type to the frame after `view` has new contents.
// `window.repainted` then gives the milliseconds, or null for a move that changes nothing.
(view, eventType) => {
  const GIVE_UP_MILLISECONDS = 3000;

  window.repainted = new Promise((resolve) => {
    let startTime;

    function start(event) {
      startTime = event.timeStamp;
    }

    function stop() {
      resolve(performance.now() - startTime);
    }

    addEventListener(eventType, start, { capture: true, once: true });
    const observer = new MutationObserver(() => {
      observer.disconnect();
      // An animation frame comes just before the paint, so a timer that is set in it comes just after.
      requestAnimationFrame(() => setTimeout(stop));
    });
    observer.observe(view, { childList: true });
    setTimeout(() => resolve(null), GIVE_UP_MILLISECONDS);
  });
}
