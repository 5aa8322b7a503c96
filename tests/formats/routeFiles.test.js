import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { chooseRoute } from "../../lib/formats/features/chooseRoute.ts";
import { saveFeatures } from "../../lib/formats/features/saveFeatures.ts";
import { readSites } from "../../lib/formats/features/sites.ts";
import { parseShapes } from "../../lib/formats/features/table.ts";
import { DataError, readRoute, render } from "../../mod.ts";
import { hypso, hypsoOutput, near, random, testWithFolder } from "../support/harness.js";
import { zipOf } from "../support/zip.js";

const bytesOf = (content) => typeof content === "string" ? new TextEncoder().encode(content) : content;
const shapes = (content, options) => parseShapes(bytesOf(content), "-", options);
const route = async (content, options = {}) => chooseRoute(await shapes(content, options), options);
const gpx = (body) => `<?xml version="1.0"?>\n<gpx version="1.1">\n${body}</gpx>`;
const kml = (body) => `<kml><Document>\n${body}</Document></kml>`;
const segment = (...places) =>
  `<trkseg>\n${places.map(([lat, lon]) => `<trkpt lat="${lat}" lon="${lon}"/>\n`).join("")}</trkseg>`;
const line = (inside) => `<Placemark><LineString>${inside}</LineString></Placemark>`;

const GPX = gpx(`<wpt lat="36.6" lon="-84.2"><name>Hut</name></wpt>
<rte><name>A &amp; B</name><rtept lat="36.5" lon="-84.3"><ele>900</ele><name><![CDATA[<start>]]></name></rtept>
<rtept lon='-84.2' lat='36.7'><ele>950.5</ele></rtept></rte>
<trk><name>Walk</name>${segment([36.5, -84.3], [36.51, -84.3])}<trkseg/>${
  segment([36.6, -84.2], [36.61, -84.2])
}</trk>`);
const KML = kml(`<Style id="s"><LineStyle><color>ff0080ff</color><width>4</width></LineStyle></Style>
<StyleMap id="m"><Pair><key>normal</key><styleUrl>#s</styleUrl></Pair></StyleMap>
<Folder><Folder><Placemark><name>Flight</name><styleUrl>#m</styleUrl><gx:MultiTrack><altitudeMode>absolute</altitudeMode>
<gx:Track><gx:coord>1 2 30</gx:coord><gx:coord/><gx:coord>3 4 50</gx:coord></gx:Track>
<gx:Track><gx:coord>5 6 70</gx:coord><gx:coord>7 8 90</gx:coord></gx:Track></gx:MultiTrack></Placemark></Folder></Folder>
<Placemark><MultiGeometry><Point><coordinates>1,2</coordinates></Point><Polygon><outerBoundaryIs><LinearRing>
<coordinates>0,0 1,0 1,1 0,0</coordinates></LinearRing></outerBoundaryIs></Polygon></MultiGeometry></Placemark>`);
const CSV = "name,lat,lon,alt AGL (ft)\nA,36.5,-84.3,1000\nB,36.7,-84.2,50 m\n";

Deno.test("GPX gives routes with names and altitudes, and tracks in parts", async () => {
  await rejects(route(GPX), /1 {2}"A & B", 2 points\n {2}2 {2}"Walk", 4 points/);
  await rejects(route(GPX, { route: 3 }), /no such route/);
  deepEqual(await route(GPX, { route: 1 }), {
    name: "A & B",
    landmarks: [{ lat: 36.6, lon: -84.2, name: "Hut" }],
    parts: [[{ lat: 36.5, lon: -84.3, altitude: 900, name: "<start>" }, { lat: 36.7, lon: -84.2, altitude: 950.5 }]],
  });
  deepEqual((await route(GPX, { route: "Walk" })).parts.map((part) => part.length), [2, 2]);
  for (const [height, above] of [[-31, "sea"], [0, undefined]]) {
    const corrected = GPX.replaceAll("</ele>", `</ele><geoidheight>${height}</geoidheight>`);
    equal((await route(corrected, { route: 1 })).above, above);
  }
});

Deno.test("KML gives tracks, styles and shapes from any folder", async () => {
  const [flight, mixed] = (await shapes(KML)).features;
  deepEqual([flight.properties.stroke, flight.properties["stroke-width"]], ["#ff8000", 4]);
  deepEqual([mixed.points.length, mixed.polygons[0][0].length], [1, 4]);
  const { above, parts } = await route(KML);
  deepEqual([above, parts.map((part) => part.map(({ altitude }) => altitude))], ["sea", [[30, 50], [70, 90]]]);
});

