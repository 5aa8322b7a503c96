import type { Arguments } from "../questions/Arguments.ts";
import type { OptionTable } from "../questions/OptionTable.ts";

/** One verb of the command line. */
export interface Command {
  readonly usage: string;
  readonly about: string;
  /** Its options, under headings. */
  readonly options: Readonly<Record<string, OptionTable>>;
  readonly examples: readonly string[];
  /** Does the work. Returns the exit code, if that is not 0. */
  run(args: Arguments): Promise<number | void>;
}
