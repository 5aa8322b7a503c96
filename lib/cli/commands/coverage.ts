import { baseName } from "../../base/paths.ts";
import { groupDigits } from "../../base/text.ts";
import type { DTEDCoverageManager } from "../../drawing/dted/DTEDCoverageManager.ts";
import { degreeSquare } from "../../dted/archive.ts";
import { holdsOtherThanSummary } from "../../dted/coverageSummary.ts";
import { unionOf } from "../../geo/bounds.ts";
import { identityAbove } from "../../io/fileIdentity.ts";
import type { Arguments } from "../../questions/Arguments.ts";
import { LOOK, PICTURE, VIEW } from "../../questions/options.ts";
import { withOptions } from "../../questions/sceneFromArguments.ts";
import { openCoverage } from "../../scene/layers/coverage.ts";
import type { Layer } from "../../scene/layers/table.ts";
import { outputFormatOf } from "../../scene/outputs/table.ts";
import { refuseCellName } from "../checkOutput.ts";
import type { Command } from "../Command.ts";
import { columns } from "../help.ts";
import { askAhead } from "../permissions.ts";
import { writeMap } from "../results.ts";
import { formatBounds, print, warn } from "../terminal.ts";

/** The coverage command. */
export const command: Command = {
  usage: "coverage FOLDER... [--summary FILE] [--json] [-o MAP]",
  about:
    "Says which DTED cells exist at which level, from their names. In place of folders it takes one of OpenMap's " +
    "summary files, by its path or its URL.",
  options: {
    Output: {
      json: ["", "Print JSON, with the corner of every cell"],
      summary: ["FILE", "Write OpenMap's coverage summary file"],
      ...PICTURE,
      output: ["MAP", "Draw the coverage as a .png, .jpg, .webp, .tif, .kmz or .pdf map"],
      title: ["TEXT", "Add a heading to the map"],
      grid: LOOK.grid,
    },
    View: VIEW,
  },
  examples: ["coverage dted/", "coverage level0/ level1/ --summary coverage.dat -o coverage.png"],
  async run(args) {
    const map = args.text("output");
    const summary = args.text("summary");
    askAhead(args.requiredInputs("a folder"), [map, summary]);
    if (map) outputFormatOf(map);
    if (summary) checkSummary(summary, args);
    const coverage = await openCoverage(args.inputs, warn);
    // A scan may have taken long, so a file that cannot be written does not cost the other results.
    if (map !== "-" && summary !== "-") printLevels(coverage, args);
    try {
      if (summary) coverage.writeCoverageFile(summary);
    } finally {
      const scene = { view: {}, background: "#f7f5ef", layers: mapLayers(args.inputs) };
      if (map) await writeMap(withOptions(scene, args), args, map);
    }
  },
};

function checkSummary(path: string, args: Arguments): void {
  refuseCellName(path, args);
  const map = args.text("output");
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

function printLevels(coverage: DTEDCoverageManager, args: Arguments): void {
  const levels = [0, 1, 2].map((level) => {
    const cells = coverage.cells(level);
    return { level, count: cells.length, bounds: unionOf(cells.map(degreeSquare)) ?? null, cells };
  });
  if (args.flag("json")) return print(`${JSON.stringify({ levels })}\n`);
  const rows = levels.map(({ level, count, bounds }) => {
    const noun = count === 1 ? "cell" : "cells";
    const where = bounds ? `, within ${formatBounds(bounds)}` : "";
    return [`Level ${level}`, `${groupDigits(count)} ${noun}${where}`] as const;
  });
  print(columns(rows, ""));
}

function mapLayers(source: string[]): Layer[] {
  return [
    { type: "coverage", source, fill: true, opacity: 0.43 },
    { type: "coastlines" },
    { type: "graticule" },
    { type: "legend", title: "DTED coverage" },
  ];
}
