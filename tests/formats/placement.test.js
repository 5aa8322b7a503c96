import { deepEqual, equal, throws } from "node:assert/strict";
import { systemNamed } from "../../lib/formats/placement/crsName.ts";
import { featuresOf } from "../../lib/formats/features/geojson.ts";
import { readWorldFile } from "../../lib/formats/placement/placePicture.ts";
import { testWithFolder } from "../support/harness.js";

const RING = [[0, 0], [1, 0], [0, 1], [0, 0]];
const wkt = (datum, meridian = 0) =>
  `GEOGCS["unknown",DATUM["${datum}",SPHEROID["x",6378137,298.26]],PRIMEM["x",${meridian}],UNIT["Degree",0.01745]]`;
const transverseMercator = (meridian, unit = "Meter") =>
  `PROJCS["unknown",${wkt("D_WGS_1984")},PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],
  PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",${meridian}],PARAMETER["Scale_Factor",0.9996],
  PARAMETER["Latitude_Of_Origin",0.0],UNIT["${unit}",1.0]]`;
const featureOf = (type, coordinates, crs) => featuresOf({ type, coordinates, crs }, "a.json")[0];

Deno.test("longitude and latitude are recognised in each spelling", () => {
  const names = [
    "epsg:4326",
    "EPSG 4269",
    "4326",
    "EPSG:4326+5773",
    "urn:ogc:def:crs:EPSG::4326",
    "urn:ogc:def:crs:EPSG:6.6:4326",
    "urn:ogc:def:crs:OGC:1.3:CRS84",
    "http://www.opengis.net/def/crs/EPSG/0/4326",
    "http://www.opengis.net/gml/srs/epsg.xml#4326",
    "https://spatialreference.org/ref/epsg/4326/proj4/",
    "WGS 84",
    "+proj=longlat +datum=WGS84 +no_defs",
    "+proj=longlat +ellps=GRS80 +towgs84=0,0,0",
    wkt("WGS_1984"),
    `COMPD_CS["with heights",${wkt("WGS_1984")},VERT_CS["EGM96",AUTHORITY["EPSG","5773"]]]`,
    wkt("D_North_American_1983"),
  ];
  for (const name of names) deepEqual(systemNamed(name), { kind: "degrees" }, name);
});

Deno.test("other datums, meridians and units are not taken for WGS 84", () => {
  const names = [
    "EPSG:4267",
    "EPSG:43260",
    "EPSG:32661",
    "urn:ogc:def:crs:EPSG::27700",
    "+proj=longlat +datum=NAD27",
    "+proj=longlat +ellps=GRS80 +towgs84=-199,74,246",
    "+proj=longlat +datum=WGS84 +pm=paris",
    "+proj=utm +zone=17 +units=ft",
    wkt("North_American_Datum_1927"),
    wkt("WGS_1984", 2.337),
    transverseMercator(-80),
    transverseMercator(-81, "Foot_US"),
  ];
  for (const name of names) equal(systemNamed(name), undefined, name);
});

Deno.test("a UTM zone is recognised in each spelling", () => {
  for (
    const name of ["EPSG:32617", "EPSG:26917", "+proj=utm +zone=17 +datum=WGS84 +units=m", transverseMercator(-81)]
  ) {
    deepEqual(systemNamed(name), { kind: "utm", zone: 17, northern: true }, name);
  }
});

Deno.test("GeoJSON's system may be a name, a code or a link", () => {
  const forms = (code) => [
    { type: "name", properties: { name: `http://www.opengis.net/def/crs/EPSG/0/${code}` } },
    { type: "EPSG", properties: { code } },
    { type: "link", properties: { href: `http://spatialreference.org/ref/epsg/${code}/proj4/` } },
    `EPSG:${code}`,
  ];
  for (const crs of forms(4326)) deepEqual(featureOf("Point", [1, 2], crs).points, [{ lat: 2, lon: 1 }]);
  for (const crs of forms(3857)) throws(() => featureOf("Point", [1, 2], crs), /3857.*not longitude and latitude/);
});

Deno.test("empty parts and rings of GeoJSON are passed over", () => {
  equal(featureOf("MultiPoint", [[], [1, 2]]).points.length, 1);
  equal(featureOf("MultiLineString", [[], RING]).lines.length, 1);
  deepEqual(featureOf("MultiPolygon", [[], [[]], [RING, []]]).polygons, featureOf("Polygon", [RING]).polygons);
  deepEqual(featureOf("Polygon", [[]]).polygons, []);
});

Deno.test("a hole is not taken for a polygon whose outer ring is empty", () => {
  throws(() => featureOf("Polygon", [[], RING]), /empty outer ring/);
});

function writeAuxiliary(folder, system, transform) {
  const xml = `<PAMDataset><SRS>${system}</SRS><GeoTransform>${transform}</GeoTransform></PAMDataset>`;
  Deno.writeTextFileSync(`${folder}/a.png.aux.xml`, xml);
  return `${folder}/a.png`;
}

testWithFolder("a picture is placed by its .aux.xml unless it has a world file", (folder) => {
  const picture = writeAuxiliary(folder, wkt("WGS_1984").replaceAll('"', "&quot;"), " -8.0e+01, 0.5, 0, 44, 0, -0.5");
  deepEqual(readWorldFile(picture, { width: 2 }), { transform: [-80, 0.5, 0, 44, 0, -0.5] });
  Deno.writeTextFileSync(`${folder}/a.pgw`, "1\n0\n0\n-1\n10.5\n19.5\n");
  deepEqual(readWorldFile(picture, { width: 2 }), { transform: [10, 1, 0, 20, 0, -1] });
});

testWithFolder("an .aux.xml that cannot place its picture is refused with the cause", (folder) => {
  const cases = [
    ["EPSG:4326", "1, 2, 3", /a.png.aux.xml": its GeoTransform must be six numbers/],
    ["EPSG:4326", "1, 0, 0, 2, 0, 0", /no area/],
    ["EPSG:4267", "1, 1, 0, 2, 0, -1", /"EPSG:4267".*gdalwarp/],
    ["", "500000, 1, 0, 4000000, 0, -1", /not degrees/],
  ];
  for (const [system, transform, message] of cases) {
    throws(() => readWorldFile(writeAuxiliary(folder, system, transform), { width: 2 }), message);
  }
});
