// A search that is planned in grid references: its box, its lookouts and its sheets.
import { deepEqual, doesNotMatch, equal, match, ok, throws } from "node:assert/strict";
import { PlaceLabels } from "../../lib/drawing/overlays/PlaceLabels.ts";
import { siteMarkers } from "../../lib/drawing/overlays/viewshed.ts";
import { parseShapes } from "../../lib/formats/features/table.ts";
import { boxAround, boxesOverlap } from "../../lib/image/geometry.ts";
import { KINDS } from "../../lib/options/kinds.ts";
import { Stage } from "../../lib/scene/Stage.ts";
import { openElevation, UTMPoint, viewshed } from "../../mod.ts";
import { runCommand, tryCommand } from "../cross/command.js";
import { near, testWithFolder } from "../support/harness.js";

const SAMPLE = "builtin:sample";
const readBox = (text) => KINDS.box.read(text, {});

Deno.test("a box of two grid corners is the least that holds their rectangle", () => {
  // It straddles the zone's central meridian, where its top edge is farthest north.
  const at = (easting, northing) => new UTMPoint({ zone: 31, northern: true, easting, northing }).toLatLon();
  const wanted = [at(480000, 4720000).lon, at(480000, 4700000).lat, at(510000, 4720000).lon, at(500000, 4720000).lat];
  for (
    const text of [
      "31T 480000 4700000,31T 510000 4720000",
      "31T 510000, 4700000; 31T 480000, 4720000",
      "31T DH 80000 00000 to 31T EH 10000 20000",
      "31teh1000020000, 31tdh8000000000",
    ]
  ) {
    readBox(text).forEach((side, i) => near(side, wanted[i], 1e-5, text));
  }
});

Deno.test("grid corners that make no box are refused", () => {
  throws(() => readBox("31TCH8513,31TCH8520"), /on one grid line/);
  throws(() => readBox("31TCH8513,16SGF4550"), /too far apart/);
  equal(readBox("31TCH8513"), undefined);
  deepEqual(readBox("1,42,2,43"), [1, 42, 2, 43]);
});

testWithFolder("several lookouts are told the area that none sees", async (folder) => {
  const at = ["36.586,-84.267", "36.6,-84.25"];
  const ask = (places) =>
    runCommand(["viewshed", SAMPLE, ...places.flatMap((p) => ["--at", p]), "--radius", "2km", "-o", `${folder}/a.tif`]);
  const { hidden } = viewshed(await openElevation(SAMPLE), { at, radius: "2km" }).summary.area;
  near(Number((await ask(at)).match(/^Seen by none: ([\d.]+) km²/m)[1]), hidden, 0.05);
  doesNotMatch(await ask(at.slice(1)), /by none/);
});

Deno.test("the names of crowded lookouts keep off every marker, and others stay on the right", async () => {
  const stage = await Stage.load({ view: { size: 400 }, layers: [{ type: "terrain", source: SAMPLE }] }, {});
  const view = await stage.showView();
  const pixels = [[200, 200], [214, 198], [203, 214]];
  const sites = pixels.map(([x, y], i) => ({ ...view.inverse(x, y), name: `Lookout ${i}` }));
  const freeLabelsOf = (sites) => {
    const markers = siteMarkers(sites);
    markers.generate(view);
    return [...markers].find((graphic) => graphic instanceof PlaceLabels);
  };
  const names = freeLabelsOf(sites).placedLabels().map((outline) => boxAround([outline]));
  const markers = pixels.map(([x, y]) => ({ left: x - 6, top: y - 6, width: 12, height: 12 }));
  equal(names.length, 3);
  ok(names.every((name) => !markers.some((marker) => boxesOverlap(name, marker))));
  equal(freeLabelsOf([sites[0], { ...view.inverse(200, 240), name: "Far" }]), undefined);
});

testWithFolder("crowded lookouts are still named placemarks in a KMZ", async (folder) => {
  const [table, path] = [`${folder}/lookouts.csv`, `${folder}/seen.kmz`];
  Deno.writeTextFileSync(table, "name,lat,lon\nAlpha,36.6,-84.25\nBravo,36.6,-84.2495\n");
  await runCommand(["viewshed", SAMPLE, "--observers", table, "--radius", "1km", "--size", "200", "-o", path]);
  match(JSON.stringify(await parseShapes(Deno.readFileSync(path), path)), /"Alpha".*"Bravo"/);
});

testWithFolder("a sheet of nothing but sea is warned of", async (folder) => {
  const rows = Array(11).fill("0 0 0 0 0 0 0 0 0 50 90");
  const header = ["ncols 11", "nrows 11", "xllcenter 10", "yllcenter 40", "cellsize 0.02"];
  Deno.writeTextFileSync(`${folder}/coast.asc`, [...header, ...rows].join("\n"));
  const sheet = ["--paper", "A6", "--scale", "25000", "--dpi", "36", "-o", `${folder}/sheet.png`];
  const print = (center) => tryCommand(["render", `${folder}/coast.asc`, "--center", center, ...sheet]);
  match((await print("40.1,10.05")).err, /only sea/);
  const coast = await print("40.1,10.165");
  equal(coast.code, 0);
  doesNotMatch(coast.err, /only sea/);
});

testWithFolder("a KML document has a name to be listed by", async (folder) => {
  const path = `${folder}/a.kml`;
  for (
    const [name, command, ...options] of [
      ["Heights", "elevation", "--at", "36.6,-84.25"],
      ["Horizon", "horizon", "--at", "36.6,-84.25", "--radius", "1km"],
      ["Profile", "profile", "--from", "36.6,-84.25", "--to", "36.61,-84.25"],
      ["Ridge", "profile", "--from", "36.6,-84.25", "--to", "36.61,-84.25", "--title", "Ridge"],
    ]
  ) {
    await runCommand([command, SAMPLE, ...options, "-o", path]);
    match(Deno.readTextFileSync(path), new RegExp(`<Document><name>${name}</name>`));
  }
});
