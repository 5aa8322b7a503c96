import { deepEqual, equal, match, ok } from "node:assert/strict";
import { createTileHandler } from "../../mod.ts";
import { Geodesic } from "../../lib/geo/Geodesic.ts";
import { Panorama } from "../../lib/server/viewer/tools/horizon/Panorama.js";
import { hypsoOutput, testWithFolder } from "../support/harness.js";

const QUERY = "at=36.6025,-84.1958&height=20&radius=6km";
const FLAGS = [...new URLSearchParams(QUERY)].flatMap(([key, value]) => [`--${key}`, value]);
const open = () => createTileHandler({ layers: [{ type: "terrain", source: "builtin:sample" }] }, { threads: 1 });
const ask = (handler, path, init) => handler(new Request(`http://localhost:1/${path}`, init));

testWithFolder("the files for solar programs and Stellarium are the command's", async (folder) => {
  using handler = await open();
  for (const [format, file] of [["pvgis", "horizon.txt"], ["pvsol", "horizon.hor"], ["stellarium", "horizon.zip"]]) {
    await hypsoOutput([
      "horizon",
      "builtin:sample",
      ...FLAGS,
      "--step=10",
      "--format",
      format,
      "-o",
      `${folder}/${file}`,
    ]);
    const response = await ask(handler, `${file}?${QUERY}&step=10&format=${format}`);
    match(response.headers.get("content-type"), /^(text\/plain|application\/zip)/);
    deepEqual(await response.bytes(), Deno.readFileSync(`${folder}/${file}`));
  }
  match(await (await ask(handler, `horizon.hor?${QUERY}&step=10`)).text(), /add format pvgis/);
  const dates = Array.from({ length: 13 }, (_, i) => `&date=2026-01-${10 + i}`).join("");
  match(await (await ask(handler, `horizon.json?${QUERY}${dates}`)).text(), /number of dates/);
  const tooFine = await ask(handler, `horizon.json?${QUERY}&step=0.01`);
  deepEqual([tooFine.status, tooFine.headers.get("hypso-option")], [400, "step"]);
});

Deno.test("the ground under each pixel of the viewer's panorama is seen in that direction", async () => {
  using handler = await open();
  const body = new FormData();
  body.set("names", new File(["name,lat,lon\n<b>Spur</b>,36.57,-84.2467\n"], "peaks.csv"));
  const response = await ask(handler, `view/horizon?${QUERY}&sector=200,20`, { method: "POST", body });
  const { data } = await response.json();
  deepEqual(data.peaks.map(({ heading }) => heading), ["<b>Spur</b>"]);

  const panorama = new Panorama(data);
  const [low, high] = [data.angles[0], data.angles.at(-1)];
  const degreesPerPixel = (high.angle - low.angle) / (low.y - high.y);
  let count = 0;
  for (const azimuth of [205.25, 232.25, 300.25, 359.75, 10.25]) {
    for (let y = 1; y < data.frame.height; y += 20) {
      const { lat, lng: lon, distance, isSkyline } = panorama.groundAt(azimuth, y);
      if (isSkyline) continue;
      const line = Geodesic.between(data.observer, { lat, lon });
      const { elevation } = await (await ask(handler, `elevation?at=${lat.toFixed(7)},${lon.toFixed(7)}`)).json();
      const angle = Math.atan((elevation - data.observer.eye) / distance) * 180 / Math.PI;
      ok(Math.abs((line.azimuth + 360) % 360 - azimuth) < 0.05 && Math.abs(line.length - distance) < 1);
      ok(Math.abs(angle - (low.angle + (low.y - y) * degreesPerPixel)) < 0.3, `${azimuth}, ${y}: ${angle}`);
      count++;
    }
  }
  ok(count > 10);
  equal(panorama.facingNear(100, 80 * panorama.pixelsPerDegree), 340);
});
