import { deepEqual, equal, match, notDeepEqual, notEqual, ok, rejects, throws } from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { describeInputs } from "../../lib/formats/describe.ts";
import { bytesSource } from "../../lib/io/byteSource.ts";
import { listZip, readGzip, readZipMember } from "../../lib/io/zip.ts";
import { InputWatch } from "../../lib/server/InputWatch.ts";
import { digestFiles, filesBehind } from "../../lib/tiles/fileDigests.ts";
import { DataError, elevationAt, openElevation } from "../../mod.ts";
import { makeCell, save, saveCell } from "../support/cells.js";
import { hypso, near, random, ROOT, savedForms, testWithFolder } from "../support/harness.js";
import { zipOf } from "../support/zip.js";

const PLACE = "ncols 3\nnrows 2\nxllcorner 20\nyllcorner 10\ncellsize 0.125\nNODATA_value -1\n";
const ASC = `${PLACE}1 2.5 3e1\n-4 -1 6\n`;
const HDR = `${PLACE}byteorder I\nnbits 16\n`;
const BIL = new Uint8Array(Int16Array.of(1, 2, 30, -4, -1, 6).buffer);
const NORTH_EAST = { lat: 10.1875, lon: 20.3125 };
const bytesOf = (text) => new TextEncoder().encode(text);

async function read(path, options = {}) {
  const warnings = [];
  const source = await openElevation(path, { ...options, onWarning: (message) => warnings.push(message) });
  return { height: elevationAt(source, NORTH_EAST), warnings };
}

testWithFolder("an ASCII grid reads the same however it was saved", async (folder) => {
  const forms = { ...savedForms(ASC), wrapped: ASC.replace("2.5 ", "2,5\n") };
  for (const [name, content] of Object.entries(forms)) {
    const [{ min, max, voids }] = await describeInputs([save(`${folder}/a.asc`, content)], {});
    deepEqual([min, max, voids], [-4, 30, 1], name);
  }
});

const CONTAINERS = {
  "a.asc.gz": gzipSync(ASC),
  "bil.zip": zipOf({ "x/a.bil": BIL, "x/a.HDR": bytesOf(HDR), "__MACOSX/x/._a.bil": BIL }),
  "stored.zip": zipOf({ "a.asc": bytesOf(ASC) }, { isStored: true }),
  "tree.zip": zipOf({ "DTED/e020/n10.dt0": makeCell({ height: () => 30 }) }),
  "nested.zip": zipOf({ "inner.zip": zipOf({ "a.asc.gz": gzipSync(ASC) }) }),
};
for (const [name, bytes] of Object.entries(CONTAINERS)) {
  testWithFolder(`${name} is read alone and in a folder`, async (folder) => {
    for (const path of [save(`${folder}/${name}`, bytes), folder]) {
      deepEqual(await read(path), { height: 30, warnings: [] });
    }
  });
}

const REFUSALS = {
  "a missing value": [{ "a.asc": ASC.replace("2.5 ", "") }, /5 values, and its header says 3 x 2/],
  "a word for a value": [{ "a.asc": ASC.replace("2.5", "2.x") }, /value 2 of row 1 is "2.x"/],
  "a vast header": [{ "a.asc": ASC.replace("nrows 2", "nrows 99999999999") }, /too short/],
  "no .hdr": [{ "a.bil": BIL }, /needs a.hdr/],
  "no byte order": [{ "a.bil": BIL, "a.hdr": HDR.replace("byteorder I", "") }, /byte order/],
  "a wrong size": [{ "a.bil": BIL.subarray(2), "a.hdr": HDR }, /describes 12 bytes/],
  "a zip that is cut short": [{ "a.zip": CONTAINERS["bil.zip"].subarray(0, 99) }, /cut short/],
};
for (const [name, [files, message]] of Object.entries(REFUSALS)) {
  testWithFolder(`${name} is refused`, async (folder) => {
    const [path] = Object.entries(files).map(([file, content]) => save(`${folder}/${file}`, content));
    await rejects(read(path), message);
  });
}

Deno.test("nothing is unpacked past the limit", () => {
  const large = new Uint8Array(3 << 20);
  const zip = bytesSource(zipOf({ large }), "a.zip");
  throws(() => readZipMember(zip, listZip(zip)[0], 1 << 20), /limit of 1 MB/);
  throws(() => readGzip(bytesSource(gzipSync(large), "a.gz"), 1 << 20), /limit of 1 MB/);
});

const MUTATED = { ...CONTAINERS, "a.asc": bytesOf(ASC), "a.hdr": bytesOf(HDR) };
for (const [name, good] of Object.entries(MUTATED)) {
  testWithFolder(`a damaged ${name} is read or refused, and an archive is never misread`, async (folder) => {
    const next = random(7);
    const input = name === "a.hdr" ? save(`${folder}/a.bil`, BIL) : `${folder}/${name}`;
    let refusals = 0;
    for (let trial = 0; trial < 120; trial++) {
      const bytes = Uint8Array.from(good);
      bytes[Math.floor(next() * bytes.length)] ^= 1 + Math.floor(next() * 255);
      save(`${folder}/${name}`, trial % 10 ? bytes : bytes.subarray(0, next() * bytes.length));
      try {
        const { height } = await read(input);
        if (name in CONTAINERS) ok(height === 30 || Number.isNaN(height), `trial ${trial}: ${height}`);
      } catch (error) {
        if (!(error instanceof DataError)) throw error;
        refusals++;
      }
    }
    ok(refusals > 0);
  });
}

