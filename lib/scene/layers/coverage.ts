import type { ProgressListener, WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { extensionOf } from "../../base/paths.ts";
import { type CoveragePaint, DTEDCoverageManager } from "../../drawing/dted/DTEDCoverageManager.ts";
import { degreeSquare } from "../../dted/archive.ts";
import { DTEDCell } from "../../dted/DTEDCell.ts";
import { cornerInName, levelInName } from "../../dted/names.ts";
import { cellFilesIn, type PartialCell, partialCellsIn } from "../../dted/partialCells.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../graphics/OMGraphicList.ts";
import { OMPoly } from "../../graphics/OMPoly.ts";
import { OMRect } from "../../graphics/OMRect.ts";
import { type Color, fade, parseColor } from "../../image/color.ts";
import { stat } from "../../io/files.ts";
import { FileTree } from "../../io/FileTree.ts";
import type { LayerKind } from "./LayerKind.ts";

const DASH = [6, 4];

/** @internal */
export type CoverageKeys = CoveragePaint & { source: string | readonly string[]; voids?: boolean };

/** Which DTED cells some folders or a summary file hold. */
export const coverageLayer: LayerKind<CoverageKeys> = {
  schema: ({ v, string, color, number, boolean }) => ({
    source: v.union([string, v.array(string)]),
    colors: v.strictTuple([color, color, color], "must be a list of 3 colours"),
    opacity: number,
    fill: boolean,
    voids: boolean,
  }),
  required: ["source"],
  async build(layer, { options }) {
    const sources = [layer.source].flat();
    const coverage = await openCoverage(sources, options.onWarning);
    const withVoids = layer.voids ? await partialCellsOf(sources, { onWarning: options.onWarning }) : [];
    const partial = withVoids.filter(({ hasWholeTwin }) => !hasWholeTwin);
    coverage.setPaint(layer);
    const colors = layer.colors ?? DTEDCoverageManager.DEFAULT_COLORS;
    const levels = colors.map((color, level) => ({ color, name: `Level ${level}`, cells: coverage.cells(level) }));
    const keys = levels.filter(({ cells }) => cells.length > 0).map(({ color, name }) => ({ color, name }));
    for (const cell of partial) coverage.mark(cell.level, cell, false);
    const partsByLevel = partial.toSorted((a, b) => a.level - b.level).flatMap((cell) =>
      drawPartial(cell, colors[cell.level], layer)
    );
    return {
      graphic: new OMGraphicList([...coverage.getCoverageRects(), ...partsByLevel]),
      shapeBounds: levels.flatMap(({ cells }) => cells.map(degreeSquare)),
      keys: partial.length > 0 ? [...keys, { name: "Dashed: partly void" }] : keys,
    };
  },
};

/** A dashed outline of the whole degree, which is filled only where there are heights. */
function drawPartial(cell: PartialCell, color: Color, { opacity = 1 }: CoveragePaint): OMGraphic[] {
  const outline = new OMRect({ bounds: degreeSquare(cell), lineColor: color, dash: DASH, lineType: "latLon" });
  const [points, ...holes] = cell.ground.map(({ west, south, east, north }) => [
    { lat: south, lon: west },
    { lat: south, lon: east },
    { lat: north, lon: east },
    { lat: north, lon: west },
  ]);
  if (!points) return [outline];
  // As rings of one polygon, the boxes meet without seams.
  const fillColor = fade(parseColor(color), opacity);
  return [new OMPoly({ points, holes, fillColor, lineColor: 0, lineType: "latLon" }), outline];
}

/** The cells of some folders and packs that are partly void. A summary file knows of none. */
export async function partialCellsOf(
  paths: readonly string[],
  listeners: { onWarning?: WarningListener; onProgress?: ProgressListener },
): Promise<PartialCell[]> {
  return isSummary(paths) ? [] : await partialCellsIn(paths, listeners);
}

function isPack(path: string): boolean {
  return extensionOf(path) === ".zip" && stat(path).isFile;
}

function isSummary(paths: readonly string[]): boolean {
  return paths.length === 1 && (/^https?:/i.test(paths[0]) || (stat(paths[0]).isFile && !isPack(paths[0])));
}

/** The coverage of some folders and zipped packs, or of one summary file. */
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
  if (isSummary(paths)) return await DTEDCoverageManager.open({ coverageURL: paths[0] });
  const coverage = await DTEDCoverageManager.open({ paths: paths.filter((path) => !isPack(path)), onWarning });
  const files = new FileTree();
  for (const pack of paths.filter(isPack)) {
    for (const path of await cellFilesIn(pack, files)) {
      const corner = cornerInName(path) ?? new DTEDCell(files.open(path), {}).uhl.origin;
      coverage.mark(levelInName(path)!, corner, true);
    }
  }
  return coverage;
}
