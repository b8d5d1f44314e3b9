// Shows a sentence in place of a blank or dead page. It must run in browsers too old for the app, so its syntax is plain.
//
// Translators, extensions and some browsers put scripts of their own into a page, so the window's errors say nothing of
// the app. Each way into its WebAssembly reports what comes out as "limiar-error": see Trunk.toml and scripts/site/split.js.

(function () {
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

  /** The newest things that the app needs. They came with Safari 16.2, Chrome 111 and Firefox 121. */
  function isRecent() {
    return (
      typeof WebAssembly === "object" &&
      typeof CSS === "object" &&
      CSS.supports("color", "color-mix(in srgb, red, blue)") &&
      CSS.supports("selector(:has(a))")
    );
  }

  if (!isRecent()) show("old");
  addEventListener("limiar-error", function (event) {
    const error = /** @type {ErrorEvent} */ (event).error;
    if (!(error instanceof Error)) return;
    if (error instanceof WebAssembly.RuntimeError || /call stack|too much recursion/.test(error.message)) show("crash");
    else if (document.getElementById("loading")) {
      // A host's own page, sent in place of the module, lacks the magic number.
      show(error.name === "CompileError" && !/magic|\\0asm/.test(error.message) ? "old" : "download");
    }
  });
  addEventListener(
    "error",
    function (event) {
      const isOurScript = event.target === document.getElementById("app") || /\/limiar-web-[^/]*$/.test(event.filename);
      if (isOurScript && document.getElementById("loading")) show("download");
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
