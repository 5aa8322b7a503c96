import type { WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { type CoveragePaint, DTEDCoverageManager } from "../../drawing/dted/DTEDCoverageManager.ts";
import { degreeSquare } from "../../dted/archive.ts";
import { OMGraphicList } from "../../graphics/OMGraphicList.ts";
import { stat } from "../../io/files.ts";
import type { LayerKind } from "./LayerKind.ts";

/** @internal */
export type CoverageKeys = CoveragePaint & { source: string | readonly string[] };

/** Which DTED cells some folders or a summary file hold. */
export const coverageLayer: LayerKind<CoverageKeys> = {
  schema: ({ v, string, color, number, boolean }) => ({
    source: v.union([string, v.array(string)]),
    colors: v.strictTuple([color, color, color], "must be a list of 3 colours"),
    opacity: number,
    fill: boolean,
  }),
  required: ["source"],
  async build(layer, { options }) {
    const coverage = await openCoverage([layer.source].flat(), options.onWarning);
    coverage.setPaint(layer);
    const colors = layer.colors ?? DTEDCoverageManager.DEFAULT_COLORS;
    const levels = colors.map((color, level) => ({ color, name: `Level ${level}`, cells: coverage.cells(level) }));
    return {
      graphic: new OMGraphicList(coverage.getCoverageRects()),
      shapeBounds: levels.flatMap(({ cells }) => cells.map(degreeSquare)),
      keys: levels.filter(({ cells }) => cells.length > 0).map(({ color, name }) => ({ color, name })),
    };
  },
};

/** The coverage of some folders, or of one summary file. */
export async function openCoverage(
  paths: readonly string[],
  onWarning?: WarningListener,
): Promise<DTEDCoverageManager> {
  const service = paths.find((path) => path.startsWith("copernicus:"));
  if (service) {
    throw new OptionError(
      `Cannot list the DTED cells of ${service}, which covers the whole world and has none: give a folder, or make ` +
        `one with "hypso extract ${service} --bbox W,S,E,N --dted 1 -o FOLDER"`,
    );
  }
  const isSummary = paths.length === 1 && (/^https?:/i.test(paths[0]) || stat(paths[0]).isFile);
  return await DTEDCoverageManager.open(isSummary ? { coverageURL: paths[0] } : { paths, onWarning });
}