Deno.test("KML's altitude mode says what altitudes mean", async () => {
  const modes = [["absolute", "sea", 9], ["relativeToGround", "ground", 9], ["clampToGround"], [""]];
  for (const [mode, above, altitude] of modes) {
    const got = await route(kml(line(`<altitudeMode>${mode}</altitudeMode><coordinates>1, 2, 9\n3,4,9</coordinates>`)));
    deepEqual([got.above, got.parts[0][0].altitude, got.parts[0][0].lat], [above, altitude, 2]);
  }
  const point = (mode) =>
    `<Placemark><Point><altitudeMode>${mode}</altitudeMode><coordinates>1,2,3</coordinates></Point></Placemark>`;
  const heard = [];
  const mixed = await route(kml(point("absolute") + point("clampToGround")), { onWarning: (m) => heard.push(m) });
  deepEqual(mixed, { parts: [[{ lat: 2, lon: 1 }, { lat: 2, lon: 1 }]] });
  match(heard.join(), /not all measured from the same level/);
});

Deno.test("a KMZ's links are followed only inside it", async () => {
  const link = (href) => `<NetworkLink><Link><href>${href}</href></Link></NetworkLink>`;
  const zip = zipOf({
    "doc.kml": bytesOf(kml(link("layers/a.kml") + link("elsewhere.kml"))),
    "layers/a.kml": bytesOf(kml(link("../doc.kml") + line("<coordinates>1,2 3,4</coordinates>"))),
  });
  const heard = [];
  equal((await shapes(zip, { onWarning: (message) => heard.push(message) })).features.length, 1);
  equal(heard.length, 1);
  match(heard[0], /"elsewhere.kml" is not followed/);
});

Deno.test("a CSV heading gives the unit and the reference of its altitudes", async () => {
  const cases = [
    ["alt AGL (ft)", "ground", 304.8],
    ["AMSL", "sea", 1000],
    ["height_above_takeoff(feet)", "takeoff", 304.8],
    ["HAE", "ellipsoid", 1000],
    ["ele", undefined, 1000],
    ["ground elevation", undefined, undefined],
    ["altitude (furlongs)", undefined, undefined],
  ];
  for (const [heading, above, altitude] of cases) {
    const got = await route(CSV.replace("alt AGL (ft)", heading));
    deepEqual([got.above, got.parts[0][0].altitude, got.parts[0][0].name], [above, altitude, "A"], heading);
    if (altitude) equal(got.parts[0][1].altitude, 50);
  }
  for (const cell of ["1,900.5", "1.900,5", "1 900,5"]) {
    equal((await route(`lat;lon;alt\n1;2;${cell}\n3;4;5`)).parts[0][0].altitude, 1900.5);
  }
  await rejects(route("lat;lon;alt\n1;2;1,900\n3;4;5"), /line 2: the altitude "1,900"/);
  equal((await route("lat,lon,part\n1,1,1\n2,2,1\n3,3,2\n4,4,2")).parts.length, 2);
});

Deno.test("a bad or lost point is an error that names its line", async () => {
  const track = (...places) => gpx(`<trk>${segment(...places)}</trk>`);
  const cases = [
    [track([1, 2], ["x", 2]), /line 5: the latitude "x"/],
    [track([1, 2], [120, 30]), /line 5: .* swapped/],
    [track([40, 2], [0, 0], [40, 3]), /line 5: the track jumps to 0, 0/],
    [track([1, 2]), /single point/],
    [gpx(`<trk>\n<trkpt lat="1" lon="2"/></trk>`), /line 4: "trkpt" is in "trk"/],
    [gpx(`<rte>\n<rtpt lat="1" lon="2"/></rte>`), /line 4: "rtpt" is no kind of point/],
    [gpx(`<wpt lat="1"/>`), /line 3: a point has no longitude/],
    [GPX.slice(0, -20), /cut short/],
    [GPX + GPX, /second document/],
    [kml(line("<coordinates>\n1,2\n3 4</coordinates>")), /line 4: "3" is not longitude,latitude/],
    [kml(line("<coordinates>1,2,0,3,4,0</coordinates>")), /line 2: /],
    [kml("<Folder>".repeat(200)), /nest more than 100/],
    [`<!DOCTYPE gpx [<!ENTITY a "b">]>\n<gpx/>`, /declares entities/],
    [CSV.replace("1000", "high"), /line 2: the altitude "high"/],
  ];
  for (const [text, message] of cases) await rejects(route(text), message);
  equal((await route(track([40, 2], [0, 0], ["", 1], [40, 3]), { lenient: true })).parts[0].length, 2);
});

