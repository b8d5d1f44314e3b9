// Shows a sentence in place of a blank or dead page. It must run in browsers too old for the app, so its syntax is plain.

(function () {
  const FAILED_DOWNLOAD = /magic|Failed to fetch|NetworkError|Load failed|imported module|module script|HTTP status/i;

  /** @param {"old" | "download" | "crash"} kind */
  function show(kind) {
    if (document.querySelector("[data-trouble]:not([hidden])")) return;
    const message = /** @type {HTMLElement} */ (document.querySelector('[data-trouble="' + kind + '"]'));
    // What is behind the message is dead, and an open dialog would cover it.
    Array.from(document.querySelectorAll("body > :not([data-trouble])")).forEach(function (part) {
      part.remove();
    });
    message.hidden = false;
  }

  /** @param {unknown} error */
  function judge(error) {
    // The browser's extensions have faults of their own.
    if (typeof WebAssembly !== "object" || !(error instanceof Error) || /extension:/.test(error.stack || "")) return;
    const isLoading = document.getElementById("loading");
    if (error instanceof WebAssembly.RuntimeError || /call stack|too much recursion/.test(error.message)) show("crash");
    else if (FAILED_DOWNLOAD.test(error.message)) show("download");
    else if (isLoading) show(/CompileError|SyntaxError/.test(error.name) ? "old" : "download");
  }

  if (typeof WebAssembly !== "object") show("old");
  addEventListener("unhandledrejection", function (event) {
    judge(event.reason);
  });
  addEventListener(
    "error",
    function (event) {
      if (event.target instanceof HTMLScriptElement && event.target.type === "module") show("download");
      else judge(event.error);
    },
    true,
  );
  addEventListener("click", function (event) {
    if (!(event.target instanceof HTMLAnchorElement && event.target.closest("[data-trouble]"))) return;
    event.preventDefault();
    if (event.target.hash) location.hash = event.target.hash;
    location.reload();
  });
})();
