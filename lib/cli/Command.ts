import { isURL } from "../base/paths.ts";
import { Call, type Given } from "../options/Call.ts";
import type { OptionTable, Settings } from "../options/Option.ts";
import type { Arguments } from "./Arguments.ts";

/** One verb of the command line. */
export interface Command {
  readonly usage: string;
  readonly about: string;
  readonly options: OptionTable;
  readonly examples: readonly string[];
  /** Does the work. Returns the exit code, if that is not 0. */
  run(args: Arguments): Promise<number | void>;
}

/** The values of a command's options. Those that are required are there, but defaults are left to the library. */
export type CommandValues<Table> = Settings<{ [Key in keyof Table]: Omit<Table[Key], "default"> }>;

/** A command that takes its options read and checked. */
interface Definition<Table> extends Omit<Command, "options" | "run"> {
  readonly options: Table;
  run(call: Given<CommandValues<Table>>, args: Arguments): Promise<number | void>;
}

/** Starts to fetch the URLs among a command's inputs that only their content can tell from heights. */
export async function fetchUnknownInputs({ inputs, values, warn }: Given<object>): Promise<void> {
  if (!inputs.some(isURL)) return;
  const { fetchToIdentify } = await import("../formats/inputs.ts");
  await fetchToIdentify(inputs, { ...values, onWarning: warn });
}

/** A command that is not a question. */
export function defineCommand<const Table extends OptionTable>(definition: Definition<Table>): Command {
  return {
    ...definition,
    async run(args) {
      const call = Call.typed<CommandValues<Table>>(definition.options, args.typed, args.frontEnd, args.inputs);
      call.check();
      // Commands that take no options of reading read no heights.
      if ("lenient" in definition.options) await fetchUnknownInputs(call);
      return await definition.run(call, args);
    },
  };
}
