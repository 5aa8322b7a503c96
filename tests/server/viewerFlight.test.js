import { deepEqual, equal, match } from "node:assert/strict";
import { createTileHandler } from "../../mod.ts";
import { parseShapes } from "../../lib/formats/features/table.ts";
import * as formats from "../../lib/server/viewer/tools/flight/formats.js";
import { drawnFile, pointsText, readPoints } from "../../lib/server/viewer/tools/flight/points.js";
import { DJI_PLACES, djiMembers, kmzOf } from "../support/flightFiles.js";

const fileOf = (fileName, missionFormat) => ({ fileName, missionFormat, isDrawn: false });
const DRAWN = { fileName: "drawn-route.csv", isDrawn: true };

Deno.test("a flight is saved in its own format, which for a mission is known by its content", () => {
  const saved = (...origin) => formats.formatToSave(fileOf(...origin), undefined).name;
  deepEqual(
    [saved("a.txt", "waypoints"), saved("a.csv", "litchi"), saved("a.CSV"), saved("a.kmz"), saved("a.json")],
    ["waypoints", "litchi", "csv", "kmz", "geojson"],
  );
});

Deno.test("a DJI mission that cannot be written is not passed off as saved in a KMZ for Google Earth", () => {
  const origin = { ...fileOf("a.kmz", "dji"), whyUnwritable: "it is a mapping mission" };
  const format = formats.formatToSave(origin, undefined);
  equal(format.name, "gpx");
  match(formats.cautionsOf(origin, format).join(" "), /own format: it is a mapping mission\. Only the path/);
});

Deno.test("a flight plan and a flight log say why they are saved as GPX", () => {
  for (const [name, reason] of [["a.fpl", /no place for the altitudes/], ["a.IGC", /signed record/]]) {
    const format = formats.formatToSave(fileOf(name), undefined);
    equal(format.name, "gpx");
    match(formats.cautionsOf(fileOf(name), format)[0], reason);
  }
});

Deno.test("a DJI mission downloads as one, corrected or not", async () => {
  using handler = await createTileHandler({ layers: [{ type: "terrain", source: "builtin:sample" }] }, { threads: 1 });
  const body = new FormData();
  body.set("route", new File([kmzOf(djiMembers())], "a.kmz"));
  const origin = fileOf("a.kmz", "dji");
  const [{ extension, options }] = formats.downloadsOf(origin, formats.formatToSave(origin, undefined), false);
  for (const [correction, isLonger] of [[{}, false], [{ follow: 40 }, true]]) {
    const url = `http://localhost:1/clearance${extension}?${new URLSearchParams({ ...correction, ...options })}`;
    const response = await handler(new Request(url, { method: "POST", body }));
    const [{ route }] = (await parseShapes(await response.bytes(), "saved.kmz")).features;
    deepEqual([route.mission.format, route.parts[0].length > DJI_PLACES.length], ["wpml", isLonger]);
  }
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
