// The files that hold a horizon's numbers.
import type { HorizonPoint } from "../../analysis/horizon/HorizonPoint.ts";
import { formatNumber } from "../../base/text.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import type { Answer, FileOutput } from "../Question.ts";
import { cellValue, headingOf } from "../tableUnits.ts";
import { HORIZON, horizonOf, type HorizonResult } from "./calculation.ts";
import type { HorizonSettings } from "./options.ts";

type HorizonAnswer = Answer<HorizonSettings, HorizonResult>;
type HorizonOutput = FileOutput<HorizonSettings, HorizonResult>;

const TEXT_EXTENSIONS = ["", ".csv", ".txt"];
/** The columns of numbers in the table, with their decimals. */
const COLUMNS = [["azimuth", 6], ["angle", 4], ["distance", 2], ["lat", 7], ["lon", 7], ["elevation", 2]] as const;

const LAYOUT: HorizonOutput = {
  kind: "table",
  async run(terrain, settings, context, path) {
    (await import("./layoutFile.ts")).layoutFor(settings, path);
    return await HORIZON.run(terrain, settings, context);
  },
  write: async (answer, path) => (await import("./layoutFile.ts")).writeLayout(answer, path),
};

/** The first that fits a name is written. */
export const FILE_OUTPUTS: readonly HorizonOutput[] = [
  { ...LAYOUT, extensions: [".hor", ".zip"], served: [".hor", ".zip"] },
  { ...LAYOUT, extensions: TEXT_EXTENSIONS, served: [".txt"], when: ({ format }) => format !== undefined },
  { kind: "json", extensions: [".json"], write: writeJSON },
  { kind: "json", extensions: [""], when: ({ json }) => json === true, write: writeJSON },
  { kind: "table", extensions: TEXT_EXTENSIONS, served: [".csv"], write: writeTable },
  { kind: "features", extensions: [".geojson", ".kml", ".kmz"], served: [".geojson", ".kml"], write: writeFeatures },
];

function writeJSON({ result, crs }: HorizonAnswer, path: string): void {
  const data = horizonOf(result);
  OutputFile.save(path, `${JSON.stringify(crs?.writer.annotated(data) ?? data)}\n`);
}

function writeTable({ result, crs, unit }: HorizonAnswer, path: string): void {
  const heading = [...COLUMNS.map(([key]) => headingOf(key, unit)), "complete"];
  const rowOf = (point: HorizonPoint) =>
    [...COLUMNS.map(([key, decimals]) => formatNumber(cellValue(key, point[key], unit), decimals)), point.complete].map(
      String,
    );
  const table = [heading, ...result.horizon.map(rowOf)];
  OutputFile.save(
    path,
    (crs?.writer.withColumns(table, result.horizon) ?? table).map((row) => `${row.join()}\n`).join(""),
  );
}

async function writeFeatures({ result }: HorizonAnswer, path: string): Promise<void> {
  const { saveFeatures } = await import("../../formats/features/saveFeatures.ts");
  const { horizonFeatures } = await import("./features.ts");
  await saveFeatures(path, horizonFeatures(result), { kmlName: "Horizon" });
}
