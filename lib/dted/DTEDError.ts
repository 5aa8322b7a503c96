import { DataError } from "../base/DataError.ts";

/** A DTED file that is damaged, or is not DTED. */
export class DTEDError extends DataError {
  /** The name of the class. */
  override name: string = "DTEDError";
  /** The column at fault, counted from 0 in the west, where there is one. */
  readonly column: number | undefined;

  /** Makes the error for a file, a cause and perhaps a column. */
  constructor(path: string, cause: string, column?: number) {
    super(`Cannot read DTED cell "${path}": ${cause}`, { path });
    this.column = column;
  }
}
