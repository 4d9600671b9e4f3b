// Loads the game under a progress bar, and starts it. The engine does the rest.

(async () => {
  const { dataset } = document.documentElement;

  /** The first failure is the cause, so it stays. @param {string} text */
  function fail(text) {
    if (dataset.state === "failed") return;
    console.error(text);
    /** @type {HTMLElement} */ (document.getElementById("message")).textContent = text;
    dataset.state = "failed";
  }

  /** It goes by the length that the page holds, since a server gives the compressed one. */
  async function download() {
    const bar = /** @type {HTMLProgressElement} */ (document.querySelector("progress"));
    const response = await fetch("game_bg.wasm");
    if (!response.ok || !response.body) throw new Error(`game_bg.wasm: the server answered ${response.status}`);
    const reader = response.body.getReader();
    const parts = [];
    bar.max = Number(dataset.bytes);
    bar.value = 0;
    for (let part; !(part = await reader.read()).done; bar.value += part.value.length) parts.push(part.value);
    return new Blob(parts).arrayBuffer();
  }

  /** Under `mode13 run --web`. The answer waits until there is another build than this one. */
  async function reloadOnNextBuild() {
    for (;;) {
      const response = await fetch(`mode13-next-build/${dataset.build}`).catch(() => null);
      if (response?.status === 200) return location.reload();
      if (!response) await new Promise((wake) => setTimeout(wake, 1000));
    }
  }

  if (dataset.reload) reloadOnNextBuild();
  if (location.protocol === "file:") {
    return fail("A browser runs this game only from a server, and not from a file. In its folder, run `python3 -m http.server`.");
  }
  if (typeof WebAssembly === "undefined") return fail("This browser has no WebAssembly, or has it turned off.");
  let stage = "The game could not be loaded";
  try {
    const script = new URL("game.js", location.href).href;
    const [game, program] = await Promise.all([import(script), download()]);
    const { main } = await game.default({ module_or_path: program });
    stage = "The game stopped";
    // A `main` that starts a game never returns, but leaves by an exception.
    if (main(0, 0) !== 0) fail(game.mode13_last_error() || "The game's `main` failed.");
    else if (dataset.state === "loading") dataset.state = "ended";
  } catch (error) {
    if (error !== "mode13-left") fail(`${stage}: ${error}`);
  }
})();
