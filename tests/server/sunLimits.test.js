import { equal, ok } from "node:assert/strict";
import { createTileHandler } from "../../mod.ts";
import { gridOf } from "../support/terrain.js";

Deno.test("too wide a map of the sun is refused at its radius or box, with a radius that fits", async () => {
  const source = gridOf([0, 0, 0.3, 0.3], 3600, () => 0);
  using handler = await createTileHandler({ layers: [{ type: "terrain", source }] }, { threads: 1 });
  const ask = (query) => handler(new Request(`http://localhost:1/view/sun?date=2026-12-21&step=1&${query}`));
  const circle = await ask("at=0.15,0.15&radius=16km");
  const message = await circle.text();
  equal(circle.headers.get("hypso-option"), "radius", message);
  const kilometres = Number(message.match(/try ([\d.]+) km/)[1]);
  // Steps of a minute allow a square of 1,000 posts a side, and posts are 30.9 m apart.
  ok(kilometres > 14 && kilometres < 500 * 0.0309, message);
  equal((await ask("bbox=0,0,0.3,0.3")).headers.get("hypso-option"), "bbox");
});
