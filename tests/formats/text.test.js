import { deepEqual, equal, throws } from "node:assert/strict";
import { decodeText } from "../../lib/base/decodeText.ts";
import { formatCSV } from "../../lib/codecs/csv/formatCSV.ts";
import { formatRamp, parseRamp } from "../../lib/drawing/relief/rampFiles.ts";
import { parsePoints } from "../../lib/formats/csv/points.ts";
import { featuresOf } from "../../lib/formats/features/geojson.ts";
import { styleFeatures } from "../../lib/formats/features/simplestyle.ts";
import { LLXY } from "../../mod.ts";
import { savedForms } from "../support/harness.js";

const PLACES = [{ lat: 0.25, lon: 6.5 }, { lat: -12.5, lon: -77.125 }];
const CLEAN = "name,lat,lon\nSão Tomé,0.25,6.5\nLima,-12.5,-77.125\n";
const placesOf = ({ lats, lons }) => lats.map((lat, i) => ({ lat, lon: lons[i] }));

Deno.test("CSV reads the same however a spreadsheet saved it", () => {
  const forms = [
    ...Object.values(savedForms(CLEAN)).map(decodeText),
    "name;lat;lon\nSão Tomé;0,25;6,5\nLima;-12,5;-77,125",
    "sep=;\nname;lat;lon\nSão Tomé;0,25;6,5\nLima;-12,5;-77,125",
    CLEAN.replaceAll(",", "\t"),
    CLEAN.replaceAll(",", " , "),
    `Sites, by lat and lon,\n\n${CLEAN.replace("\nLima", "\n,,\n\nLima")}\n\n`,
    `"name","lat","lon",\n"São Tomé","0,25","6,5",\n"Lima"," -12.5 ","−77.125",`,
  ];
  for (const text of forms) {
    const table = parsePoints(text, "a.csv"), rows = [table.header];
    table.forEachRow((cells) => rows.push(cells));
    deepEqual([formatCSV(rows), placesOf(table)], [CLEAN, PLACES], text);
  }
});

Deno.test("CSV columns are found by their usual names, or with no header by their content", () => {
  for (
    const text of [
      "LONGITUDE (°E),id,Latitude_deg\n6.5,1,0.25\n-77.125,2,-12.5",
      "X,Y\n6.5,0.25\n-77.125,-12.5",
      "lat,lng\n0°15'N,6°30'E\n12 30 S,77:07:30W",
      `site,position\na,"0.25,6.5"\nb,12.5S 77.125W`,
      "0.25,6.5\n-12.5,-77.125",
      "1,0.25,6.5,30\n2,-12.5,-77.125,40",
      "0,25;6,5\n-12,5;-77,125",
      "  0.25   6.5\n-12.5 -77.125",
    ]
  ) deepEqual(placesOf(parsePoints(text, "a.csv")), PLACES, text);
});

Deno.test("a bad CSV row is named by its line, and an ambiguous file by its cause", () => {
  const refuses = (text, pattern) => throws(() => parsePoints(text, "a.csv"), pattern);
  refuses(`title\nname,lat,lon\n"two\nlines",1,2\n\nx,abc,2`, /"a.csv": line 6: the latitude "abc"/);
  refuses("lat,lon\n36.5,(84.5)", /line 2: the longitude "\(84.5\)" is not a number/);
  refuses("lat,lon\n1,\n", /line 2: the longitude is missing/);
  refuses("lat,lon\n-122.4,37.8", /line 2: .*order may be swapped/);
  refuses("lat,lon\n0,25,6,5", /line 2: it has 4 cells/);
  refuses(`lat,lon,note\n1,2,"open`, /line 2 opens a quote/);
  refuses("1.5,2.5,3.5", /3 columns of numbers and no header/);
  refuses("left,up\n1,2", /name two of them lat and lon/);
  refuses("east,north\n1,2", /name them lon and lat, or, .* name their system with --crs/);
  refuses("lat,latitude,lon\n1,2,3", /could all be the place/);
  refuses("", /empty/);
});

Deno.test("text stays text in CSV", () => {
  equal(formatCSV([["=1+1", "-5.5", "@x", "-cmd", 'a,"b"']]), `"'=1+1",-5.5,"'@x","'-cmd","a,""b"""\n`);
});

Deno.test("gdaldem colour files are read with its own names, separators and percentages", () => {
  const text = "# heights\n100%  white\n0,green,128\n/ note\n\n50%:10\t20 30\nNV 1 2 3 4\n";
  for (const form of [text, `My ramp\n${text}`, ...Object.values(savedForms(text)).map(decodeText)]) {
    const ramp = parseRamp(form, "a.txt").fit(-100, 900);
    deepEqual([ramp.stops, ramp.noData], [[[0, 0x8000ff00], [400, 0xff0a141e], [900, 0xffffffff]], 0x04010203]);
    deepEqual(parseRamp(formatRamp(ramp), "b.txt").stops, ramp.stops);
  }
  throws(() => parseRamp("0 red\n10 300 0 0", "a.txt"), /"a.txt": line 2 is "10 300 0 0"/);
  throws(() => parseRamp("# nothing", "a.txt"), /no colour stops/);
});