testWithFolder("a known companion is passed over", async (folder) => {
  save(`${folder}/AUXFILES/X_HEM.asc`, ASC.replace("3e1", "3"));
  save(`${folder}/DEM/X_DEM.asc`, ASC);
  deepEqual(await read(folder), { height: 30, warnings: [] });
});

testWithFolder("heights win over bytes on the same grid", async (folder) => {
  save(`${folder}/a.bil`, new Uint8Array(6));
  save(`${folder}/a.hdr`, PLACE);
  save(`${folder}/b.asc`, ASC);
  const { height, warnings } = await read(folder);
  equal(height, 30);
  match(warnings.join(), /a.bil" holds single bytes/);
});

testWithFolder("two files on one grid get a warning that names the winner", async (folder) => {
  save(`${folder}/a.asc`, ASC);
  save(`${folder}/b.asc`, ASC.replace("3e1", "3"));
  const { height, warnings } = await read(folder);
  equal(height, 30);
  match(warnings.join(), /a.asc" and ".*b.asc" are on the same grid/);
});

testWithFolder("a likely elevation file that is not read gets a warning", async (folder) => {
  save(`${folder}/a.asc`, ASC);
  save(`${folder}/b.img`, "");
  match((await read(folder)).warnings.join(), /b.img" is by its name an ERDAS Imagine raster/);
});

testWithFolder("the source's unit applies to every format", async (folder) => {
  const tile = new Uint8Array(2 * 121 * 121).map((_, i) => i % 2 * 30);
  const paths = [
    saveCell(folder, { height: () => 30 }),
    save(`${folder}/N10E020.hgt`, tile),
    save(`${folder}/a.asc`, ASC),
  ];
  for (const path of paths) {
    near((await read(path, { sourceUnit: "ft" })).height, 9.144, 1e-5, path);
    const [{ max, unit }] = await describeInputs([path], { sourceUnit: "ft" });
    near(max, 9.144, 1e-5, path);
    deepEqual(unit, { value: "ft", from: "--source-unit" });
  }
});

testWithFolder("heights above the ellipsoid are lowered by the geoid", async (folder) => {
  // NGA's test point for EGM96, where the geoid is 43.575 m below the ellipsoid.
  const cell = saveCell(folder, { lat: 46, lon: 102, height: () => 100 });
  const source = await openElevation(cell, { sourceAbove: "ellipsoid" });
  near(elevationAt(source, { lat: 46.874319, lon: 102.448729 }), 143.575, 0.15);
});

testWithFolder("info says how the system and the unit were decided", async (folder) => {
  save(`${folder}/a.prj`, "EPSG:32633");
  const { out } = await hypso(["info", save(`${folder}/a.asc`, ASC)]);
  match(out, /3 columns x 2 rows, 0.125 x 0.125 m apart\n +System +.*32633.*from a.prj\n +Unit +m, assumed/);
});

testWithFolder("a tile set's identity and the server's watch follow a sidecar", (folder) => {
  for (const source of [save(`${folder}/a.bil`, BIL), folder]) {
    save(`${folder}/a.hdr`, HDR);
    const watch = new InputWatch({ layers: [{ type: "terrain", source }] });
    const survey = watch.survey();
    const digests = digestFiles(filesBehind(source));
    save(`${folder}/a.hdr`, `${HDR}zunits feet\n`);
    notEqual(watch.survey(), survey);
    notDeepEqual(digestFiles(filesBehind(source)), digests);
  }
});

testWithFolder("an archive is not written over by way of a link", async (folder) => {
  const archive = save(`${folder}/a.zip`, CONTAINERS["tree.zip"]);
  Deno.linkSync(archive, `${folder}/out.png`);
  match((await hypso(["render", archive, "-o", `${folder}/out.png`])).err, /also an input/);
});

testWithFolder(
  "a packed cell is placed by its header, though its folder's name ends like a longitude",
  async (folder) => {
    save(`${folder}/take-2e12/n36.dt0.gz`, gzipSync(Deno.readFileSync(`${ROOT}/testdata/dted/w085/n36.dt0`)));
    equal(elevationAt(await openElevation(`${folder}/take-2e12/n36.dt0.gz`), "36.5,-84.5"), 1384);
  },
);

testWithFolder("feet that are named for a grid leave the DTED beside it in metres, with a warning", async (folder) => {
  const heard = [];
  const grid = save(`${folder}/a.asc`, `${PLACE}1000 1000 1000\n1000 1000 1000`);
  const options = { sourceUnit: "ft", onWarning: (text) => heard.push(text) };
  const mix = await openElevation([`${ROOT}/testdata/dted`, grid], options);
  near(elevationAt(mix, "10.1,20.1"), 304.8, 0.001);
  equal(elevationAt(mix, "36.5,-84.5"), 1384);
  match(heard.join(), /other heights stay metres/);
  near(elevationAt(await openElevation(`${ROOT}/testdata/dted`, options), "36.5,-84.5"), 1384 * 0.3048, 0.001);
});

testWithFolder("a .gz keeps its sidecars when its unpacked copy lies beside it", async (folder) => {
  const text = `${PLACE}1 1 1\n1 1 1`;
  save(`${folder}/a.asc`, text);
  save(`${folder}/a.asc.gz`, gzipSync(text));
  save(`${folder}/a.asc.aux.xml`, "<PAMDataset><Scale>7</Scale></PAMDataset>");
  equal(elevationAt(await openElevation(`${folder}/a.asc.gz`), "10.1,20.1"), 7);
});
