import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { fileSource } from "../../lib/io/byteSource.ts";
import { findInputs, openInput, readBytes, readStart, readText } from "../../lib/io/files.ts";
import { InputLedger } from "../../lib/io/InputLedger.ts";
import { JobWorker } from "../../lib/io/JobWorker.ts";
import { OutputFile } from "../../lib/io/OutputFile.ts";
import { asOneRun } from "../../lib/io/runs.ts";
import { decodeImage, render, renderToFile } from "../../mod.ts";
import { save } from "../support/cells.js";
import { testWithFolder } from "../support/harness.js";
import { READING_WORK } from "../support/readingWork.js";

const PLAIN = { view: { size: [10, 10], bbox: [0, 0, 1, 1] }, background: "red", layers: [] };
const drawing = (source, more) => ({ ...PLAIN, layers: [{ type: "image", source, bbox: [0, 0, 1, 1], ...more }] });

const READERS = {
  "read whole": (path) => readBytes(path, 99),
  "read as text": (path) => readText(path, 99),
  "recognised": (path) => readStart(path, 1),
  "opened": (path) => openInput(path).close(),
  "kept to be read later": fileSource,
  "found in a folder": (_path, folder) => findInputs(folder, (path) => path.endsWith(".txt")),
  "read by another thread": async (path) => {
    using workers = JobWorker.start(READING_WORK, {}, 1);
    await workers[0].started;
    equal(await workers[0].run(path), "input");
  },
};

for (const [name, read] of Object.entries(READERS)) {
  testWithFolder(`a run does not replace a file that was ${name}`, async (folder) => {
    const path = save(`${folder}/a.txt`, "input");
    await asOneRun(async () => {
      await read(path, folder);
      throws(() => OutputFile.save(path, "output"), /a.txt": it is also an input/);
    });
    equal(Deno.readTextFileSync(path), "input");
  });
}

const OTHER_NAMES = {
  "a hard link": (path, folder) => Deno.linkSync(path, `${folder}/b.txt`) ?? `${folder}/b.txt`,
  "a symbolic link": (path, folder) => Deno.symlinkSync(path, `${folder}/b.txt`) ?? `${folder}/b.txt`,
  "a linked folder": (_path, folder) => Deno.symlinkSync(`${folder}/in`, `${folder}/b`) ?? `${folder}/b/a.txt`,
  "a roundabout path": (_path, folder) => `${folder}/in/../in/./a.txt`,
};

for (const [name, alias] of Object.entries(OTHER_NAMES)) {
  testWithFolder(`an input is known through ${name}, either way round`, async (folder) => {
    if (Deno.build.os === "windows") return;
    const path = save(`${folder}/in/a.txt`, "input");
    const other = alias(path, folder);
    for (const [input, output] of [[path, other], [other, path]]) {
      await asOneRun(() => {
        readText(input, 99);
        throws(() => OutputFile.save(output, "output"), /also an input \(as "/);
      });
    }
  });
}

testWithFolder("an input that is read after the output was begun is spared", async (folder) => {
  const path = save(`${folder}/a.txt`, "input");
  await asOneRun(() => {
    using output = new OutputFile(path);
    readText(path, 99);
    throws(() => output.commit(), /also an input/);
  });
  equal(Deno.readTextFileSync(path), "input");
});

testWithFolder("past the number of files that the ledger lists, an input is still spared", (folder) => {
  const inputs = ["a/1", "a/2", "b/3", "b/4"].map((name) => save(`${folder}/${name}`, "input"));
  const ledger = new InputLedger({ maxFiles: 2 });
  for (const path of inputs) ledger.note(path);
  for (const path of inputs) throws(() => ledger.refuseIfInput(path), /also an input/);
  ledger.refuseIfInput(save(`${folder}/c/5`, "earlier output"));
});

testWithFolder("only a file that the next search would find gets a warning", async (folder) => {
  save(`${folder}/in/deep/a.txt`, "input");
  const warnings = [];
  await asOneRun(() => {
    findInputs(`${folder}/in`, (path) => path.endsWith(".txt"));
    for (const name of ["in/deep/b.txt", "in/b.png", "in/.b.txt", "b.txt"]) OutputFile.save(`${folder}/${name}`, "");
  }, (message) => warnings.push(message));
  equal(warnings.length, 1);
  match(warnings[0], /deep\/b.txt" is in the input folder ".*in", so later runs will read it/);
});

testWithFolder("renderToFile spares its scene's picture", async (folder) => {
  const png = (await render(PLAIN)).toPNG();
  const path = save(`${folder}/map.png`, png);
  await rejects(renderToFile({ ...drawing(path), view: { size: 20 } }, path), /also an input/);
  deepEqual(Deno.readFileSync(path), png);
});

testWithFolder("renderToFile spares a side file of its scene, and writes nothing", async (folder) => {
  const source = save(`${folder}/scan.png`, (await render(PLAIN)).toPNG());
  const worldFile = save(`${folder}/map.pgw`, "0.1\n0\n0\n-0.1\n0\n1\n");
  const scene = drawing(source, { bbox: undefined, worldFile });
  await rejects(renderToFile(scene, `${folder}/map.png`, { georef: true }), /map.pgw": it is also an input/);
  equal([...Deno.readDirSync(folder)].length, 2);
});

testWithFolder("a program may replace what it has read, even while another call reads it", async (folder) => {
  const path = save(`${folder}/map.png`, (await render(PLAIN)).toPNG());
  await renderToFile(drawing(path), `${folder}/first.png`);
  const wide = { ...PLAIN, view: { ...PLAIN.view, size: [16, 10] } };
  await Promise.all([renderToFile(drawing(path), `${folder}/second.png`), renderToFile(wide, path), decodeImage(path)]);
  equal((await decodeImage(path)).width, 16);
});

testWithFolder("two large outputs to one name do not share a draft", (folder) => {
  const large = (byte) => new Uint8Array(17 << 20).fill(byte);
  using first = new OutputFile(`${folder}/a`);
  using second = new OutputFile(`${folder}/a`);
  first.write(large(1));
  second.write(large(2));
  first.commit();
  ok(Deno.readFileSync(`${folder}/a`).indexOf(2) < 0);
});