Deno.test("QGIS exports keep their mode", () => {
  const qgis = (mode) =>
    parseRamp(
      `# QGIS\nINTERPOLATION:${mode}\n100,255,0,0,255,<= 100\n200,0,0,255,255,100 - 200\ninf,0,255,0,255,> 200`,
      "q.txt",
    );
  deepEqual([100, 101, 5000].map((z) => qgis("DISCRETE").colorAt(z)), [0xffff0000, 0xff0000ff, 0xff00ff00]);
  deepEqual([qgis("INTERPOLATED").colorAt(150), qgis("EXACT").colorAt(150), qgis("EXACT").colorAt(200)], [
    0xff800080,
    0,
    0xff0000ff,
  ]);
});

Deno.test("GMT files are read in each of their colour forms", () => {
  for (
    const slice of [
      "0 255 0 0 10 0 0 255",
      "0 255/0/0 10 0/0/255 L",
      "0\tred\t10\t#0000ff ; low",
      "0 0-1-1 10 240-1-1",
      "# COLOR_MODEL = HSV\n0 0 1 1 10 240 1 1",
    ]
  ) {
    const ramp = parseRamp(`${slice}\nB black\nF white\nN 128`, "a.cpt");
    const ends = [ramp.stops[0], ramp.stops.at(-1)];
    deepEqual([ends, ramp.noData], [[[0, 0xffff0000], [10, 0xff0000ff]], 0xff808080], slice);
  }
  throws(() => parseRamp("# COLOR_MODEL = CMYK", "a.cpt"), /only RGB and HSV/);
});

Deno.test("broken GeoJSON names the feature and the cause", () => {
  const refuses = (geometry, pattern, properties = {}) => {
    const features = [{ type: "Feature", geometry: null }, {
      type: "Feature",
      properties: { name: "Hut", ...properties },
      geometry,
    }];
    throws(
      () => styleFeatures(featuresOf({ type: "FeatureCollection", features }, "a.json"), "a.json", {}),
      (error) => {
        return /^Cannot (read GeoJSON|draw) "a.json": feature 2 \("Hut"\)/.test(error.message) &&
          pattern.test(error.message);
      },
    );
  };
  refuses({ type: "Point", coordinates: [500000, 4649776] }, /projected/);
  refuses({ type: "Point", coordinates: [37.8, -122.4] }, /longitude comes first/);
  refuses({ type: "Polygon", coordinates: [[0, 0], [1, 1], [0, 1]] }, /how deeply/);
  refuses({ type: "LineString", coordinates: [[0, 0]] }, /at least 2/);
  refuses({ type: "Pont", coordinates: [0, 0] }, /did you mean "Point"/);
  refuses({ type: "Point", coordinates: [0, 0] }, /marker-color "reddish"/, { "marker-color": "reddish" });
  refuses(
    Array(20).fill().reduce((inner) => ({ type: "GeometryCollection", geometries: [inner] }), {}),
    /more than 16 deep/,
  );
  throws(
    () => featuresOf({ type: "Point", coordinates: [0, 0], crs: { properties: { name: "EPSG:3857" } } }, "a.json"),
    /EPSG:3857/,
  );
});

Deno.test("simplestyle has its defaults, which a layer and then a feature override", () => {
  const polygon = (properties) => ({
    type: "Feature",
    properties,
    geometry: { type: "Polygon", coordinates: [[[0, 0], [1, 0], [0, 1], [0, 0]]] },
  });
  const lookOf = (properties, style) => {
    const [{ fillColor, lineColor, lineWidth }] = styleFeatures(featuresOf(polygon(properties), "a"), "a", { style });
    return [fillColor, lineColor, lineWidth];
  };
  deepEqual(lookOf(null), [0x99555555, 0xff555555, 2]);
  deepEqual(lookOf({ "fill": "f00", "stroke-width": "3" }, { "fill": "blue", "stroke-opacity": 0.2 }), [
    0x99ff0000,
    0x33555555,
    3,
  ]);
  const titled = styleFeatures(featuresOf(polygon({ title: "Field" }), "a"), "a", {});
  titled.generate(new LLXY({ center: { lat: 0, lon: 0 }, scale: 1e7, width: 300, height: 100 }));
  const [, [label]] = titled;
  equal(label.text, "Field");
});

Deno.test("a point's label changes sides rather than run off the map", () => {
  const view = new LLXY({ center: { lat: 0, lon: 0 }, scale: 1e7, width: 300, height: 100 });
  for (const [x, isOnRight] of [[20, true], [150, true], [290, false]]) {
    const geometry = { type: "Point", coordinates: [view.inverse(x, 50).lon, 0] };
    const list = styleFeatures(featuresOf({ type: "Feature", properties: { title: "Airstrip" }, geometry }), "a", {});
    list.generate(view);
    deepEqual([list.contains(x + 25, 50), list.contains(x - 25, 50)], [isOnRight, !isOnRight]);
  }
});
