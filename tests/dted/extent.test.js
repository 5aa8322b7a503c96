import { deepEqual, equal, match, rejects, throws } from "node:assert/strict";
import { DTEDFrame, elevationAt, openElevation } from "../../mod.ts";
import { join, makeParts, patch, save, saveCell } from "../support/cells.js";
import { testWithFolder } from "../support/harness.js";

const UHL_COLUMNS = 47;
const DSI_COLUMNS = 80 + 285;
const HGT_BYTES = 2 * 121 * 121;

/** A cell whose heights are its column numbers, with some text in its headers replaced. */
function cellWith(edits, arrange = (records) => records) {
  const { headers, records } = makeParts({ height: (_lat, _lon, column) => column });
  for (const [offset, text] of Object.entries(edits)) patch(headers, +offset, text);
  return DTEDFrame.parse(join(headers, arrange(records)));
}

const NARROW = { [UHL_COLUMNS]: "0021", [DSI_COLUMNS]: "0021" };
const UNDERSTATED = {
  "in the UHL": () => cellWith({ [UHL_COLUMNS]: "0021" }),
  "in both headers": () => cellWith(NARROW),
  "with the records reversed": () => cellWith(NARROW, (records) => records.toReversed()),
  "with only the eastern records": () => cellWith(NARROW, (records) => records.slice(100)),
};

for (const [name, open] of Object.entries(UNDERSTATED)) {
  Deno.test(`too few columns stated ${name}: all are read, with a warning`, () => {
    const frame = open();
    equal(frame.elevationAt(10.5, 20 + 110 / 120), 110);
    equal(frame.bounds.east, 21);
    match(frame.warnings[0], /UHL states 21 columns, but its records reach 121/);
  });
}

Deno.test("a cell that really is narrow stays so, padded or not", () => {
  for (const padding of [0, 2048]) {
    const frame = cellWith(NARROW, (records) => [...records.slice(0, 21), new Uint8Array(padding)]);
    deepEqual([frame.getElevations().length, frame.warnings], [21, []]);
  }
});

Deno.test("a spacing that the DSI contradicts is a warning", () => {
  match(cellWith({ 20: "0030" }).warnings.join(), /DSI gives the arc seconds between columns as 30, but 3 is used/);
  match(cellWith({ 24: "0030" }).warnings.join(), /DSI gives the arc seconds between rows as 30, but 3 is used/);
});

Deno.test("too few rows stated is an error", () => {
  throws(() => cellWith({ 51: "0021" }), /column 0/);
});

testWithFolder("an HGT file named as a part of a degree is refused", async (folder) => {
  for (const name of ["N45W074T86.hgt", "n45w074_t03.HGT", "N45W074.5.hgt"]) {
    const path = save(`${folder}/${name}`, new Uint8Array(HGT_BYTES));
    await rejects(openElevation(path), /its name marks a part of a degree/, name);
  }
});

testWithFolder("an HGT file with a product or a copy's number in its name is a whole degree", async (folder) => {
  for (const name of ["N45W074.SRTMGL3.hgt", "N45W074 (1).hgt", "N45W074.1.hgt", "N45W074_tile.hgt"]) {
    const source = await openElevation(save(`${folder}/${name}`, new Uint8Array(HGT_BYTES)));
    equal(elevationAt(source, { lat: 45.9, lon: -73.1 }), 0, name);
  }
});

testWithFolder("a cell that is replaced while it is open is an error, and not a mix", async (folder) => {
  const path = saveCell(folder, { height: () => 100 });
  Deno.utimeSync(path, 1000, 1000);
  const source = await openElevation(path);
  equal(elevationAt(source, { lat: 10.5, lon: 20.1 }), 100);
  saveCell(folder, { height: () => 200 });
  throws(() => elevationAt(source, { lat: 10.5, lon: 20.9 }), /n10.dt0": it has changed since it was opened/);
});

testWithFolder("an HGT tile that lenient reading left out is tried again", async (folder) => {
  const path = save(`${folder}/N10E020.hgt`, new Uint8Array(HGT_BYTES));
  const source = await openElevation(folder, { lenient: true });
  Deno.renameSync(path, `${path}.away`);
  equal(elevationAt(source, { lat: 10.5, lon: 20.5 }), NaN);
  Deno.renameSync(`${path}.away`, path);
  equal(elevationAt(source, { lat: 10.5, lon: 20.5 }), 0);
});
