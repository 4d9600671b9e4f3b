// Keys, the mouse, gamepads, fingers and sound.

import assert from "node:assert/strict";
import test from "node:test";
import { assertSame, differing, frames, native, open, picture, port, reach, sees, until } from "./support.mjs";

async function running(address, settings) {
  const page = await open(address, settings);
  await reach(page, "running");
  return page;
}

test("real keys move the robot", async () => {
  const page = await running("undertow/index.html?level=1&frames=300");
  await page.keyboard.down("ArrowRight");
  await reach(page, "ended");
  assert.ok(differing(await picture(page), native("undertow", "--level 1 --frames 300"), 2) > 20_000, "the view did not scroll");
  const idle = await running("undertow/index.html?level=1&frames=300");
  await reach(idle, "ended");
  assertSame(await picture(idle), native("undertow", "--level 1 --frames 300"));
  assert.deepEqual(page.complaints, []);
});

test("keys go by position, are named by the layout, and do not scroll", async () => {
  const page = await running("probe/index.html");
  const press = (code, key, more) => page.evaluate((init) => dispatchEvent(new KeyboardEvent("keydown", { cancelable: true, ...init })), { code, key, ...more });
  assert.equal(await press("KeyZ", "w"), false);
  await sees(page, "leap true as W");
  assert.deepEqual([await press("Space", " "), await press("ArrowDown", "ArrowDown"), await press("F5", "F5"), await press("KeyR", "r", { ctrlKey: true })], [false, false, true, true]);
  await sees(page, "way [0, 1]");
  await page.evaluate(() => dispatchEvent(new Event("blur")));
  await sees(page, "way [0, 0] leap false");
});

test("the mouse is in the canvas's pixels, text is typed, and Alt+Enter fills the screen", async () => {
  const page = await running("probe/index.html", { viewport: { width: 500, height: 300 }, deviceScaleFactor: 2 });
  await page.mouse.move(10 + 1.5 * 100, 1.5 * 40);
  await page.mouse.down();
  await sees(page, "click true at Some([100.0, 40.0])");
  await page.mouse.up();
  await page.keyboard.press("t");
  await sees(page, 'name Some("")');
  await frames(page, 3);
  await page.keyboard.type("az x");
  await page.keyboard.press("Backspace");
  await page.keyboard.insertText("é水");
  await sees(page, 'name Some("az é水")');
  assert.ok(!page.said.some((line) => line.includes("leap true")), "a typed letter reached an action");
  await page.keyboard.press("Alt+Enter");
  await page.waitForFunction(() => document.fullscreenElement);
  await page.evaluate(() => document.exitFullscreen());
  await sees(page, "full false");
  assert.deepEqual(page.complaints, []);
});

test("a gamepad steers, is named, rumbles and can be unplugged", async () => {
  const prepare = (page) => page.addInitScript(() => {
    const buttons = Array.from({ length: 17 }, () => ({ value: 0, pressed: false }));
    const vibrationActuator = { playEffect: async (_, effect) => (window.shaken = effect) };
    window.pads = [{ id: "Wireless Controller (Vendor: 054c)", connected: true, buttons, axes: [0, 0, 0, 0], vibrationActuator }];
    navigator.getGamepads = () => window.pads;
  });
  const page = await running("probe/index.html", { prepare });
  await page.evaluate(() => ([window.pads[0].axes[0], window.pads[0].buttons[0].value, window.pads[0].buttons[16].value] = [-1, 1, 1]));
  await sees(page, "way [-1, 0] leap true as Cross");
  await page.waitForFunction(() => window.shaken?.duration === 250 && window.shaken.strongMagnitude === 0.5);
  await page.evaluate(() => (window.pads = [null]));
  await sees(page, "way [0, 0] leap false as Z");
});

test("a phone gets its pad at the first touch, and it takes two fingers at once", async () => {
  const page = await running("probe/index.html", { viewport: { width: 844, height: 390 }, hasTouch: true, isMobile: true });
  assert.equal(await page.locator("#pad").count(), 0);
  await page.touchscreen.tap(422, 195);
  const [stick, leap] = [await page.locator("#pad .stick").boundingBox(), await page.getByText("Leap").boundingBox()];
  const thumbs = [{ id: 1, x: stick.x + stick.width * 0.9, y: stick.y + stick.height / 2 }, { id: 2, x: leap.x + leap.width / 2, y: leap.y + leap.height / 2 }];
  const screen = await page.context().newCDPSession(page);
  const touch = (type, touchPoints) => screen.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", thumbs);
  await sees(page, "way [1, 0] leap true as A click false");
  await touch("touchMove", [{ id: 1, x: stick.x + stick.width / 2, y: stick.y - 30 }, thumbs[1]]);
  await sees(page, "way [0, -1] leap true");
  await touch("touchEnd", []);
  await sees(page, "way [0, 0] leap false");
  await page.keyboard.press("x");
  assert.equal(await page.locator("#pad").isVisible(), false);
  assert.deepEqual(page.complaints, []);
});

/** Listens to all that reaches the output. An analyser is filled on the audio thread. */
const listen = (page) => page.addInitScript(() => {
  const { connect } = AudioNode.prototype;
  AudioNode.prototype.connect = function (to) {
    connect.call(this, (window.ear = new AnalyserNode(this.context, { fftSize: 32768 })));
    return connect.call(this, to);
  };
  window.hear = () => {
    const samples = new Float32Array(32768);
    window.ear?.getFloatTimeDomainData(samples);
    let [peak, silence, longestSilence] = [0, 0, 0];
    for (const sample of samples) {
      silence = sample === 0 ? silence + 1 : 0;
      [peak, longestSilence] = [Math.max(peak, Math.abs(sample)), Math.max(longestSilence, silence)];
    }
    return { peak, longestSilence };
  };
});

test("music starts at the first press, and a stalled page leaves no gap in it", async () => {
  const page = await running("undertow/index.html?level=1", { prepare: listen });
  await page.keyboard.press("Shift");
  await page.keyboard.press("ArrowLeft");
  await until(() => "music", () => page.evaluate(() => window.hear().longestSilence < 64));
  const heard = await page.evaluate(() => {
    for (const began = window.ear.context.currentTime, limit = performance.now() + 1500; performance.now() < limit && window.ear.context.currentTime < began + 1; );
    return window.hear();
  });
  assert.ok(heard.peak > 0.02 && heard.longestSilence < 64, JSON.stringify(heard));
  assert.deepEqual(page.complaints, []);
});

for (const host of ["localhost", "insecure.test"]) {
  test(`the effect of the very first press is heard on ${host}`, async () => {
    const page = await running(`http://${host}:${port}/probe/index.html`, { prepare: listen });
    await page.keyboard.press("z");
    await until(() => "the effect", () => page.evaluate(() => window.hear().peak > 0.02));
  });
}
