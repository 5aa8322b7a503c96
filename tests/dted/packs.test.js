import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { voidCount, voidsInWords } from "../../lib/dted/voids.ts";
import { concatBytes } from "../../lib/base/bytes.ts";
import { bytesSource, fileSource } from "../../lib/io/byteSource.ts";
import { listZip, readZipMember } from "../../lib/io/zip.ts";
import { ZipWriter } from "../../lib/io/ZipWriter.ts";
import { decodeImage, writeDTED } from "../../mod.ts";
import { saveCell } from "../support/cells.js";
import { hypso, hypsoOutput, testWithFolder } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

const namesIn = (folder) => Array.from(Deno.readDirSync(folder), ({ name }) => name);

testWithFolder("a zipped pack holds the bytes of single levels, whatever their order", async (folder) => {
  const cells = await writeDTED("builtin:sample", `${folder}/a.zip`, { level: [1, 0, 1] });
  await writeDTED("builtin:sample", `${folder}/b.zip`, { level: [0, 1] });
  deepEqual(Deno.readFileSync(`${folder}/a.zip`), Deno.readFileSync(`${folder}/b.zip`));
  const zip = fileSource(`${folder}/a.zip`);
  const members = listZip(zip);
  deepEqual(members.map(({ name }) => name), ["w085/n36.dt0", "w085/n36.dt1"]);
  for (const level of [0, 1]) {
    const [alone] = await writeDTED("builtin:sample", `${folder}/tree`, { level });
    deepEqual(readZipMember(zip, members[level], Infinity), Deno.readFileSync(alone.path));
    deepEqual(cells[level], { ...alone, path: `${folder}/a.zip/w085/n36.dt${level}` });
  }
});

testWithFolder("a pack is whole or absent, and replaces nothing unasked", async (folder) => {
  const path = `${folder}/pack.zip`;
  const tooHighInTheEast = gridOf([0, 0, 2, 1], 10, (_lat, lon) => lon > 1.5 ? 40_000 : 3);
  await rejects(writeDTED(tooHighInTheEast, path, { level: 0 }), /cannot hold the height/);
  deepEqual(namesIn(folder), []);
  await rejects(writeDTED("builtin:sample", path, { level: [] }), /no level/);
  await writeDTED("builtin:sample", path, { level: 0 });
  await rejects(writeDTED("builtin:sample", path, { level: 0 }), /it exists.*--overwrite/);
  await rejects(writeDTED(path, path, { level: 0, overwrite: true }), /also an input/);
  await writeDTED("builtin:sample", path, { level: 0, overwrite: true });
});

Deno.test("a share of voids never rounds to none or to all", () => {
  const words = (voids, posts) => voidsInWords(voidCount(voids, posts));
  deepEqual([0, 1, 5000, 9970, 9996, 10_000].map((voids) => words(voids, 10_000)), [
    "no voids",
    "0.01% void",
    "50% void",
    "99.7% void",
    "99.96% void",
    "100% void",
  ]);
  const posts = 3601 * 3601;
  deepEqual([words(1, posts), words(posts - 1, posts)], ["0.000008% void", "99.999992% void"]);
});

testWithFolder("extract and coverage say how void a cell is, and the map fills only its ground", async (cwd) => {
  saveCell(`${cwd}/in`, { lat: 10, lon: 20, height: () => 5 });
  // The box holds 61 x 61 of 121 x 121 posts.
  const extract = (...words) => hypso(["extract", "in", "--bbox", "20,10,20.5,10.5", "--dted", "0", ...words], { cwd });
  equal((await extract("-o", "pack.zip")).out, "pack.zip/e020/n10.dt0  74.6% void\n");
  const single = await extract("-o", "tree");
  deepEqual([single.out, single.err], ["", 'warning: "tree/e020/n10.dt0" is 74.6% void\n']);
  const view = ["--bbox", "20,10,21,11", "--size", "400x400", "-o", "map.png"];
  const { partial } = JSON.parse(await hypsoOutput(["coverage", "pack.zip", "--json", ...view], { cwd }));
  deepEqual(partial.map(({ voids, posts }) => [voids, posts]), [[121 * 121 - 61 * 61, 121 * 121]]);
  const { data } = await decodeImage(`${cwd}/map.png`);
  const isRed = (x, y) => data[4 * (400 * y + x)] > data[4 * (400 * y + x) + 1] + 40;
  ok(isRed(130, 270) && !isRed(270, 130) && !isRed(130, 130));
  match((await extract("--dted", "0,3", "-o", "bad.zip")).err, /0, 1 or 2/);
});

Deno.test("a zip of more than 65,534 files is Zip64 where that is allowed", () => {
  const parts = [];
  const zip = new ZipWriter({ write: (bytes) => parts.push(bytes) }, { allowsZip64: true });
  const plain = new ZipWriter({ write() {} });
  for (let i = 0; i < 65_536; i++) zip.add(String(i), Uint8Array.of(i));
  zip.finish();
  const source = bytesSource(concatBytes(parts), "many.zip");
  const members = listZip(source);
  deepEqual([members.length, readZipMember(source, members.at(-1), 1)], [65_536, Uint8Array.of(255)]);
  throws(() => plain.add("huge", { length: 2 ** 32 }), /4 GB/);
});
