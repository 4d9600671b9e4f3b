// Keys, text, the mouse and gamepads, queued for the engine as four numbers each.

/** In the order of `Kind` in the Rust half. */
const Kind = {
  key: 0, keyCap: 1, typed: 2, mouseButton: 3, pointer: 4, pointerAway: 5, wheel: 6,
  padAdded: 7, padRemoved: 8, padButton: 9, padAxis: 10, focusLost: 11, fullscreen: 12, profiler: 13,
};
const BACKSPACE = 8;
/** The pixels that browsers commonly scroll by for one notch of a wheel. */
const NOTCH = 100;
/** A phone's keyboard reports Backspace only if there is something to delete. */
const FILLER = " ";

/** The USB usage number of each key's position. @type {Map<string, number>} */
const USAGES = new Map();
for (const [first, codes] of /** @type {[number, string[]][]} */ ([
  [4, [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].map((letter) => `Key${letter}`)],
  [30, [..."1234567890"].map((digit) => `Digit${digit}`)],
  [40, "Enter Escape Backspace Tab Space Minus Equal BracketLeft BracketRight Backslash IntlHash".split(" ")],
  [51, "Semicolon Quote Backquote Comma Period Slash CapsLock F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12".split(" ")],
  [70, "PrintScreen ScrollLock Pause Insert Home PageUp Delete End PageDown ArrowRight ArrowLeft ArrowDown ArrowUp NumLock".split(" ")],
  [84, ["Divide", "Multiply", "Subtract", "Add", "Enter", ..."1234567890", "Decimal"].map((name) => `Numpad${name}`)],
  [100, ["IntlBackslash", "ContextMenu"]],
  [135, ["IntlRo", "KanaMode", "IntlYen"]],
  [224, ["Left", "Right"].flatMap((side) => ["Control", "Shift", "Alt", "Meta"].map((name) => name + side))],
])) {
  codes.forEach((code, index) => USAGES.set(code, first + index));
}

/** @typedef {{instance: number, id: string, values: number[]}} KnownPad */

export class Listener {
  /** @type {number[]} */
  #queue = [];
  /** Out of sight, it takes typing, so that input methods, pasting and a phone's keyboard all work. */
  #field = document.createElement("input");
  #wantsText = false;
  #wheel = [0, 0];
  /** By the browser's index. @type {(KnownPad | undefined)[]} */
  #pads = [];
  #padsSeen = 0;
  #hasHadPad = false;
  #hasEngineKeys;

