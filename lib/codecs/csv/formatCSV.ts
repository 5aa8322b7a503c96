const FORMULA = /^(?![+-]?[\d\s.,°'"′″]*(e[+-]?\d+)?$)[=+\-@\t\r]/i;
/** What a reader would take for the end of a cell, or would trim. */
const NEEDS_QUOTES = /[",\r\n\ufeff]|^ | $/;

/** Writes rows as comma-separated text. A cell that a spreadsheet would run as a formula gets a leading apostrophe. */
export function formatCSV(rows: string[][]): string {
  return rows.map((row) => `${row.map(formatCell).join(",")}\n`).join("");
}

function formatCell(cell: string): string {
  if (FORMULA.test(cell)) return quoted(`'${cell}`);
  return NEEDS_QUOTES.test(cell) ? quoted(cell) : cell;
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** A cell without the apostrophe that keeps a spreadsheet from running it. */
export function withoutFormulaGuard(cell: string): string {
  return cell.replace(/^'(?='*[=+\-@])/, "");
}
