import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { filesBehind } from "../../lib/tiles/fileDigests.ts";
import { DataError, elevationAt, openElevation } from "../../mod.ts";
import { asciiGrid } from "../cross/writers.js";
import { save } from "../support/cells.js";
import { faultyServer } from "../support/faultyServer.js";
import { random, testWithFolder } from "../support/harness.js";

const grid = (values) => asciiGrid({ left: 0, top: 2, dx: 1, dy: 1, columns: 2, rows: 2, values });
const source = (name, { x = 0, size = 2, more = "", attributes = "" } = {}) =>
  `<ComplexSource ${attributes}><SourceFilename relativeToVRT="1">${name}</SourceFilename>` +
  `<SrcRect xOff="0" yOff="0" xSize="2" ySize="2"/><DstRect xOff="${x}" yOff="0" xSize="${size}" ySize="2"/>` +
  `${more}</ComplexSource>`;
const vrt = (body, { root = "", band = "" } = {}) =>
  `<VRTDataset rasterXSize="4" rasterYSize="2" ${root}><SRS>EPSG:4326</SRS>` +
  `<GeoTransform>10, 1, 0, 22, 0, -1</GeoTransform>` +
  `<VRTRasterBand dataType="Float32" ${band}>${body}</VRTRasterBand></VRTDataset>`;
const topRow = (heights) => [10.5, 11.5, 12.5, 13.5].map((lon) => elevationAt(heights, { lat: 21.5, lon }));
const OVERLAID = source("a.asc") + source("b.asc", { x: 1, more: "<NODATA>-9999</NODATA>" });

function saveSources(folder) {
  save(`${folder}/a.asc`, grid([1, 2, 3, 4]));
  save(`${folder}/b.asc`, grid([NaN, 6, 7, 8]));
}

testWithFolder("a VRT places, overlays and scales its sources", async (folder) => {
  saveSources(folder);
  save(`${folder}/inner.vrt`, vrt(source("a.asc")));
  const cases = [
    [OVERLAID, [1, 2, 6, NaN]],
    [source("a.asc") + source("b.asc", { x: 1 }), [1, NaN, 6, NaN]],
    [source("a.asc", { size: 4 }), [1, 1, 2, 2]],
    [source("a.asc", { x: -1 }), [2, NaN, NaN, NaN]],
    [source("inner.vrt", { x: 2 }), [NaN, NaN, 1, 2]],
    ["<Scale>2</Scale><Offset>5</Offset><NoDataValue>2</NoDataValue>" + OVERLAID, [7, NaN, 17, NaN]],
    [source("a.asc", { more: "<ScaleRatio>10</ScaleRatio><ScaleOffset>1</ScaleOffset>" }), [11, 21, NaN, NaN]],
  ];
  for (const [body, row] of cases) deepEqual(topRow(await openElevation(save(`${folder}/m.vrt`, vrt(body)))), row);
});

testWithFolder("other VRTs are refused by name", async (folder) => {
  saveSources(folder);
  for (let i = 0; i < 5; i++) save(`${folder}/${i}.vrt`, vrt(source(`${i + 1}.vrt`)));
  const cases = [
    [vrt("", { root: 'subClass="VRTWarpedDataset"' }), /warped/],
    [vrt(OVERLAID, { band: 'subClass="VRTDerivedRasterBand"' }), /pixel function/],
    [vrt("", { band: 'subClass="VRTRawRasterBand"' }), /raw band/],
    [vrt(source("a.asc", { size: 4, attributes: 'resampling="cubic"' })), /resampled by "cubic"/],
    [vrt(source("a.asc", { more: "<LUT>0:1</LUT>" })), /<LUT>/],
    [vrt("<KernelFilteredSource/>"), /KernelFilteredSource/],
    [vrt(source("m.vrt")), /circle/],
    [vrt(source("0.vrt")), /limit of 4 VRTs/],
    [vrt(source("gone.tif")), /gone.tif" is missing/],
    [vrt(source("/vsimem/a.tif")), /is not a file/],
  ];
  for (const [text, message] of cases) await rejects(openElevation(save(`${folder}/m.vrt`, text)), message);
});

testWithFolder("a VRT opens a cell only for its heights, and gives way to the files beside it", async (folder) => {
  saveSources(folder);
  const cell = save(`${folder}/n20.dt0`, "damaged");
  const heights = await openElevation(save(`${folder}/m.vrt`, vrt(source("n20.dt0"))));
  throws(() => topRow(heights), /n20.dt0/);
  Deno.removeSync(cell);
  const warnings = [];
  const { metadata } = await openElevation(folder, { onWarning: (warning) => warnings.push(warning) });
  equal(metadata.decisions.length, 2);
  match(warnings.join(), /m.vrt" is a VRT.*left out/);
});

testWithFolder("a mutated VRT is read or refused, and nothing else", async (folder) => {
  saveSources(folder);
  const next = random(11);
  for (let i = 0; i < 300; i++) {
    const bytes = new TextEncoder().encode(vrt(OVERLAID));
    bytes[Math.floor(next() * bytes.length)] = i % 2 ? next() * 256 : '09-e.<>"'.charCodeAt(next() * 8);
    await openElevation(save(`${folder}/m.vrt`, bytes)).then(topRow)
      .catch((error) => ok(error instanceof DataError, error.stack));
  }
});

testWithFolder(
  "a local VRT reaches a server only if allowed, and one on a server names no local file",
  async (folder) => {
    saveSources(folder);
    const encode = (text) => new TextEncoder().encode(text);
    await using server = await faultyServer({
      "/a.asc": encode(grid([1, 2, 3, 4])),
      "/near.vrt": encode(vrt(source("a.asc"))),
      "/local.vrt": encode(vrt(source(`${folder}/a.asc`))),
    });
    const cache = `${folder}/cache`;
    const path = save(`${folder}/m.vrt`, vrt(source(`/vsicurl/${server.url}/a.asc`)));
    await rejects(openElevation(path, { cache }), /--follow-urls/);
    deepEqual(await server.log(), []);
    deepEqual(topRow(await openElevation(path, { cache, followUrls: true })), [1, 2, NaN, NaN]);
    deepEqual(topRow(await openElevation(`${server.url}/near.vrt`, { cache })), [1, 2, NaN, NaN]);
    await rejects(openElevation(`${server.url}/local.vrt`, { cache }), /local file|only http/);
  },
);

testWithFolder("the files behind a VRT include its sources", (folder) => {
  saveSources(folder);
  save(`${folder}/inner.vrt`, vrt(source("b.asc")));
  const files = filesBehind(save(`${folder}/m.vrt`, vrt(source("inner.vrt"))));
  deepEqual(files, ["m.vrt", "inner.vrt", "b.asc"].map((name) => `${folder}/${name}`));
});