Deno.test("a track is drawn the short way over the dateline", async () => {
  const text = gpx(`<trk>${segment([1, 179.5], [1, -179.5])}</trk>`);
  equal((await shapes(text)).features[0].lines[0][1].lon, 180.5);
  equal((await route(text)).parts[0][1].lon, -179.5);
});

Deno.test("a damaged route file is read as places on Earth, or refused with a DataError", async () => {
  const next = random(7);
  const pick = (length) => Math.floor(next() * length);
  const marks = bytesOf(`<>/"&;,- \n!?[]09e`);
  for (const sample of [GPX, KML, CSV, zipOf({ "doc.kml": bytesOf(KML) })].map(bytesOf)) {
    for (let i = 0; i < 400; i++) {
      const bytes = [...sample];
      bytes.splice(pick(bytes.length), pick(4) ** 2, ...i % 3 ? [marks[pick(marks.length)]] : [pick(256)]);
      const read = await shapes(Uint8Array.from(bytes), { lenient: i % 2 === 0 }).catch((error) => {
        ok(error instanceof DataError, error.stack);
      });
      for (const { lat, lon, altitude = 0 } of read?.features.flatMap((f) => [f.points, ...f.lines].flat()) ?? []) {
        ok(Math.abs(lat) <= 90 && Number.isFinite(lon + altitude));
      }
    }
  }
});

testWithFolder("what Hypso writes reads back with its reference", async (folder) => {
  const feature = (coordinates) => ({ properties: {}, geometry: { type: "LineString", coordinates } });
  for (const extension of ["gpx", "kml", "kmz", "csv", "geojson"]) {
    const path = `${folder}/a.${extension}`;
    await saveFeatures(path, [feature([[1, 2, 3], [4, 5, 6]]), feature([[7, 8, 9], [10, 11, 12]])], { above: "sea" });
    const { above, parts } = await readRoute(path, { route: 2 });
    deepEqual([above, parts], ["sea", [[{ lat: 8, lon: 7, altitude: 9 }, { lat: 11, lon: 10, altitude: 12 }]]], path);
  }
});

testWithFolder("an observer's altitude is its height only above the ground", async (folder) => {
  for (const [mode, height, warnings] of [["relativeToGround", 30, 0], ["absolute", undefined, 1]]) {
    const point = `<Point><altitudeMode>${mode}</altitudeMode><coordinates>1,2,30</coordinates></Point>`;
    Deno.writeTextFileSync(`${folder}/a.kml`, kml(`<Placemark><name>Mast</name>${point}</Placemark>`));
    const heard = [];
    const [site] = await readSites(`${folder}/a.kml`, { onWarning: (message) => heard.push(message) });
    deepEqual([site.name, site.at, site.height, heard.length], ["Mast", { lat: 2, lon: 1 }, height, warnings]);
  }
});

testWithFolder("a piped track is profiled part by part, and drawn as its file is", async (cwd) => {
  const table = await hypsoOutput(["profile", "builtin:sample", "-", "--route", "Walk"], { stdin: GPX });
  const last = table.trim().split("\n").at(-1).split(",");
  near(Number(last[0]), 2 * 1109.7, 0.5);
  equal(last[4], "2");
  const stdin = gpx(`<trk><name>Walk</name>${segment([36.5, -84.3], [36.6, -84.2])}</trk>`);
  Deno.writeTextFileSync(`${cwd}/a.gpx`, stdin);
  equal((await hypso(["render", "a.gpx", "--size", "200x200", "-o", "a.png"], { cwd })).code, 0);
  equal((await hypso(["render", "-", "--size", "200x200", "-o", "b.png"], { cwd, stdin })).code, 0);
  deepEqual(Deno.readFileSync(`${cwd}/a.png`), Deno.readFileSync(`${cwd}/b.png`));
});

testWithFolder("a bad style in a table is not blamed on GeoJSON", async (folder) => {
  await Deno.writeTextFile(`${folder}/a.csv`, "lat,lon,marker-color\n59.1,6.1,nope\n");
  const layers = [{ type: "geojson", source: `${folder}/a.csv` }];
  await rejects(render({ layers }), /Cannot draw ".*a.csv": feature 1 has marker-color "nope"/);
});

testWithFolder("a file of lines is refused as sites, with the way out", async (folder) => {
  await Deno.writeTextFile(`${folder}/a.gpx`, gpx(`<trk>${segment([1, 2], [3, 4])}</trk>`));
  await rejects(readSites(`${folder}/a.gpx`), /only lines; save the places as waypoints/);
});
