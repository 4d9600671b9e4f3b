// The page's life: its frames, its messages, and its end.

/** How long a headless run holds on to the thread before it lets the page breathe. */
const HEADLESS_MILLIS = 50;
const root = document.documentElement;
let isHeadless = false;
let isPlayed = false;

export const now = () => performance.now();
export const random = () => crypto.getRandomValues(new Uint32Array(1))[0];
export const browser = () => navigator.userAgent;

/** @param {string} text */
function show(text) {
  /** @type {HTMLElement} */ (document.getElementById("message")).textContent = text;
}

/** @param {string} state */
function finish(state) {
  root.dataset.state = state;
  dispatchEvent(new Event("mode13-stop"));
}

/** Before a game has begun, the text is its answer to `help` or `version`. @param {string} text */
export function print(text) {
  console.log(text);
  if (root.dataset.state === "loading") {
    show(text);
    finish("ended");
  }
}

/** @param {number} level @param {string} text */
export function log(level, text) {
  (level === 1 ? console.error : level === 2 ? console.warn : console.info)(text);
}

/** @param {string} title */
export function setTitle(title) {
  document.title = title;
}

/** @param {string} title @param {boolean} headless @param {boolean} mayBePlayed */
export function begin(title, headless, mayBePlayed) {
  isHeadless = headless;
  for (const press of ["keydown", "pointerdown", "gamepadconnected"]) addEventListener(press, () => (isPlayed = mayBePlayed), { once: true });
  setTitle(title);
  show("");
  root.dataset.state = "running";
}

export function end() {
  finish("ended");
  // A run that nobody played leaves its last picture alone.
  if (isPlayed) {
    show("The game has ended. Click or tap to start it again.");
    addEventListener("click", () => location.reload());
  }
}

/** The first failure is the cause, so it stays. @param {string} text */
export function fail(text) {
  if (root.dataset.state !== "failed") {
    console.error(text);
    show(text);
    finish("failed");
  }
}

export function leave() {
  throw "mode13-left";
}

/** @param {Promise<unknown>} ready @param {(millis: number) => boolean} frame */
export function animate(ready, frame) {
  /** @param {number} millis */
  function call(millis) {
    try {
      const began = now();
      while (!document.hidden) {
        if (!frame(millis)) return;
        if (!isHeadless || now() - began > HEADLESS_MILLIS) break;
      }
      requestAnimationFrame(call);
    } catch (error) {
      fail(`The game stopped: ${error}`);
    }
  }
  ready.then(() => requestAnimationFrame(call));
}

/**
 * Under `mode13 run --web`, passes on what the tool sends, and returns the version of it.
 * @param {(bytes: Uint8Array) => void} receive
 */
export function listenToTool(receive) {
  async function listen() {
    const reader = (await fetch("mode13-messages")).body?.getReader();
    for (let part; (part = await reader?.read()) && !part.done; ) receive(part.value);
  }
  // The page itself notices when the tool has gone.
  if (root.dataset.reload) listen().catch(() => {});
  return root.dataset.reload;
}
