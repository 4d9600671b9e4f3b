// Sound. This file is loaded twice: by the page for `Speaker`, and by the audio thread for `Mixer`.

/**
 * @typedef {object} MixerExports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} mode13_sound_reserve
 * @property {() => void} mode13_sound_obey
 * @property {(count: number) => number} mode13_sound_mix
 */

/** The second copy of the program only mixes, and calls none of its imports. @param {WebAssembly.Module} program */
function noImports(program) {
  /** @type {Record<string, Record<string, () => void>>} */
  const imports = {};
  for (const { module, name } of WebAssembly.Module.imports(program)) {
    (imports[module] ??= {})[name] = () => {
      throw new Error(`the mixer called ${name}`);
    };
  }
  return imports;
}

class Mixer {
  /** @param {WebAssembly.Instance} instance */
  constructor(instance) {
    this.exports = /** @type {MixerExports} */ (instance.exports);
  }

  /** @param {Uint8Array} orders */
  obey(orders) {
    const at = this.exports.mode13_sound_reserve(orders.length);
    new Uint8Array(this.exports.memory.buffer).set(orders, at);
    this.exports.mode13_sound_obey();
  }

  /** @param {Float32Array[]} sides */
  fill([left, right]) {
    const at = this.exports.mode13_sound_mix(left.length);
    const samples = new Int16Array(this.exports.memory.buffer, at, 2 * left.length);
    for (let frame = 0; frame < left.length; frame++) {
      left[frame] = samples[2 * frame] / 32768;
      right[frame] = samples[2 * frame + 1] / 32768;
    }
  }
}

if (typeof AudioWorkletProcessor === "function") {
  class Processor extends AudioWorkletProcessor {
    /** @param {{processorOptions: {program: WebAssembly.Module}}} options */
    constructor({ processorOptions: { program } }) {
      super();
      this.mixer = new Mixer(new WebAssembly.Instance(program, noImports(program)));
      this.port.onmessage = (event) => this.mixer.obey(event.data);
    }

    /** @param {unknown} _ @param {Float32Array[][]} outputs */
    process(_, [sides]) {
      this.mixer.fill(sides);
      return true;
    }
  }
  registerProcessor("mode13", Processor);
}

export class Speaker {
  /** @type {AudioContext | undefined} */
  #context;
  #isAwake = false;
  /** Orders that were sent before the mixer had started. @type {Uint8Array[]} */
  #early = [];
  /** @type {(orders: Uint8Array) => void} */
  #deliver = (orders) => void this.#early.push(orders);
  #program;
  #rate;

  /** @param {WebAssembly.Module} program @param {number} rate */
  constructor(program, rate) {
    this.#program = program;
    this.#rate = rate;
    const listening = new AbortController();
    const { signal } = listening;
    // Safari starts sound only inside the handler of a press.
    for (const press of ["keydown", "pointerdown", "pointerup"]) addEventListener(press, () => this.#wake(true), { signal });
    document.addEventListener("visibilitychange", () => (document.hidden ? this.#context?.suspend() : this.#context?.resume()), { signal });
    addEventListener("mode13-stop", () => {
      listening.abort();
      this.#context?.close();
    }, { signal });
  }

  isAwake() {
    // A gamepad's press has no event.
    if (!this.#isAwake) this.#wake(false);
    return this.#isAwake;
  }

  /** @param {Uint8Array} orders */
  send(orders) {
    this.#deliver(orders.slice());
  }

  /** @param {boolean} isPressed */
  #wake(isPressed) {
    if (!(navigator.userActivation?.hasBeenActive ?? isPressed)) return;
    if (!this.#isAwake) {
      this.#isAwake = true;
      this.#start().catch((error) => this.#giveUp(error));
    } else if (this.#context?.state !== "running") {
      this.#context?.resume();
    }
  }

  /** @param {unknown} cause */
  #giveUp(cause) {
    if (this.#context?.state !== "closed") console.warn(`no sound: ${cause}`);
    [this.#early, this.#deliver] = [[], () => {}];
  }

  async #start() {
    const context = (this.#context = new AudioContext({ sampleRate: this.#rate, latencyHint: "interactive" }));
    const program = this.#program;
    if (context.audioWorklet) {
      await context.audioWorklet.addModule(import.meta.url);
      const node = new AudioWorkletNode(context, "mode13", { numberOfInputs: 0, outputChannelCount: [2], processorOptions: { program } });
      node.onprocessorerror = () => this.#giveUp("the mixer stopped");
      node.connect(context.destination);
      this.#deliver = (orders) => node.port.postMessage(orders, [orders.buffer]);
    } else {
      // A page that is neither on HTTPS nor on localhost has no audio thread. A long buffer stands in.
      const mixer = new Mixer(await WebAssembly.instantiate(program, noImports(program)));
      const node = context.createScriptProcessor(4096, 0, 2);
      node.onaudioprocess = ({ outputBuffer }) => mixer.fill([0, 1].map((side) => outputBuffer.getChannelData(side)));
      node.connect(context.destination);
      this.#deliver = (orders) => mixer.obey(orders);
    }
    this.#early.splice(0).forEach(this.#deliver);
  }
}
