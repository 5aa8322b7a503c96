import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { readSites } from "../../lib/formats/features/sites.ts";
import { loadedGeoid, loadGeoid } from "../../lib/geo/geoid.ts";
import { openElevation, render, viewshed } from "../../mod.ts";
import { hypso, hypsoOutput, near, testWithFolder } from "../support/harness.js";

const table = (headings, cells) => `lat,lon,${headings}\n1,2,${cells}\n`;
const point = (properties, ...altitude) =>
  JSON.stringify({ type: "Feature", properties, geometry: { type: "Point", coordinates: [2, 1, ...altitude] } });
const placemark = (data, mode) => {
  const values = Object.entries(data).map(([name, value]) => `<Data name="${name}"><value>${value}</value></Data>`);
  return `<kml><Placemark><ExtendedData>${values.join("")}</ExtendedData>` +
    `<Point><altitudeMode>${mode}</altitudeMode><coordinates>2,1,900</coordinates></Point></Placemark></kml>`;
};

async function read(folder, text, options) {
  Deno.writeTextFileSync(`${folder}/sites`, text);
  const heard = [];
  const [{ height, above }] = await readSites(`${folder}/sites`, { ...options, onWarning: (each) => heard.push(each) });
  return [height, above, ...heard];
}

testWithFolder("a site's height has the unit and the reference that its file gives", async (folder) => {
  const cases = [
    [table("alt AGL (ft)", 100), 30.48, "ground"],
    ...["altitude AGL", "height above ground (m)", "AGL", "heightagl", "Height (m A.G.L.)"]
      .map((heading) => [table(heading, 100), 100, "ground"]),
    ...["Ant Ht (m)", "mast", "TOWERHEIGHT", "Höhe"].map((heading) => [table(heading, 100), 100]),
    ...["height AMSL", "height ASL (m)", "height (masl)"].map((heading) => [table(heading, 100), 100, "sea"]),
    ...["height (')", "heightft", "mast_ft"].map((heading) => [table(heading, 100), 30.48]),
    [table("antenna height HAE", 100), 100, "ellipsoid"],
    [table("height,unit", "100,ft"), 30.48],
    [table("height,above", "1004.5,sea"), 1004.5, "sea"],
    [table("alt,Above,uom", "100,AGL,feet"), 30.48, "ground"],
    [table("height,above", ",sea")],
    [point({ height: 1004.5, above: "sea" }), 1004.5, "sea"],
    [point({ height: 1004.5, above: "sea" }, 1004.5), 1004.5, "sea"],
    [point({ height: 100, units: "ft" }), 30.48],
    [point({ above: "ground", unit: "ft" }, 30), 30, "ground"],
    [placemark({ height: 30 }, "absolute"), 30],
    [placemark({ height: 1004, above: "sea" }, "clampToGround"), 1004, "sea"],
  ];
  for (const [text, height, above] of cases) deepEqual(await read(folder, text), [height, above], text);
});

testWithFolder("what looks like a height and is passed over gets a warning", async (folder) => {
  const cases = [
    ...["alt", "elevation (m)", "elevation AMSL", "z", "ground height", "rx height", "Antenna (m)", "roofheight"]
      .map((heading) => [table(heading, 100), undefined, `"${heading}" in`]),
    [table("height,altitude AMSL", "30,900"), 30, `"altitude AMSL" in`],
    [table("height AMSL,height AGL", "930,30"), 30, `"height AMSL" in`],
    [table("height,datum", "130,MSL"), 130, `"datum" in`],
    [table("height,height ref", "130,MSL"), 130, `"height ref" in`],
    [table("above", "sea"), undefined, `"above" in`],
    [table("altitude AMSL", 900), 900, "not as the ground's"],
    [point({}, 900), undefined, "altitudes in"],
    [point({ height: 30, above: "sea" }, 900), 30, "not their heights"],
    ["1.5,2.5,30\n", undefined, "no header"],
  ];
  for (const [text, height, warning] of cases) {
    const [got, , ...heard] = await read(folder, text);
    deepEqual([got, heard.map((each) => each.includes(warning))], [height, [true]], `${text} ${heard}`);
  }
});

testWithFolder("a height that cannot be placed is refused", async (folder) => {
  const cases = [
    [table("height above takeoff", 30), /above "takeoff"; it must be ground, sea or ellipsoid/],
    [table("height,above", "30,roof"), /line 2: its height is above "roof"/],
    [table("height,unit", "30,cubits"), /"cubits" under "unit"/],
    [table("height (storeys)", 3), /"height \(storeys\)" is unknown/],
    [table("height,mast", "3,4"), /say the same/],
    [`${table("alt,above", "900,sea")}3,4,900,\n`, /line 3: nothing says/],
  ];
  for (const [text, error] of cases) await rejects(read(folder, text), error);
});

testWithFolder("a reference that is asked for wins over the file's, with a warning", async (folder) => {
  const text = table("height AGL (m)", 120);
  const [height, above, warning] = await read(folder, text, { above: "sea" });
  deepEqual([height, above], [120, "sea"]);
  match(warning, /above ground, but they are taken as above sea/);
  deepEqual(await read(folder, text, { above: "ground" }), [120, "ground"]);
});

testWithFolder("each observer and transmitter stands above its own reference", async (cwd) => {
  const at = "36.586,-84.267";
  await loadGeoid();
  const ground =
    viewshed(await openElevation("builtin:sample"), { at, height: 0, radius: 200 }).summary.observers[0].eye;
  const gps = ground + 30 + loadedGeoid().heightAt(36.586, -84.267);
  const rows = ["30,ground", `${ground + 30},sea`, `${gps},ellipsoid`, ",sea"].map((cells) => `${at},${cells}\n`);
  Deno.writeTextFileSync(`${cwd}/a.csv`, `lat,lon,height,above\n${rows.join("")}`);
  const shared = ["builtin:sample", "--radius", "1km", "--height", "30", "--json"];
  const ask = async (...args) => JSON.parse(await hypsoOutput([...args, ...shared], { cwd }));
  for (const { eye } of (await ask("viewshed", "--observers", "a.csv")).observers) near(eye, ground + 30, 0.01);
  for (const { height } of (await ask("radio", "--sites", "a.csv", "--frequency", "900")).sites) near(height, 30, 0.01);
  const drawn = await hypso(["viewshed", "builtin:sample", "--observers", "a.csv", "--radius", "1km", "-o", "a.png"], {
    cwd,
  });
  equal(drawn.code, 0, drawn.err);
});

testWithFolder("a layer's reference is held against its file's", async (folder) => {
  Deno.writeTextFileSync(`${folder}/a.csv`, "lat,lon,height AGL\n36.586,-84.267,1100\n");
  const shared = { source: "builtin:sample", radius: 500, above: "sea" };
  const layers = [
    { type: "viewshed", observers: `${folder}/a.csv`, ...shared },
    { type: "radio", sites: `${folder}/a.csv`, frequency: 900, ...shared },
  ];
  for (const layer of layers) {
    const heard = [];
    await render({ layers: [layer] }, { onWarning: (message) => heard.push(message) });
    match(heard.join(), /taken as above sea/);
  }
});
