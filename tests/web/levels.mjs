// The rest of Undertow, played in a browser. It is slow, so only `tools/check-web --all` runs it.

import test from "node:test";
import { assertRunEndsAlike } from "./support.mjs";

for (const level of [2, 3, 4, 5]) {
  test(`the run of level ${level} ends as it does natively`, () => assertRunEndsAlike(level));
}
