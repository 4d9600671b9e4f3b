// The `actors` scene in PixiJS at its fastest: one ParticleContainer, put in order by a counting sort.

import { Application, Assets, Particle, ParticleContainer, Rectangle, Texture } from "pixi.js";

const [WIDTH, HEIGHT, SIZE, ABOVE] = [320, 200, 16, 8];
const flags = new URLSearchParams(location.search);
const [count, frames] = [Number(flags.get("count")), Number(flags.get("frames"))];

const app = new Application();
await app.init({ width: WIDTH, height: HEIGHT, preference: "webgl", antialias: false, autoStart: false, eventMode: "none" });
app.canvas.style.cssText = `image-rendering: pixelated; width: ${WIDTH * Math.floor(innerHeight / HEIGHT)}px; display: block; margin: auto`;
document.body.append(app.canvas);
const { source } = /** @type {Texture} */ (await Assets.load("walker.png"));
source.scaleMode = "nearest";
const steps = Array.from({ length: 8 }, (_, step) => new Texture({ source, frame: new Rectangle(step * SIZE, 0, SIZE, SIZE) }));

/** @param {number} number @param {number} prime */
const fraction = (number, prime) => (((number % 1021) * prime + Math.floor(number / 1021) * 389) % 1021) / 1024;
const [places, speeds, limits] = [new Float32Array(2 * count), new Float32Array(2 * count), [WIDTH - SIZE, HEIGHT - SIZE]];
const actors = Array.from({ length: count }, (_, number) => {
  const other = number + Math.floor(number / 1021);
  places.set([fraction(number, 631) * limits[0], fraction(other, 277) * limits[1]], 2 * number);
  speeds.set([fraction(number, 157) * 3 - 1.5, fraction(other, 839) * 3 - 1.5], 2 * number);
  return new Particle({ texture: steps[0], anchorX: 0.5, tint: number % 10 ? 0xffffff : 0xff8080 });
});
const dynamicProperties = { position: true, vertex: true, uvs: true, color: true, rotation: false };
const crowd = app.stage.addChild(new ParticleContainer({ texture: steps[0], particles: [...actors], dynamicProperties }));
crowd.update();
const starts = new Int32Array(257);
let tick = 0;

function frame() {
  tick++;
  for (let at = 0; at < 2 * count; at++) {
    places[at] += speeds[at];
    if (places[at] < 0 || places[at] > limits[at & 1]) speeds[at] = -speeds[at];
  }
  starts.fill(0);
  for (let number = 0; number < count; number++) {
    const actor = actors[number];
    actor.x = Math.round(places[2 * number]) + SIZE / 2;
    actor.y = Math.round(places[2 * number + 1]);
    actor.scaleX = speeds[2 * number] < 0 ? -1 : 1;
    actor.texture = steps[((tick + number) / 6) & 7];
    starts[actor.y + ABOVE + 1]++;
  }
  for (let row = 1; row < starts.length; row++) starts[row] += starts[row - 1];
  for (const actor of actors) crowd.particleChildren[starts[actor.y + ABOVE]++] = actor;
  app.render();
  if (tick < frames) requestAnimationFrame(frame);
  else document.documentElement.dataset.state = "ended";
}
requestAnimationFrame(frame);
