// Needs Debian's gdal-bin and python3-gdal.
import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { CellCache } from "../../lib/dted/CellCache.ts";
import { DataError, decodeImage, elevationAt, openElevation, renderToFile } from "../../mod.ts";
import { near, output, random, ROOT, testWithFolder } from "../support/harness.js";
import { cacheOf, heightsIn, placedGeoTIFF } from "../support/tiff.js";

const CELL = `${ROOT}/testdata/dted/w085/n36.dt0`;
const read = (path, options = {}) => placedGeoTIFF(path, new CellCache(options));
const variants = async (cwd, kind) =>
  (await output("/usr/bin/python3", [
    `${ROOT}/tests/peers/tiffVariants.py`,
    kind,
  ], { cwd })).trim().split("\n");

async function translated(cwd, options) {
  await output("gdal_translate", ["-q", ...options.split(" "), CELL, "a.tif"], {
    cwd,
  });
  return `${cwd}/a.tif`;
}

testWithFolder(
  "every variant of GeoTIFF gives GDAL's heights, voids and place",
  async (cwd) => {
    const wrong = [];
    for (const [i, options] of (await variants(cwd, "heights")).entries()) {
      const { raster, transform } = await read(`${cwd}/${i}.tif`);
      const expected = new Float32Array(
        Deno.readFileSync(`${cwd}/${i}.raw`).buffer,
      );
      if (
        !heightsIn(raster).every((height, at) => Object.is(height, expected[at]))
      ) wrong.push(options);
      [10, 0.01, 0, 46, 0, -0.01].forEach((value, at) => near(transform[at], value, 1e-9, options));
    }
    deepEqual(wrong, []);
  },
);

testWithFolder(
  "every variant of TIFF picture gives GDAL's colours",
  async (cwd) => {
    for (const [i, options] of (await variants(cwd, "pictures")).entries()) {
      const { data } = await decodeImage(`${cwd}/${i}.tif`);
      const expected = Deno.readFileSync(`${cwd}/${i}.raw`);
      const tolerance = options.includes("JPEG") ? 8 : 0;
      ok(
        expected.every((value, at) =>
          expected[at | 3] === 0 && at % 4 < 3 ||
          Math.abs(value - data[at]) <= tolerance
        ),
        options,
      );
    }
  },
);

testWithFolder("a GeoTIFF picture places itself", async (cwd) => {
  const source = await translated(
    cwd,
    "-ot Byte -scale -a_nodata none -a_ullr -85 37 -84 36",
  );
  const draw = async (keys) => {
    await renderToFile(
      { layers: [{ type: "image", source, ...keys }] },
      `${cwd}/a.png`,
    );
    return Deno.readFileSync(`${cwd}/a.png`);
  };
  deepEqual(await draw({}), await draw({ bbox: [-85, 36, -84, 37] }));
});

testWithFolder("a vertical system or an option gives the unit", async (cwd) => {
  const heightIn = async (path, options) => elevationAt(await openElevation(path, options), "36.5,-84.5");
  const plain = await heightIn(await translated(cwd, "-a_srs EPSG:4326"));
  for (
    const [code, metres, sourceUnit] of [[6360, 1200 / 3937], [8228, 0.3048], [
      5715,
      -1,
    ], [8228, 1, "m"]]
  ) {
    const height = await heightIn(
      await translated(cwd, `-a_srs EPSG:4269+${code}`),
      { sourceUnit },
    );
    near(height, plain * metres, 1e-4);
  }
});

testWithFolder("feet by a label alone get a warning", async (cwd) => {
  const path = await translated(cwd, "-a_srs EPSG:4326");
  const xml = '<PAMDataset><PAMRasterBand band="1"><UnitType>US survey foot</UnitType></PAMRasterBand></PAMDataset>';
  Deno.writeTextFileSync(`${path}.aux.xml`, xml);
  const warnings = [];
  const { metadata } = await openElevation(path, {
    onWarning: (text) => warnings.push(text),
  });
  equal(metadata.decisions[0].unit.value, "us-ft");
  match(warnings.join(), /label alone.*--source-unit/);
});

testWithFolder("another coding is refused by its name", async (cwd) => {
  await rejects(
    read(await translated(cwd, "-co COMPRESS=LZMA")),
    /compression, LZMA, is not read/,
  );
});

testWithFolder(
  "a changed byte in any coding gives heights or a DataError",
  async (cwd) => {
    const next = random(7);
    for (
      const coding of [
        "NONE",
        "PACKBITS",
        "LZW -co PREDICTOR=2",
        "DEFLATE -co PREDICTOR=3",
        "ZSTD",
        "LERC",
      ]
    ) {
      const good = Deno.readFileSync(
        await translated(
          cwd,
          `-srcwin 0 0 20 20 -ot Float32 -co COMPRESS=${coding}`,
        ),
      );
      let refused = 0;
      for (let i = 0; i < 300; i++) {
        const bytes = good.slice();
        bytes[Math.floor(next() * bytes.length)] = next() * 256;
        try {
          (await placedGeoTIFF("a.tif", cacheOf(bytes))).raster.readBlock(0, 0);
        } catch (error) {
          ok(error instanceof DataError, error.stack);
          refused++;
        }
      }
      ok(refused > 0, coding);
    }
  },
);
