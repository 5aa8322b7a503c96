import { groupDigits } from "../../base/text.ts";
import { degreeSquare } from "../../dted/archive.ts";
import { unionOf } from "../../geo/bounds.ts";
import type { Layer } from "../../scene/Layer.ts";
import { openCoverage } from "../../scene/layers.ts";
import type { Command } from "../Command.ts";
import { columns } from "../help.ts";
import { PICTURE, VIEW } from "../options.ts";
import { askAhead } from "../permissions.ts";
import { withOptions, writeMap } from "../sceneFromArguments.ts";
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
      output: ["MAP", "Draw the coverage as a .png, .jpg or .webp map"],
      title: ["TEXT", "Add a heading to the map"],
    },
    View: VIEW,
  },
  examples: ["coverage dted/", "coverage level0/ level1/ --summary coverage.dat -o coverage.png"],
  async run(args) {
    const [map, summary] = [args.text("output"), args.text("summary")];
    askAhead(args.requiredInputs("a folder"), [map, summary]);
    const coverage = await openCoverage(args.inputs, warn);
    const levels = [0, 1, 2].map((level) => {
      const cells = coverage.cells(level);
      return { level, count: cells.length, bounds: unionOf(cells.map(degreeSquare)) ?? null, cells };
    });
    if (map) {
      await writeMap(withOptions({ view: {}, background: "#f7f5ef", layers: mapLayers(args.inputs) }, args), args, map);
    }
    if (summary) coverage.writeCoverageFile(summary);
    if (map === "-" || summary === "-") return;
    if (args.flag("json")) return print(`${JSON.stringify({ levels })}\n`);
    print(columns(
      levels.map(({ level, count, bounds }) => {
        return [
          `Level ${level}`,
          `${groupDigits(count)} ${count === 1 ? "cell" : "cells"}${bounds ? `, within ${formatBounds(bounds)}` : ""}`,
        ];
      }),
      "",
    ));
  },
};

function mapLayers(source: string[]): Layer[] {
  return [
    { type: "coverage", source, fill: true, opacity: 0.43 },
    { type: "coastlines" },
    { type: "graticule" },
    { type: "legend", title: "DTED coverage" },
  ];
}
