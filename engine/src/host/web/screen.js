// The canvas: its context, its place among the screen's real pixels, and full screen.

const root = document.documentElement;

/** The first length from `length` on that is whole in real pixels too, so that layout leaves it alone. @param {number} length */
function unrounded(length) {
  const isWhole = (/** @type {number} */ pixels) => Math.abs(pixels - Math.round(pixels)) < 0.01;
  return Array.from({ length: 200 }, (_, more) => length + more).find((it) => isWhole(it * devicePixelRatio)) ?? length;
}

export class Surface {
  #canvas = /** @type {HTMLCanvasElement} */ (document.getElementById("screen"));
  /** @type {WebGLRenderingContext | null} */
  #gl = null;
  /** Set from a loss until the engine has started on the context again. */
  #wasLost = false;
  #isRestored = false;
  #size = [1, 1];
  #area = [0, 0, 1, 1];
  #wantsFullscreen = false;
  #wasLeft = false;
  #showsPointer = true;

  constructor() {
    this.#canvas.addEventListener("webglcontextlost", (event) => {
      // Without this the context never comes back.
      event.preventDefault();
      [this.#wasLost, this.#isRestored] = [true, false];
    });
    this.#canvas.addEventListener("webglcontextrestored", () => (this.#isRestored = true));
    document.addEventListener("fullscreenchange", () => (this.#wasLeft = this.#wantsFullscreen && !document.fullscreenElement));
    // Only a press lets a page fill the screen, so a saved choice waits for the first.
    for (const press of ["keydown", "pointerup"]) addEventListener(press, () => this.#fillScreen());
    addEventListener("resize", () => this.#measure());
    this.#watchRatio();
  }

  /** A move to another monitor can change the ratio with no resize. */
  #watchRatio() {
    this.#measure();
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", () => this.#watchRatio(), { once: true });
  }

  #measure() {
    const { width, height } = root.getBoundingClientRect();
    this.#size = [width, height].map((side) => Math.round(side * devicePixelRatio));
    this.#position();
  }

  /** A transform is not rounded to the units of layout, so it lands on real pixels at any ratio. */
  #position() {
    const [x, y, width, height] = this.#area.map((pixels) => pixels / devicePixelRatio);
    const [across, down] = [this.#canvas.width, this.#canvas.height].map(unrounded);
    const transform = `translate(${x}px, ${y}px) scale(${width / across}, ${height / down})`;
    Object.assign(this.#canvas.style, { width: `${across}px`, height: `${down}px`, transform });
  }

  /** @param {boolean} isWebgl2 @param {boolean} keepsPicture */
  context(isWebgl2, keepsPicture) {
    const settings = { alpha: false, antialias: false, depth: false, preserveDrawingBuffer: keepsPicture };
    this.#gl = /** @type {WebGLRenderingContext | null} */ (this.#canvas.getContext(isWebgl2 ? "webgl2" : "webgl", settings));
    return this.#gl?.isContextLost() ? null : this.#gl;
  }

  isLost() {
    return this.#wasLost || !!this.#gl?.isContextLost();
  }

  takeRestored() {
    if (!this.#isRestored || this.#gl?.isContextLost()) return false;
    this.#wasLost = this.#isRestored = false;
    return true;
  }

  /** @param {number} axis */
  pixels(axis) {
    return this.#size[axis];
  }

  /** Returns whether it is on, or waiting for a press. @param {boolean} wanted */
  setFullscreen(wanted) {
    wanted &&= !this.#wasLeft && !!document.fullscreenEnabled;
    this.#wasLeft = false;
    if (wanted !== this.#wantsFullscreen) {
      this.#wantsFullscreen = wanted;
      if (!wanted && document.fullscreenElement) document.exitFullscreen().catch(() => {});
      this.#fillScreen();
    }
    return wanted;
  }

  #fillScreen() {
    if (this.#wantsFullscreen && !document.fullscreenElement && (navigator.userActivation?.isActive ?? true)) {
      root.requestFullscreen({ navigationUI: "hide" }).catch(() => {});
    }
  }

  /** @param {boolean} isShown */
  showPointer(isShown) {
    if (isShown !== this.#showsPointer) root.style.cursor = isShown ? "" : "none";
    this.#showsPointer = isShown;
  }

  /** @param {Int32Array} area In real pixels. @param {number} width @param {number} height */
  place(area, width, height) {
    this.#area = [...area];
    if (this.#canvas.width !== width || this.#canvas.height !== height) Object.assign(this.#canvas, { width, height });
    this.#position();
  }
}
