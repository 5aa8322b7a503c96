import { equal } from "node:assert/strict";
import { startTicker } from "../../lib/cli/terminal.ts";

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

Deno.test("a ticker goes on ticking after its delay, until it is disposed of", async () => {
  let ticks = 0;
  const ticker = startTicker(() => ticks++, 1, 1);
  while (ticks < 3) await pause(1);
  ticker[Symbol.dispose]();
  const ticksBefore = ticks;
  await pause(10);
  equal(ticks, ticksBefore);
});

Deno.test("a ticker that is disposed of during its delay never ticks", async () => {
  let ticks = 0;
  startTicker(() => ticks++, 1, 1)[Symbol.dispose]();
  await pause(10);
  equal(ticks, 0);
});
