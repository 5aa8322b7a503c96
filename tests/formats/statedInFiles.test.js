// What a file states is used, or named in a warning, or refused.
import { deepEqual, equal, match, notDeepEqual, rejects, throws } from "node:assert/strict";
import { parsePoints } from "../../lib/formats/csv/points.ts";
import { readTransmitters } from "../../lib/questions/radio/sitesFile.ts";
import { readRoute } from "../../mod.ts";
import { hypso, near, testWithFolder } from "../support/harness.js";

const table = (headings, first, second = first) => `lat,lon,${headings}\n1,2,${first}\n3,4,${second}\n`;
const kml = (shape) => `<kml xmlns:gx="g"><Placemark>${shape}</Placemark></kml>`;
const line = (inside) => kml(`<LineString>${inside}<coordinates>2,1,1000 4,3,1000</coordinates></LineString>`);
const feature = (properties) => ({
  type: "Feature",
  properties,
  geometry: { type: "LineString", coordinates: [[2, 1, 2500], [4, 3, 2500]] },
});
const ABSOLUTE = "<altitudeMode>absolute</altitudeMode>";

async function read(reader, folder, text, options) {
  const path = `${folder}/${/^[<{]/.test(text) ? "file" : "file.csv"}`;
  Deno.writeTextFileSync(path, text);
  const heard = [];
  return [await reader(path, { ...options, onWarning: (each) => heard.push(each) }), heard.join("\n")];
}

testWithFolder("a route's unit and reference are found wherever its file has them", async (folder) => {
  const bare = table("alt", 2500);
  const cases = [
    [`Altitudes in feet AMSL\n${bare}`, 762, "sea"],
    [`# Survey 3 (all heights are in ft above ground)\n${bare}`, 762, "ground"],
    [`Units,ft\n${bare}`, 762],
    [`Distances in km, altitudes in feet\n${bare}`, 762],
    [`Sea cliffs, 12 km\nTakeoff altitude 100 m\n${bare}`, 2500],
    [`Survey at 400 ft\n${bare}`, 2500, undefined, /speaks of feet/],
    [`Altitudes in feet\n${table("alt (m)", 2500)}`, 2500, undefined, /contradicts/],
    [table("alt,name", "9,A", "9,Total"), 9, undefined, /row of totals/],
    [table("alt,altitudemode", "50,1"), 50, undefined, /"altitudemode" is not used/],
    [table("alt,", "2500,ft"), 762],
    [table("alt,note", "2500,ft"), 2500, undefined, /"note" speaks of feet/],
    [table("alt,ref", "50,AGL"), 50, "ground"],
    [table("alt,ref", "50,A12"), 50],
    [table("alt,kind", "50,AGL"), 50, undefined, /"kind" is not used/],
    [table("alt,ref", "50,AGL", "900,AMSL"), 50],
    ["lat;lon;alt\n1,5;2,5;1.200\n3,5;4,5;950\n", 1200],
    ["lat;lon;alt\n1.5;2.5;1.200\n3.5;4.5;950\n", 1.2],
    ["X [m],Y [m],Alt. ASL [m],Alt. AGL [m],xcoord,ycoord\n5e5,4e6,nan,30,2,1\n5e5,4e6,nan,30,4,3\n", 30, "ground"],
    [JSON.stringify(feature({ units: "ft", ref: "AMSL" })), 762, "sea", /are feet/],
    [JSON.stringify({ type: "FeatureCollection", units: "feet", features: [feature({})] }), 762, undefined, /are feet/],
    [JSON.stringify(feature({ elevation: 1, elevation_unit: "ft" })), 2500],
    [line(`<gx:altitudeOffset>-400</gx:altitudeOffset>${ABSOLUTE}`), 600, "sea"],
    [line(`<lift>9</lift>${ABSOLUTE}`), 1000, "sea", /"lift" is not used/],
    [line(""), undefined, undefined, /no altitudeMode/],
  ];
  for (const [text, altitude, above, warning = /^$/] of cases) {
    const [route, heard] = await read(readRoute, folder, text);
    deepEqual([route.parts[0][0].altitude?.toFixed(3), route.above], [altitude?.toFixed(3), above], text);
    match(heard, warning, text);
  }
  equal((await read(readRoute, folder, line(""), { above: "sea" }))[0].parts[0][0].altitude, 1000);
});

testWithFolder("altitudes that are in doubt are refused", async (folder) => {
  const cases = [
    [table("alt", "2500 ft", "2600"), /line 3.*others are in ft/],
    [`Everything in feet\n${table("alt", 2500)}`, /speaks of feet/],
    [table("alt,ref", "50,AGL", "900,AMSL"), /same level/],
    ["lat;lon;alt\n1,5;2,5;1.200\n3,5;4,5;950.5\n", /both decimal commas and decimal points/],
  ];
  for (const [text, error] of cases) await rejects(read(readRoute, folder, text, { above: "sea" }), error);
});

