import { deepEqual, equal, rejects } from "node:assert/strict";
import { OutputLock } from "../../lib/io/OutputLock.ts";
import { elevationAt, extractToFile, openElevation, renderToFile, writeDTED } from "../../mod.ts";
import { save, saveCell } from "../support/cells.js";
import { testWithFolder } from "../support/harness.js";

const namesIn = (folder) => Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();

testWithFolder("a GeoTIFF is not misplaced by the sidecars of the file that it replaces", async (folder) => {
  const source = await openElevation(saveCell(`${folder}/in`, { height: () => 30 }));
  save(`${folder}/out/a.tif.aux.xml`, "<PAMDataset><GeoTransform>0,0.01,0,0,0,-0.01</GeoTransform></PAMDataset>");
  for (const name of ["a.tif", "a.TFW", "a.tif.ovr", "a.tif.msk", "a.prj"]) save(`${folder}/out/${name}`, "");
  await extractToFile(source, `${folder}/out/a.tif`);
  equal(elevationAt(await openElevation(`${folder}/out/a.tif`), "10.5,20.5"), 30);
  const stale = ["a.TFW", "a.tif.aux.xml", "a.tif.msk", "a.tif.ovr"].map((name) => `${name}.stale`);
  deepEqual(namesIn(`${folder}/out`), ["a.prj", "a.tif", ...stale].sort());
});

testWithFolder("a picture keeps the sidecars that are written with it, and a lone world file", async (folder) => {
  const write = (options) => renderToFile({ view: { size: 16 }, layers: [] }, `${folder}/a.png`, options);
  save(`${folder}/a.pgw`, "");
  await write({});
  deepEqual(namesIn(folder), ["a.pgw", "a.png"]);
  await write({ georef: true });
  await write({ georef: true });
  deepEqual(namesIn(folder), ["a.pgw", "a.png", "a.png.aux.xml"]);
  await write({});
  deepEqual(namesIn(folder), ["a.pgw.stale", "a.png", "a.png.aux.xml.stale"]);
});

testWithFolder("only one run at a time writes DTED into a folder", async (folder) => {
  const write = () => writeDTED(saveCell(`${folder}/in`), `${folder}/out`, { level: 0 });
  Deno.mkdirSync(`${folder}/out`);
  {
    using _rival = await OutputLock.acquire({ path: "out", folder: `${folder}/out`, key: "dted" });
    await rejects(write(), /another run is writing to it/);
  }
  deepEqual(namesIn(`${folder}/out`), []);
  await write();
  deepEqual(namesIn(`${folder}/out`), ["e020"]);
});
