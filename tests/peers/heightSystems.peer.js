// Needs Debian's gdal-bin, python3-gdal and python3-pyproj.
import { deepEqual, equal, ok } from "node:assert/strict";
import { buildSystem } from "../../lib/formats/placement/buildSystem.ts";
import { verticalOfText } from "../../lib/formats/placement/verticalSystem.ts";
import { elevationAt, extractToFile, loadGeoid, openElevation } from "../../mod.ts";
import { near, output, testWithFolder } from "../support/harness.js";

const python = async (code) => JSON.parse(await output("/usr/bin/python3", ["-c", code]));

/** Each code with its metres up, whether it is ellipsoidal, its horizontal code and its WKT in each dialect. */
const EVERY_SYSTEM = `
import json, pyproj
def texts(crs):
    for dialect in ["WKT2_2019", "WKT2_2015", "WKT1_GDAL", "WKT1_ESRI"]:
        try: yield crs.to_wkt(dialect)
        except pyproj.exceptions.CRSError: pass
rows = []
for kind in ["GEOGRAPHIC_3D_CRS", "COMPOUND_CRS"]:
    for code in pyproj.get_codes("EPSG", kind):
        crs = pyproj.CRS.from_epsg(code)
        axis = crs.axis_info[2]
        up = axis.unit_conversion_factor * (-1 if axis.direction == "down" else 1)
        flat = crs.sub_crs_list[0].to_epsg() if crs.is_compound else None
        rows.append([int(code), up, not crs.is_compound, flat, [text for text in texts(crs) if text]])
print(json.dumps(rows))`;

/** How many degrees apart two systems put some coordinates. Codes would not do, since EPSG renumbers datums. */
async function offsetBetween(...codes) {
  const [a, b] = await Promise.all(codes.map(async (code) => {
    const { system } = await buildSystem({ text: `EPSG:${code}` });
    return system?.inverse(10, 10) ?? { lat: 10, lon: 10 };
  }));
  return Math.hypot(a.lat - b.lat, a.lon - b.lon);
}

Deno.test("every three-dimensional and compound system means what it does to PROJ, in every form", async () => {
  const rows = await python(EVERY_SYSTEM);
  ok(rows.length > 500);
  for (const [code, up, isEllipsoidal, flat, texts] of rows) {
    if (flat) near(await offsetBetween(code, flat), 0, 1e-4, `EPSG:${code}`);
    for (const text of [`EPSG:${code}`, ...texts]) {
      const { metres, isDepth, above } = verticalOfText(text) ?? {};
      near(isDepth ? -metres : metres, up, 1e-9, text);
      equal(above, isEllipsoidal ? "ellipsoid" : "sea", text);
    }
  }
});

/** Has GDAL write a grid of 100s, with some options. */
async function create(cwd, name, crs, box, options = []) {
  const made = ["-q", "-of", "GTiff", "-outsize", "4", "4", "-ot", "Float32", "-burn", "100", "plain.tif"];
  await output("gdal_create", made, { cwd });
  const place = ["-a_srs", crs, "-a_ullr", ...box.map(String)];
  await output("gdal_translate", ["-q", ...place, ...options, "plain.tif", name], { cwd });
  return `${cwd}/${name}`;
}

const FORMS = [["a.tif"], ["b.tif", ["-co", "GEOTIFF_KEYS_FLAVOR=ESRI_PE"]], ["c.asc"], ["d.bil", ["-of", "EHdr"]]];

testWithFolder("GDAL's files with heights of each kind are read, and their extracts too", async (cwd) => {
  const place = { lat: 34, lon: -118 };
  const ellipsoid = 100 - (await loadGeoid()).heightAt(place.lat, place.lon);
  const utm = [407000, 3763000, 408000, 3762000];
  const systems = [
    ["EPSG:7912", [-118.1, 34.1, -117.9, 33.9], ellipsoid],
    [await python("import json, pyproj; print(json.dumps(pyproj.CRS(32611).to_3d().to_wkt()))"), utm, ellipsoid],
    ["EPSG:32611+4979", utm, ellipsoid],
    ["EPSG:32611+5715", utm, -100],
    ["EPSG:8718", [6561000, 1823000, 6562000, 1822000], 30.48],
    ["EPSG:3857", [-13136000, 4029000, -13135000, 4028000], 100],
    ["ESRI:54009", [-10529000, 4109000, -10528000, 4108000], 100],
  ];
  for (const [i, [crs, box, height]] of systems.entries()) {
    for (const [name, options] of FORMS) {
      const heights = await openElevation(await create(cwd, i + name, crs, box, options));
      near(elevationAt(heights, place), height, 0.05, `${name} in ${crs}`);
      await extractToFile(heights, `${cwd}/out.tif`);
      near(elevationAt(await openElevation(`${cwd}/out.tif`), place), height, 0.05, `extract of ${name} in ${crs}`);
      const { coordinateSystem, wgs84Extent } = JSON.parse(await output("gdalinfo", ["-json", "out.tif"], { cwd }));
      equal(verticalOfText(coordinateSystem.wkt), undefined);
      near(wgs84Extent.coordinates[0][0][0], place.lon, 0.5, `GDAL's place for ${name} in ${crs}`);
    }
  }
});

testWithFolder("GDAL reads metres on a grid in feet", async (cwd) => {
  const path = await create(cwd, "a.tif", "EPSG:8718", [6561000, 1823000, 6562000, 1822000]);
  await extractToFile(await openElevation(path), `${cwd}/out.tif`);
  const { bands } = JSON.parse(await output("gdalinfo", ["-json", "out.tif"], { cwd }));
  deepEqual(bands.map(({ unit }) => unit), ["metre"]);
});