testWithFolder("a route has the legs that extensions add", async (folder) => {
  const track = (lon) => `<gx:Track><gx:coord>${lon} 1 5</gx:coord><gx:coord>${lon} 2 5</gx:coord></gx:Track>`;
  for (const [flag, lengths] of [[0, [2, 2]], [1, [4]]]) {
    const tracks = `${ABSOLUTE}<gx:interpolate>${flag}</gx:interpolate>${track(1)}${track(2)}`;
    const [{ parts }] = await read(readRoute, folder, kml(`<gx:MultiTrack>${tracks}</gx:MultiTrack>`));
    deepEqual(parts.map((part) => part.length), lengths);
  }
  const [{ parts: [points] }, heard] = await read(
    readRoute,
    folder,
    `<gpx xmlns:gpxx="g"><rte><rtept lat="0" lon="1"><ele>100</ele><extensions><gpxx:RoutePointExtension>
    <gpxx:rpt lat="0" lon="1"/><gpxx:rpt lat="0" lon="2"/></gpxx:RoutePointExtension></extensions></rtept>
    <rtept lat="0" lon="5"><ele>500</ele></rtept></rte></gpx>`,
  );
  deepEqual(points.map(({ lon, altitude }) => [lon, Math.round(altitude)]), [[1, 100], [2, 200], [5, 500]]);
  match(heard, /even climb/);
});

Deno.test("places are read in the notation that their headings give", () => {
  const texts = [
    "name,Latitude,,,Longitude,,\nA,28,16,21,-16,38,33",
    "Latitude,,,,Longitude,,,\ndeg,min,sec,,deg,min,sec,\n28,16,21,N,16,38,33,W",
    "lat;;lon;\n28;16,35;-16;38,55",
    "lat (DD.MMSS),lon (DD.MMSS)\n28.1621,-16.3833",
    "lat (DD.MMmm),lon (DD.MMmm)\n28.1635,-16.3855",
    "lat (DDMMSS),lon (DDDMMSS)\n281621,-163833",
    "lat (ddmm.mm),lon (dddmm.mm)\n2816.35N,01638.55W",
    "lat (DD.dddd),lon (WGS 84)\n28.2725,-16.6425",
  ];
  for (const text of texts) {
    const { lats, lons } = parsePoints(text, "a", { onWarning: (warning) => equal(warning, undefined) });
    near(lats[0], 28.2725, 1e-9);
    near(lons[0], -16.6425, 1e-9);
  }
  throws(() => parsePoints("lat (NAD27),lon (NAD27)\n1,2", "a"), /on NAD27/);
  throws(() => parsePoints("lat,lon,datum\n1,2,ED50", "a"), /on ED50/);
  throws(() => parsePoints("lat (rad),lon (rad)\n1,2", "a"), /not in degrees/);
  const heard = [];
  parsePoints("lat (Pico),lon\n1,2", "a", { onWarning: (each) => heard.push(each) });
  match(heard.join(), /"lat \(Pico\)" is not understood/);
});

testWithFolder("every column of a file of sites is read or named", async (folder) => {
  const text = table("Output (W),dBi,tower,Output,Ausgang,notes", "100,6,30 m,145.6,5,new");
  const [[site], heard] = await read(readTransmitters, folder, text);
  deepEqual(site, { at: { lat: 1, lon: 2 }, height: 30, power: 50, gain: 6 });
  match(heard, /^Not used in .*: "Output", "Ausgang"; .*$/);
  match((await read(readTransmitters, folder, table("tower", "North 1")))[1], /"tower" in .* is not used/);
  equal((await read(readTransmitters, folder, table("Output （W）", "1 000")))[0][0].power, 60);
  await rejects(read(readTransmitters, folder, table("height", 3798)), /a mast of 3,798 m/);
  match((await read(readTransmitters, folder, table("height", 600)))[1], /masts of over 300 m/);
  equal((await read(readTransmitters, folder, table("height AGL", 900)))[1], "");
});

testWithFolder("points with only names get labels on request, and a hint without", async (cwd) => {
  const geometry = { type: "Point", coordinates: [2, 1] };
  Deno.writeTextFileSync(
    `${cwd}/a.geojson`,
    JSON.stringify({ type: "Feature", properties: { name: "Top" }, geometry }),
  );
  const draw = (...args) => hypso(["render", "a.geojson", "--size", "100", ...args], { cwd });
  match((await draw("-o", "a.png")).err, /--label name/);
  equal((await draw("-o", "b.png", "--label", "name")).err.includes("label"), false);
  notDeepEqual(Deno.readFileSync(`${cwd}/a.png`), Deno.readFileSync(`${cwd}/b.png`));
});
