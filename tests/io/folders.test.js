import { deepEqual, equal, match, throws } from "node:assert/strict";
import { commonPath, folderOf, pathOf } from "../../lib/base/paths.ts";
import { listFiles, readText } from "../../lib/io/files.ts";
import { OutputFile } from "../../lib/io/OutputFile.ts";
import { asOneRun } from "../../lib/io/runs.ts";
import { elevationAt, openElevation } from "../../mod.ts";
import { save } from "../support/cells.js";
import { testWithFolder } from "../support/harness.js";

/** An SRTM tile in which every post is 257 m. */
const FLAT_TILE = new Uint8Array(2 * 121 * 121).fill(1);

/** Replaces one of Deno's functions until disposed. */
function mock(name, wrap) {
  const real = Deno[name];
  Deno[name] = wrap(real);
  return { [Symbol.dispose]: () => Deno[name] = real };
}

const roundedInodes = () => mock("statSync", (real) => (path) => ({ ...real(path), ino: 2 ** 60 }));

testWithFolder("folders whose inodes round to one double are all listed", (folder) => {
  const files = ["a/1", "b/2", "b/c/3"].map((name) => save(`${folder}/${name}`, ""));
  using _inodes = roundedInodes();
  deepEqual(listFiles(folder), files);
});

testWithFolder("files whose inodes round to one double are told apart, but for hard links", async (folder) => {
  const inputs = ["a", "linked"].map((name) => save(`${folder}/${name}`, name));
  const other = save(`${folder}/b`, "b");
  Deno.linkSync(`${folder}/linked`, `${folder}/link`);
  using _inodes = roundedInodes();
  await asOneRun(() => {
    for (const input of inputs) readText(input, 99);
    OutputFile.save(other, "new");
    for (const name of ["./a", "link"]) throws(() => OutputFile.save(`${folder}/${name}`, ""), /also an input/);
  });
  equal(Deno.readTextFileSync(other), "new");
});

Deno.test("the root of a drive keeps its slash when it is listed", () => {
  using _stat = mock("statSync", () => () => ({ dev: 1, ino: 1 }));
  using _list = mock("readDirSync", () => (path) => path === "D:\\" ? [{ name: "n43.dt0", isFile: true }] : []);
  deepEqual(listFiles("D:\\"), ["D:\\n43.dt0"]);
});

Deno.test("a root is its own folder", () => {
  deepEqual(["D:\\", "D:\\a.png", "/"].map(folderOf), ["D:\\", "D:\\", "/"]);
});

for (
  const [url, path] of Object.entries({
    "file://server/share/n%2043.dt0": "//server/share/n 43.dt0",
    "file://localhost/data/a": "/data/a",
    "file:///D:/dted": "D:/dted",
    "FILE:///data/100%": "/data/100%",
    "https://example.com/a": "https://example.com/a",
  })
) {
  Deno.test(`the path of ${url} is ${path}`, () => deepEqual([pathOf(url), pathOf(new URL(url))], [path, path]));
}

for (
  const [name, paths, expected] of [
    ["a folder", ["/a/b/c", "/a/b/../b/d"], "/a/b"],
    ["the root", ["/a", "/b"], "/"],
    ["a drive", ["D:\\a", "D:\\b"], "D:/"],
    ["a share", ["\\\\server\\share\\a\\b", "//server/share/a/c"], "//server/share/a"],
    ["nothing across drives", ["C:\\a", "D:\\a"], undefined],
  ]
) {
  Deno.test(`paths have ${name} in common`, () => equal(commonPath(paths), expected));
}

testWithFolder("a looping link is left out, with a warning if it is named like a cell", async (folder) => {
  if (Deno.build.os === "windows") return;
  save(`${folder}/N10E010.hgt`, FLAT_TILE);
  for (const name of ["loop", "n11.dt0"]) Deno.symlinkSync(name, `${folder}/${name}`);
  const warnings = [];
  const source = await openElevation(folder, { onWarning: (message) => warnings.push(message) });
  deepEqual([elevationAt(source, { lat: 10.5, lon: 10.5 }), warnings.length], [257, 1]);
  match(warnings[0], /n11.dt0" leads to no file/);
});

testWithFolder("a folder that is also linked is listed under its own name", (folder) => {
  if (Deno.build.os === "windows") return;
  const cell = save(`${folder}/w080/n43.dt0`, "");
  for (const name of ["latest", "zone"]) Deno.symlinkSync("w080", `${folder}/${name}`);
  deepEqual(listFiles(folder), [cell]);
});

testWithFolder("a tile with a CD-ROM's version number is found, in a folder or alone", async (folder) => {
  const tile = save(`${folder}/N10E010.HGT;1`, FLAT_TILE);
  for (const input of [folder, tile]) equal(elevationAt(await openElevation(input), { lat: 10.5, lon: 10.5 }), 257);
});
