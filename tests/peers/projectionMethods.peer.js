import { deepEqual, ok } from "node:assert/strict";
import { DataError } from "../../lib/base/DataError.ts";
import { pathOf } from "../../lib/base/paths.ts";
import { TIFFDirectory } from "../../lib/codecs/tiff/TIFFDirectory.ts";
import { buildSystem } from "../../lib/formats/placement/buildSystem.ts";
import { geoKeysIn } from "../../lib/formats/tiff/geoTags.ts";
import { fileSource } from "../../lib/io/byteSource.ts";

const ORIGIN = "+lon_0=10 +x_0=1000 +y_0=2000";
const METHODS = [
  "eqc",
  "eqc +lat_ts=40",
  "eqc +lat_ts=40 +lat_0=20",
  "eqc +lat_ts=40 +R=6378137",
  "eqc +lat_ts=40 +units=ft",
  "cea +lat_ts=30",
  "merc +lat_ts=30",
  "merc +k_0=0.99",
  "mill",
  "gall",
  "sinu",
  "moll",
  "robin",
  "eck4",
  "eck6",
  "vandg",
  "eqearth",
  "natearth",
  "wintri",
  "tmerc +lat_0=40 +k_0=0.999",
  "cass +lat_0=44",
  "poly +lat_0=40",
  "bonne +lat_1=40",
  "aea +lat_0=30 +lat_1=35 +lat_2=50",
  "eqdc +lat_0=30 +lat_1=35 +lat_2=50",
  "lcc +lat_0=30 +lat_1=35 +lat_2=50",
  "lcc +lat_0=40 +lat_1=40 +k_0=0.999",
  "laea +lat_0=40",
  "aeqd +lat_0=40",
  "gnom +lat_0=40",
  "ortho +lat_0=40",
  "stere +lat_0=40 +k_0=0.999",
  "sterea +lat_0=40 +k_0=0.999",
  "stere +lat_0=90 +lat_ts=70",
  "stere +lat_0=90 +k_0=0.994",
  "somerc +lat_0=44",
  "omerc +lat_0=44 +lonc=10 +alpha=30 +gamma=20",
  "omerc +lat_0=44 +lonc=10 +alpha=30 +no_uoff",
  "gnom +lat_0=40 +R=6378137",
  "ortho +lat_0=40 +R=6378137",
  "sinu +R=6378137",
  "geos +h=35785831",
];
const CODES = ["ESRI:102421", "ESRI:102422", "ESRI:54001", "ESRI:54002", "EPSG:4087", "EPSG:32662", "EPSG:6933"];
const NAMES = [...METHODS.map((method) => `+proj=${method} ${ORIGIN}`), ...CODES];
const PLACE = { lat: 45, lon: 12 };
const MAX_MISS_METERS = 0.5;

function statementsOf(stem, name) {
  const tags = TIFFDirectory.open(fileSource(`${stem}.tif`), (cause) => new DataError(cause));
  return {
    tif: { geoKeys: geoKeysIn(tags, () => {}) },
    asc: { text: Deno.readTextFileSync(`${stem}.prj`) },
    text: { text: name },
  };
}

Deno.test("each method of projection is placed as GDAL places it, or is refused", async () => {
  const folder = Deno.makeTempDirSync();
  const script = pathOf(new URL("projectionMethods.py", import.meta.url));
  const cases = JSON.stringify(NAMES.map((name) => [name, PLACE.lat, PLACE.lon]));
  const { stdout } = new Deno.Command("/usr/bin/python3", { args: [script, folder, cases], stderr: "inherit" })
    .outputSync();
  const answers = new TextDecoder().decode(stdout).trim().split("\n").map((line) => JSON.parse(line));
  const misplaced = [];
  let placed = 0;
  for (const [i, name] of NAMES.entries()) {
    const whole = name.startsWith("+") && !name.includes("+R=") ? `${name} +datum=WGS84` : name;
    for (const [form, stated] of Object.entries(statementsOf(`${folder}/${i}`, whole))) {
      const wanted = answers[i][form];
      const built = wanted && await buildSystem(stated).catch(() => undefined);
      if (!built?.system) continue;
      const { x, y } = built.system.forward(PLACE.lat, PLACE.lon);
      const miss = Math.hypot(x - wanted[0], y - wanted[1]);
      const back = built.system.inverse(x, y);
      if (miss < MAX_MISS_METERS && Math.hypot(back?.lat - PLACE.lat, back?.lon - PLACE.lon) < 1e-5) placed++;
      else misplaced.push(`${name} as ${form}: ${miss} m`);
    }
  }
  Deno.removeSync(folder, { recursive: true });
  deepEqual(misplaced, []);
  ok(placed >= 100, `only ${placed} are placed`);
});
