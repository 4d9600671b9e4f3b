// The pad on a touch screen. It appears at the first touch, and hides again when a key is pressed.

const FIRST_BUTTON = 4;
/** The share of the stick's radius in which a thumb means nothing. */
const DEAD_ZONE = 0.22;
/** A direction is held within 60 degrees of it, so straight ways are easier to hold than diagonals. */
const LEAST_COSINE = 0.5;
const STYLE = `
#pad { --size: clamp(56px, 19vmin, 92px); --edge: max(4vmin, env(safe-area-inset-left), env(safe-area-inset-right));
  position: fixed; inset: 0; pointer-events: none; font: 600 calc(var(--size) * .21) system-ui, sans-serif; color: #fff; }
#pad .stick, #pad .button { pointer-events: auto; touch-action: none; box-sizing: border-box; border-radius: 999px;
  background: #2228; border: 2px solid #fff7; opacity: .75; text-shadow: 0 0 3px #000; }
#pad .held { background: #fff8; }
#pad .stick { position: absolute; left: var(--edge); bottom: 7vmin; width: calc(var(--size) * 2); aspect-ratio: 1; }
#pad .stick i { position: absolute; inset: 0; background: #fff8; clip-path: polygon(7% 50%, 25% 37%, 25% 63%); }
#pad .stick .held { background: #fff; }
#pad .main, #pad .rare { position: absolute; right: var(--edge); display: flex; flex-direction: row-reverse; gap: 2.5vmin; }
#pad .main { bottom: 7vmin; flex-wrap: wrap-reverse; width: calc(var(--size) * 2 + 3vmin); padding-top: calc(var(--size) * .4); }
#pad .rare { top: 3vmin; }
#pad .button { display: flex; flex-direction: column; align-items: center; justify-content: center; text-align: center; line-height: 1.1; }
#pad .main .button { width: var(--size); aspect-ratio: 1; }
#pad .main .button:nth-child(odd) { translate: 0 -40%; }
#pad .rare .button { min-width: var(--size); height: 44px; padding: 0 .7em; }
#pad small { font-weight: 400; font-size: 75%; }
`;

/** @param {Element} parent @param {string} tag */
function add(parent, tag, className = "", textContent = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent }));
}

export class Overlay {
  /** @type {HTMLElement | undefined} */
  #pad;
  /** @type {HTMLElement | undefined} */
  #stick;
  /** By number. @type {HTMLElement[]} */
  #controls = [];
  /** @type {Map<number, {x: number, y: number, isOnStick: boolean}>} */
  #fingers = new Map();
  /** @type {Set<number>} */
  #held = new Set();
  /** @type {number[]} */
  #changes = [];

  constructor() {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("pointerdown", (event) => event.pointerType === "touch" && this.#appear(), { signal });
    addEventListener("keydown", (event) => event.target === document.body && this.#pad?.toggleAttribute("hidden", true), { signal });
    for (const name of /** @type {const} */ (["pointerdown", "pointermove", "pointerup", "pointercancel"])) {
      addEventListener(name, (event) => this.#follow(event), { signal });
    }
    addEventListener("mode13-stop", () => {
      listening.abort();
      this.#pad?.remove();
    });
  }

  #appear() {
    if (!this.#pad) add(document.head, "style", "", STYLE);
    this.#pad ??= Object.assign(add(document.body, "div"), { id: "pad" });
    this.#pad.hidden = false;
  }

  /** @param {PointerEvent} event */
  #follow({ type, pointerId, target, clientX: x, clientY: y }) {
    const finger = this.#fingers.get(pointerId);
    if (type === "pointerdown" && target instanceof Element && target.closest("#pad")) {
      this.#fingers.set(pointerId, { x, y, isOnStick: !!target.closest(".stick") });
    } else if (type === "pointermove" && finger) {
      Object.assign(finger, { x, y });
    } else if (!this.#fingers.delete(pointerId)) {
      return;
    }
    this.#update();
  }

  /** A finger stays with the stick wherever it goes, and may slide from button to button. */
  #update() {
    /** @type {Set<number>} */
    const held = new Set();
    /** In radii from its middle. @param {HTMLElement} control @param {number} x @param {number} y */
    const offset = (control, x, y) => {
      const box = control.getBoundingClientRect();
      return [((x - box.left) / box.width) * 2 - 1, ((y - box.top) / box.height) * 2 - 1];
    };
    for (const { x, y, isOnStick } of this.#fingers.values()) {
      if (isOnStick && this.#stick) {
        const [right, down] = offset(this.#stick, x, y);
        const length = Math.hypot(right, down);
        [-right, right, -down, down].forEach((along, way) => length > DEAD_ZONE && along > LEAST_COSINE * length && held.add(way));
      } else {
        this.#controls.forEach((button, number) => number >= FIRST_BUTTON && Math.hypot(...offset(button, x, y)) < 1.2 && held.add(number));
      }
    }
    this.#controls.forEach((control, number) => {
      control.classList.toggle("held", held.has(number));
      if (held.has(number) !== this.#held.has(number)) this.#changes.push(2 * number + Number(held.has(number)));
    });
    this.#held = held;
  }

  isTouched() {
    return !!this.#pad;
  }

  /** @param {boolean} hasStick @param {string[]} names @param {string[]} marks @param {Uint8Array} areRare */
  show(hasStick, names, marks, areRare) {
    const pad = /** @type {HTMLElement} */ (this.#pad);
    // The stick is kept, since a finger on an element that is removed may never be heard of again.
    if (!this.#stick) {
      const stick = (this.#stick = add(pad, "div", "stick"));
      this.#controls = [0, 180, 90, 270].map((degrees) => Object.assign(add(stick, "i"), { style: `rotate: ${degrees}deg` }));
    }
    this.#stick.hidden = !hasStick;
    pad.querySelectorAll(".main, .rare").forEach((group) => group.remove());
    const groups = [add(pad, "div", "main"), add(pad, "div", "rare")];
    this.#controls.length = FIRST_BUTTON;
    names.forEach((name, index) => {
      const button = add(groups[areRare[index]], "div", "button", name);
      if (marks[index] !== name) add(button, "small", "", marks[index]);
      this.#controls.push(button);
    });
    [this.#held, this.#changes] = [new Set(), []];
    this.#update();
  }

  next() {
    return this.#changes.shift();
  }
}
