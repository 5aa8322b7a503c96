// For the commands of the questions that have no definition yet. It goes with the last of them.
import { type Groups, tableOfGroups, TextArguments } from "../requests/unconverted/TextArguments.ts";
import type { Command } from "./Command.ts";

interface Unconverted extends Omit<Command, "options" | "run"> {
  readonly options: Groups;
  run(args: TextArguments): Promise<number | void>;
}

/** A command that reads the texts of its own options. */
export function unconverted(command: Unconverted): Command {
  const { options } = command;
  return {
    ...command,
    options: tableOfGroups(options),
    run: ({ typed, frontEnd, inputs }) => command.run(new TextArguments(options, typed, frontEnd, inputs)),
  };
}