  /** @param {boolean} hasEngineKeys Whether F3 shows the profiler and F12 is the browser's. */
  constructor(hasEngineKeys) {
    this.#hasEngineKeys = hasEngineKeys;
    const listening = new AbortController();
    /** @template {keyof WindowEventMap} K @param {K} name @param {(event: WindowEventMap[K]) => void} handle */
    const on = (name, handle) => addEventListener(name, handle, { signal: listening.signal, passive: false });
    addEventListener("mode13-stop", () => listening.abort());
    on("keydown", (event) => this.#keyDown(event));
    on("keyup", (event) => this.#keyUp(event));
    on("blur", () => this.#loseFocus());
    on("pointermove", (event) => this.#point(event));
    on("pointerdown", (event) => this.#point(event));
    on("pointerup", (event) => this.#point(event));
    on("pointercancel", (event) => event.isPrimary && this.#push(Kind.mouseButton, 0, 0));
    on("pointerout", (event) => event.pointerType === "mouse" && !event.relatedTarget && this.#push(Kind.pointerAway));
    on("wheel", (event) => this.#scroll(event));
    on("contextmenu", (event) => event.preventDefault());
    // A click must not take the focus from the field, and the thumb buttons must not leave the page.
    on("mousedown", (event) => this.#wantsText && event.preventDefault());
    on("mouseup", (event) => event.button > 2 && event.preventDefault());
    on("gamepadconnected", () => (this.#hasHadPad = true));
    this.#hasHadPad = this.#gamepads().some(Boolean);

    Object.assign(this.#field, { id: "typing", autocomplete: "off", autocapitalize: "off", spellcheck: false, tabIndex: -1, ariaLabel: "Text" });
    this.#field.addEventListener("input", (event) => /** @type {InputEvent} */ (event).isComposing || this.#takeText());
    this.#field.addEventListener("compositionend", () => this.#takeText());
    document.body.append(this.#field);
    // Only Chromium can say what is printed on the keys. Elsewhere each is learnt as it is pressed.
    navigator.keyboard?.getLayoutMap().then((caps) => caps.forEach((cap, code) => this.#learn(code, cap)), () => {});
    focus();
  }

  /** @param {number} kind */
  #push(kind, a = 0, b = 0, c = 0) {
    this.#queue.push(kind, a, b, c);
  }

  /** @param {string} code @param {string} cap */
  #learn(code, cap) {
    if ([...cap].length === 1 && cap.trim()) this.#push(Kind.keyCap, USAGES.get(code), cap.toLowerCase().codePointAt(0));
  }

  /** @param {KeyboardEvent} event */
  #keyDown(event) {
    const { code, altKey, ctrlKey, metaKey, shiftKey } = event;
    if (event.isComposing) return;
    const scrolls = /^(Arrow|Page|Home|End|Space)/.test(code);
    const types = this.#wantsText && (code === "Space" || !(scrolls || code === "Tab"));
    const isBrowsers = /^F(5|11)$/.test(code) || (code === "F12" && this.#hasEngineKeys) || ((ctrlKey || metaKey) && !scrolls) || (shiftKey && code === "Tab");
    if (!types && !isBrowsers) event.preventDefault();
    // A Mac never reports the release of a key that went down with Command.
    if (event.repeat || (metaKey && !code.startsWith("Meta"))) return;
    if (altKey && event.key === "Enter") return this.#push(Kind.fullscreen);
    if (code === "F3" && this.#hasEngineKeys) return this.#push(Kind.profiler);
    if (!(altKey || ctrlKey || shiftKey)) this.#learn(code, event.key);
    this.#push(Kind.key, this.#usage(event), 1);
  }

  /** @param {KeyboardEvent} event */
  #keyUp(event) {
    this.#push(Kind.key, this.#usage(event), 0);
    if (event.key === "Meta") this.#loseFocus();
  }

  /** A phone's keyboard has no positions, but it does name Enter. @param {KeyboardEvent} event */
  #usage({ code, key }) {
    return USAGES.get(code || (key === "Enter" ? key : ""));
  }

  #loseFocus() {
    this.#push(Kind.focusLost);
    // The engine lets go of the pads too, so all that is still held has to be told again.
    this.#pads.forEach((pad) => pad?.values.fill(0));
  }

  #takeText() {
    const { value } = this.#field;
    const typed = value === "" ? [BACKSPACE] : [...value.replace(FILLER, "").replace(/\p{Cc}/gu, "")].map((letter) => letter.codePointAt(0));
    if (this.#wantsText) typed.forEach((letter) => this.#push(Kind.typed, letter));
    this.#field.value = FILLER;
  }

  /** The first finger on the picture is the mouse. @param {PointerEvent} event */
  #point(event) {
    const { target, type, button } = event;
    if (!event.isPrimary || (target instanceof Element && target.closest("#pad"))) return;
    const [x, y] = [event.clientX, event.clientY].map((at) => Math.floor(at * devicePixelRatio) + 0.5);
    this.#push(Kind.pointer, x, y);
    // A second button comes as a move. In `buttons`, the middle and the right have swapped places.
    if (button >= 0) this.#push(Kind.mouseButton, button, event.buttons & [1, 4, 2, 8, 16][button]);
    if (type === "pointerdown") focus();
    // A phone shows its keyboard only in answer to a touch.
    if (type === "pointerup" && this.#wantsText) {
      this.#field.blur();
      this.#field.focus({ preventScroll: true });
    }
  }

  /** Until the game has been clicked, the page around it may scroll. @param {WheelEvent} event */
  #scroll(event) {
    if (event.ctrlKey || !document.hasFocus()) return;
    event.preventDefault();
    const moved = [event.deltaX, -event.deltaY].map((delta) => (event.deltaMode ? Math.sign(delta) : delta / NOTCH));
    const notches = moved.map((part, axis) => Math.trunc((this.#wheel[axis] += part)));
    this.#wheel = this.#wheel.map((left) => left % 1);
    this.#push(Kind.wheel, ...notches);
  }

  #gamepads() {
    // An iframe may not be allowed them.
    try {
      return navigator.getGamepads();
    } catch {
      return [];
    }
  }

  #readPads() {
    const pads = this.#gamepads();
    for (let index = 0; index < Math.max(pads.length, this.#pads.length); index++) {
      const pad = pads[index]?.connected ? pads[index] : null;
      let known = this.#pads[index];
      if (known && known.id !== pad?.id) {
        this.#push(Kind.padRemoved, known.instance);
        known = this.#pads[index] = undefined;
      }
      if (!pad) continue;
      const { instance, values } = known ?? (this.#pads[index] = this.#addPad(pad.id));
      /** @param {number} kind @param {number} part @param {number} slot @param {number} value */
      const note = (kind, part, slot, value) => value !== (values[slot] ?? 0) && this.#push(kind, instance, part, (values[slot] = value));
      pad.axes.slice(0, 4).forEach((tilt, axis) => note(Kind.padAxis, axis, axis, tilt));
      pad.buttons.forEach(({ value, pressed }, button) => note(Kind.padButton, button, 4 + button, value || Number(pressed)));
    }
  }

  /** @param {string} id @returns {KnownPad} */
  #addPad(id) {
    const style = /054c|dualshock|dualsense|playstation/i.test(id) ? 1 : /057e|pro controller|joy-con/i.test(id) ? 2 : 0;
    // It stays within the 24 bits that a float holds.
    const model = [...id].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) & 0xffffff, 0);
    this.#push(Kind.padAdded, ++this.#padsSeen, style, model);
    return { instance: this.#padsSeen, id, values: [] };
  }

  /** @param {boolean} wantsText */
  poll(wantsText) {
    if (wantsText !== this.#wantsText) {
      this.#wantsText = wantsText;
      this.#field.value = FILLER;
      if (wantsText) this.#field.focus({ preventScroll: true });
      else this.#field.blur();
    }
    if (this.#hasHadPad) this.#readPads();
    return this.#queue.length > 0;
  }

  take() {
    return new Float32Array(this.#queue.splice(0));
  }

  /** @param {number} instance @param {number} strength @param {number} duration */
  rumble(instance, strength, duration) {
    const pad = this.#gamepads()[this.#pads.findIndex((known) => known?.instance === instance)];
    // Many pads have no motor, which is nothing to warn of.
    pad?.vibrationActuator?.playEffect("dual-rumble", { duration: Math.min(duration, 5000), strongMagnitude: strength, weakMagnitude: strength }).catch(() => {});
  }
}
