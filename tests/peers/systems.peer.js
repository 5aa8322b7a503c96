import { ok } from "node:assert/strict";
import { fromFile } from "geotiff";
import { declaredSystem, systemOf } from "../../lib/formats/placement/systems.ts";
import { loadGeoid } from "../../mod.ts";

/** A code, a place in its area, and the metres by which PROJ may differ, since it has grids of shifts for some. */
const GRIDS = [
  [27700, 56.8, -5, 3],
  [29903, 53.3, -6.3, 3],
  [2157, 53.3, -6.3, 1],
  [2056, 46.5, 8, 2],
  [21781, 46.5, 8, 3],
  [31467, 48.5, 9, 3],
  [31287, 47.3, 13, 3],
  [28992, 52, 5, 1],
  [31370, 50.5, 4.5, 2],
  [2154, 45, 6, 1],
  [27572, 45, 3, 4],
  [3003, 44, 10, 3],
  [23030, 40, -4, 10],
  [3035, 60, 20, 1],
  [3021, 60, 15, 2],
  [5514, 50, 15, 10],
  [23700, 47, 19, 2],
  [2100, 38, 23, 1],
  [30169, 35.7, 139.7, 3],
  [6677, 35.7, 139.7, 1],
  [20255, -37, 145, 5],
  [20350, -32, 116, 3],
  [28355, -37, 145, 1],
  [27200, -41, 174, 5],
  [2193, -41, 174, 1],
  [2263, 40.7, -74, 2],
  [26931, 58, -134, 2],
  [26713, 39, -105, 12],
  [26706, 64, -147, 3],
  [24306, 23, 91, 3],
  [6991, 32, 35, 1],
  [5070, 39, -105, 2],
  [3413, 72, -40, 0.1],
  [3031, -78, 160, 0.1],
  [3857, 60, 20, 0.1],
  [3395, 60, 20, 0.1],
  [32733, -20, 14, 0.1],
  [4277, 52, -1, 3],
  [4301, 35.7, 139.7, 3],
  [4807, 45, 3, 4],
];

/** What cannot be read for certain. */
const REFUSED = [...[2056, 21781, 23700, 26931].map((code) => `${code} by WKT 2`), "27572 by keys", "4807 by keys"];

/** Says each system in four ways, the last being a GeoTIFF that has parameters and no code for its projection. */
const DESCRIBE = `
import json, sys, pyproj
from osgeo import gdal, osr
for code, lat, lon, _ in json.loads(sys.argv[1]):
    crs = pyproj.CRS(code)
    plain = crs.to_json_dict()
    del plain["id"]
    plain["name"] = "Unnamed"
    plain.get("conversion", {}).pop("id", None)
    plain = pyproj.CRS(plain)
    tiff = gdal.GetDriverByName("GTiff").Create(f"{sys.argv[2]}/{code}.tif", 1, 1)
    tiff.SetProjection(plain.to_wkt())
    tiff = None
    xy = pyproj.Transformer.from_crs(4326, code, always_xy=True).transform(lon, lat)
    texts = {"code": f"EPSG:{code}", "Esri": crs.to_wkt("WKT1_ESRI"), "WKT 2": plain.to_wkt()}
    print(json.dumps({"xy": xy, "texts": texts}))
`;

function python(...args) {
  const { success, stdout, stderr } = new Deno.Command("/usr/bin/python3", { args: ["-c", ...args] }).outputSync();
  ok(success, new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout).trim().split("\n").map((line) => JSON.parse(line));
}

async function geoKeysIn(path) {
  const tiff = await fromFile(path);
  const { fileDirectory } = await tiff.getImage();
  const directory = await fileDirectory.loadValue("GeoKeyDirectory");
  const keys = {};
  for (let at = 4; at < directory.length; at += 4) {
    const [key, tag, count, value] = directory.slice(at, at + 4);
    const values = tag ? (await fileDirectory.loadValue(tag)).slice(value, value + count) : [value];
    keys[key] = count === 1 ? values[0] : values;
  }
  await tiff.close();
  return keys;
}

Deno.test("grids lie where PROJ puts them, however they are stated", async () => {
  const folder = Deno.makeTempDirSync();
  const answers = python(DESCRIBE, JSON.stringify(GRIDS), folder);
  const faults = [];
  for (const [i, [code, lat, lon, limit]] of GRIDS.entries()) {
    const { xy: [x, y], texts } = answers[i];
    const ways = Object.entries(texts).map(([way, text]) => [way, { text }]);
    ways.push(["keys", { geoKeys: await geoKeysIn(`${folder}/${code}.tif`) }]);
    for (const [way, stated] of ways) {
      if (REFUSED.includes(`${code} by ${way}`)) {
        ok((await declaredSystem(stated, "a.tif")).fault.message.includes("--source-crs"));
        continue;
      }
      const { system } = await systemOf({ ...stated, middle: { x, y } });
      const own = system.forward(lat, lon);
      const back = system.inverse(x, y);
      const there = Math.hypot(own.x - x, own.y - y) * (system.metersPerUnit ?? 1e5);
      const here = Math.hypot(back?.lat - lat, (back?.lon - lon) * Math.cos(lat * Math.PI / 180)) * 111e3;
      if (!(there < limit && here < limit)) faults.push(`${code} by ${way}: ${there} m and ${here} m`);
    }
  }
  Deno.removeSync(folder, { recursive: true });
  ok(faults.length === 0, faults.join("\n"));
});

Deno.test("the geoid is PROJ's EGM96", async () => {
  const places = Array.from({ length: 500 }, (_, i) => [i * 0.36 - 89.9, i * 77.77 % 360 - 180]);
  const script = `
import json, sys, pyproj
shift = pyproj.Transformer.from_pipeline("+proj=vgridshift +grids=egm96_15.gtx +multiplier=1")
for lat, lon in json.loads(sys.argv[1]): print(shift.transform(lon, lat, 0)[2])`;
  const geoid = await loadGeoid();
  python(script, JSON.stringify(places)).forEach((height, i) => {
    ok(Math.abs(geoid.heightAt(...places[i]) - height) < 0.02, `${places[i]}`);
  });
});
