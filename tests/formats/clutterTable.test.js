import { deepEqual, match, ok, throws } from "node:assert/strict";
import { readClutterTable } from "../../lib/formats/landCover/clutterTable.ts";
import { DataError } from "../../mod.ts";
import { save } from "../support/cells.js";
import { random, testWithFolder } from "../support/harness.js";

const CLEAN = "code,clutter,height\n10,forest,22.5\n50,dense-urban,\n";
const ROWS = [{ code: 10, clutter: "forest", height: 22.5 }, { code: 50, clutter: "dense-urban" }];

testWithFolder("a clutter table is read as people save it", (folder) => {
  const read = (text, onWarning) => readClutterTable(save(`${folder}/table.csv`, text), onWarning);
  deepEqual(read(CLEAN), ROWS);
  deepEqual(read("\ufeffOur valley\r\n\r\nClass;Code;Height (m)\r\nForest;10;22,5\r\n;;\r\nDense urban;50\r\n"), ROWS);
  deepEqual(read("code\tclutter\theight (ft)\n10\tforest\t100\n")[0].height, 30.48);
  const warnings = [];
  read("code,name,clutter,density\n10,Trees,forest,3\n", (warning) => warnings.push(warning));
  match(warnings.join(), /^Not used in .*: "density"/);
});

testWithFolder("a clutter table's faults are named with their lines", (folder) => {
  const faults = [
    ["10,forest\n", /no header/],
    ["code,clutter\n", /no rows/],
    ["code,clutter\n10,jungle\n", /line 2: .*"jungle"/],
    ["code,clutter\n10.5,open\n", /line 2: .*code/],
    ["code,clutter\n10,open\n10,forest\n", /line 3: .*has a row already/],
    ["code,clutter,height\n10,forest,22,5\n", /line 2: .*more cells/],
    ["code,clutter,height\n10,forest,-3\n", /line 2: .*height/],
    ["code,clutter,height (yd)\n10,forest,20\n", /height \(yd\)/],
  ];
  for (const [text, message] of faults) throws(() => readClutterTable(save(`${folder}/table.csv`, text)), message);
});

testWithFolder("a damaged clutter table is read or refused", (folder) => {
  const next = random(4);
  for (let trial = 0; trial < 200; trial++) {
    const at = Math.floor(next() * CLEAN.length);
    const text = CLEAN.slice(0, at) + '",;\n -.e9('[Math.floor(next() * 10)] + CLEAN.slice(at + trial % 3);
    try {
      ok(readClutterTable(save(`${folder}/table.csv`, text)).every(({ code }) => Number.isInteger(code)));
    } catch (error) {
      ok(error instanceof DataError, `${text}: ${error}`);
    }
  }
});
