// The page's side of working offline: it starts the service worker once the first plot is up, tells it which release
// this page is, and offers a reload when there is a newer one.

// A frame in a course page stores nothing: its reader did not come to visit. In a browser that is too old, the notice is gone.
if ("serviceWorker" in navigator && window.top === window && document.querySelector(".update")) {
  const POLL_MS = 200;
  const POLLS_FOR_A_PLOT = 25;
  const workers = navigator.serviceWorker;
  const release = document.querySelector('meta[name="release"]')?.getAttribute("content");
  const notice = /** @type {HTMLElement} */ (document.querySelector(".update"));
  const introduce = () => workers.controller?.postMessage({ release });

  const register = async () => {
    // Storage may be blocked or the network gone. The app works without, and the next visit tries again.
    const registration = await workers.register("service-worker.js", { updateViaCache: "none" }).catch(() => {});
    const look = () => document.hidden || registration?.update().catch(() => {});
    document.addEventListener("visibilitychange", look);
    addEventListener("online", look);
  };

  // Storing the whole site must not compete with the first plot for the network. Some pages have no plot.
  let pollsLeft = POLLS_FOR_A_PLOT;
  const waiting = setInterval(() => {
    if (document.querySelector("canvas[width]") || (document.querySelector("main") && --pollsLeft === 0)) {
      clearInterval(waiting);
      register();
    }
  }, POLL_MS);

  workers.addEventListener("controllerchange", introduce);
  addEventListener("pageshow", introduce);
  workers.onmessage = ({ data }) => (notice.hidden = data.release === release);
  notice.querySelector(".quiet")?.addEventListener("click", () => location.reload());
  notice.querySelector(".later")?.addEventListener("click", () => (notice.hidden = true));
}
