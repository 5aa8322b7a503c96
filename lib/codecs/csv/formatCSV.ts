// @ts-types="@types/papaparse"
import Papa from "papaparse";

const FORMULA = /^(?![+-]?[\d\s.,°'"′″]*(e[+-]?\d+)?$)[=+\-@\t\r]/i;

/** Writes rows as comma-separated text. A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
export function formatCSV(rows: string[][]): string {
  return rows.length ? `${Papa.unparse(rows, { newline: "\n", escapeFormulae: FORMULA })}\n` : "";
}
