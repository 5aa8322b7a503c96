import { deepEqual, equal, match } from "node:assert/strict";
import { createTileHandler } from "../../mod.ts";
import * as formats from "../../lib/server/viewer/tools/flight/formats.js";
import { drawnFile, pointsText, readPoints } from "../../lib/server/viewer/tools/flight/points.js";

const fileOf = (fileName, missionFormat) => ({ fileName, missionFormat, isDrawn: false });
const DRAWN = { fileName: "drawn-route.csv", isDrawn: true };

Deno.test("a flight is saved in its own format, which for a mission is known by its content", () => {
  const saved = (...origin) => formats.formatToSave(fileOf(...origin), undefined).name;
  deepEqual(
    [saved("a.txt", "waypoints"), saved("a.csv", "litchi"), saved("a.CSV"), saved("a.kmz"), saved("a.json")],
    ["waypoints", "litchi", "csv", "kmz", "geojson"],
  );
});

Deno.test("a DJI mission is not passed off as saved in a KMZ for Google Earth", () => {
  const origin = fileOf("a.kmz", "wpml");
  const format = formats.formatToSave(origin, undefined);
  equal(format.name, "gpx");
  match(formats.cautionsOf(origin, format).join(" "), /reads DJI's missions, but writes only.*Only the path/);
});

Deno.test("a drawn route with one damaged point is no route", () => {
  const points = ["36.6,-84.25", "-1,179.5"];
  deepEqual(readPoints(pointsText(points)), points);
  for (const text of ["36.6,-84.25_36.", "91,0_0,0", "1,2__3,4", "1,2\n3,4"]) equal(readPoints(text), undefined, text);
});

Deno.test("the server gives each download that the Flight tool offers", async () => {
  using handler = await createTileHandler({ layers: [{ type: "terrain", source: "builtin:sample" }] }, { threads: 1 });
  const body = new FormData();
  body.set("route", drawnFile(["36.6,-84.17", "36.598,-84.172"]));
  for (const format of formats.formatsFor(DRAWN)) {
    const downloads = formats.downloadsOf(DRAWN, format, true);
    const asWritten = formats.isCheckedAsWritten(DRAWN, format, true) ? { format: format.name } : {};
    for (const { extension, options } of format.name === "plan" ? downloads : downloads.slice(0, 1)) {
      const query = new URLSearchParams({ follow: 40, unit: "ft", ...asWritten, ...options });
      const url = `http://localhost:1/clearance${extension}?${query}`;
      const response = await handler(new Request(url, { method: "POST", body }));
      equal(response.status, 200, `${url}: ${(await response.text()).slice(0, 200)}`);
    }
  }
});
