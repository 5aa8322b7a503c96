import { deepEqual, equal } from "node:assert/strict";
import { sourceNotes } from "../../lib/scene/sheet/notes.ts";
import { openElevation } from "../../mod.ts";
import { makeCell, patch, save, saveCell } from "../support/cells.js";
import { testWithFolder } from "../support/harness.js";

const SECURITY_CLASS_AT = 83;

testWithFolder("a sheet states the marking of the cells that it shows, however wide it is", async (folder) => {
  save(`${folder}/e020/n10.dt0`, patch(makeCell({ height: () => 1000 }), SECURITY_CLASS_AT, "C"));
  saveCell(folder, { lon: 35 });
  const terrain = await openElevation(folder);
  const markingsFrom = (west, east) =>
    sourceNotes({ visibleBounds: { west, south: 10, east, north: 11 } }, [terrain], ["cells"], []).slice(1);
  deepEqual(markingsFrom(20, 21), ["The heights are marked CONFIDENTIAL."]);
  deepEqual(markingsFrom(19, 37), ["The heights are marked CONFIDENTIAL."]);
  deepEqual(markingsFrom(25, 37), []);
});

testWithFolder("a class that the standard lacks is stated by its letter", async (folder) => {
  const cell = save(`${folder}/e020/n10.dt0`, patch(makeCell({ height: () => 1000 }), SECURITY_CLASS_AT, "T"));
  const visibleBounds = { west: 20, south: 10, east: 21, north: 11 };
  equal(sourceNotes({ visibleBounds }, [await openElevation(cell)], [cell], []).at(-1), 'The heights are marked "T".');
});
