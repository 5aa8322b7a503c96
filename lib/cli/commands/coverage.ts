import { baseName } from "../../base/paths.ts";
import { groupDigits } from "../../base/text.ts";
import type { DTEDCoverageManager } from "../../drawing/dted/DTEDCoverageManager.ts";
import { degreeSquare } from "../../dted/archive.ts";
import { holdsOtherThanSummary } from "../../dted/coverageSummary.ts";
import type { PartialCell } from "../../dted/partialCells.ts";
import { voidsInWords } from "../../dted/voids.ts";
import { unionOf } from "../../geo/bounds.ts";
import { identityAbove } from "../../io/fileIdentity.ts";
import { inGroup, restricted } from "../../options/Option.ts";
import { FURNITURE, LOOK, PICTURE, VIEW } from "../../requests/mapOptions.ts";
import { withOptions } from "../../requests/sceneFromOptions.ts";
import { openCoverage, partialCellsOf } from "../../scene/layers/coverage.ts";
import type { Layer } from "../../scene/layers/table.ts";
import { outputFormatOf } from "../../scene/outputs/table.ts";
import type { Arguments } from "../Arguments.ts";
import { refuseCellName } from "../checkOutput.ts";
import { type Command, defineCommand } from "../Command.ts";
import { columns } from "../help.ts";
import { askAhead } from "../permissions.ts";
import { formatBounds, print, progressBar, warn } from "../terminal.ts";
import { writeMap } from "../writeMap.ts";

/** The coverage command. */
export const command: Command = defineCommand({
  usage: "coverage FOLDER... [--summary FILE] [--json] [-o MAP]",
  about:
    "Says which DTED cells some folders or zipped packs hold at which level, and which are partly void. In place of " +
    "folders it takes one of OpenMap's summary files, by its path or its URL.",
  options: {
    ...inGroup("Output", {
      json: { kind: "switch", label: "JSON", help: "Print JSON, with the corner of every cell" },
      summary: { kind: "file", label: "Summary", help: "Write OpenMap's coverage summary file" },
      output: {
        kind: "file",
        label: "Map",
        help: "Draw the coverage as a .png, .jpg, .webp, .tif, .kmz or .pdf map",
        placeholder: "MAP",
      },
    }),
    ...restricted({ needs: { output: true } }, {
      ...inGroup("Output", {
        georef: PICTURE.georef,
        threads: PICTURE.threads,
        title: FURNITURE.title,
        grid: LOOK.grid,
      }),
      ...VIEW,
    }),
  },
  examples: [
    "extract builtin:sample --dted 0 -o cells/",
    "coverage cells/",
    "coverage cells/ --summary coverage.dat -o coverage.png",
  ],
  async run(call, args) {
    const map = call.values.output;
    const summary = call.values.summary;
    askAhead(args.requiredInputs("a folder"), [map, summary]);
    if (map) outputFormatOf(map);
    if (summary) checkSummary(summary, map, args);
    const coverage = await openCoverage(args.inputs, warn);
    // A scan may have taken long, so a file that cannot be written does not cost the other results.
    if (map !== "-" && summary !== "-") {
      const partial = await partialCellsOf(args.inputs, { onWarning: warn, onProgress: progressBar("Reading") });
      printLevels(coverage, partial, call.values.json);
    }
    try {
      if (summary) coverage.writeCoverageFile(summary);
    } finally {
      const scene = { view: {}, background: "#f7f5ef", layers: mapLayers(args.inputs) };
      if (map) await writeMap(withOptions(scene, call), call, map);
    }
  },
});

function checkSummary(path: string, map: string | undefined, args: Arguments): void {
  refuseCellName(path, args);
  if (map !== undefined && isSamePlace(path, map)) {
    throw args.misuse(`Cannot write both the summary and the map to "${path}": give each its own name`);
  }
  if (holdsOtherThanSummary(path)) {
    throw args.misuse(`Cannot write "${path}": it exists, and is not a coverage summary; give another name`);
  }
}

function isSamePlace(a: string, b: string): boolean {
  return baseName(a) === baseName(b) && identityAbove(a) === identityAbove(b);
}

function printLevels(coverage: DTEDCoverageManager, partialCells: readonly PartialCell[], isJSON = false): void {
  const levels = [0, 1, 2].map((level) => {
    const cells = coverage.cells(level);
    return { level, count: cells.length, bounds: unionOf(cells.map(degreeSquare)) ?? null, cells };
  });
  const partial = partialCells.map(({ ground: _ground, hasWholeTwin: _twin, ...cell }) => cell);
  if (isJSON) return print(`${JSON.stringify({ levels, ...partial.length > 0 && { partial } })}\n`);
  const rows = levels.map(({ level, count, bounds }) => {
    const noun = count === 1 ? "cell" : "cells";
    const where = bounds ? `, within ${formatBounds(bounds)}` : "";
    return [`Level ${level}`, `${groupDigits(count)} ${noun}${where}`] as const;
  });
  const gaps = partial.map((cell) => ["Partial", `${cell.path}: ${voidsInWords(cell)}`] as const);
  print(columns([...rows, ...gaps], ""));
}

function mapLayers(source: string[]): Layer[] {
  return [
    { type: "coverage", source, fill: true, voids: true, opacity: 0.43 },
    { type: "coastlines" },
    { type: "graticule" },
    { type: "legend", title: "DTED coverage" },
  ];
}
