import type { Option } from "../options/Option.ts";
import { flagOf, helpOf, placeholderOf } from "../options/wording.ts";
import type { Command } from "./Command.ts";

const WIDTH = 100;
/** Options are padded to this, so that most sections line up with each other. */
const OPTION_WIDTH = 22;
const GUTTER = 2;
/** The groups of options that many commands have. They follow a command's own. */
const SHARED_GROUPS = ["View", "Look", "Reading"];

/** The table that examples call places.csv. Its places lie on the sample. */
export const EXAMPLE_PLACES = ["lat,lon", "36.55,-84.3", "36.62,-84.2"];

/** Breaks text at spaces. A word that is too long gets a line to itself. */
function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, "g")) ?? [""];
}

/** Two columns, with the second wrapped. */
export function columns(rows: readonly (readonly [string, string])[], indent = "  "): string {
  const left = indent.length + Math.max(...rows.map(([name]) => name.length)) + GUTTER;
  const lineBreak = `\n${" ".repeat(left)}`;
  return rows.map(([name, text]) => {
    const wrapped = wrap(text, WIDTH - left).join(lineBreak);
    return `${(indent + name).padEnd(left)}${wrapped}\n`;
  }).join("");
}

function section(heading: string, options: readonly [string, Option][]): string {
  const rows = options.map(([key, option]) => {
    const form = `${flagOf(key)} ${placeholderOf(option)}`;
    return [form.padEnd(OPTION_WIDTH), helpOf(option)] as const;
  });
  return `${heading}:\n${columns(rows)}`;
}

/** Some commands, and what a reader needs to run them. */
export function examplesSection(examples: readonly string[]): string {
  const lines = ["Examples:", ...examples.map((each) => `  hypso ${each}`)];
  const uses = (input: string) => examples.some((each) => each.includes(input));
  if (uses("builtin:sample")) {
    lines.push("Name your own files or folder in place of builtin:sample, a piece of Tennessee.");
  }
  if (uses("places.csv")) {
    lines.push(
      "places.csv is a text file such as:",
      ...EXAMPLE_PLACES.map((row) => `    ${row}`),
    );
  }
  return `${lines.join("\n")}\n`;
}

/** The help of one command. */
export function helpFor({ usage, about, options, examples }: Command): string {
  const flags = Object.entries(options).filter(([, { kind }]) => kind !== "route");
  const groups = Map.groupBy(flags, ([, { group = "Options" }]) => group);
  const rank = ([heading]: [string, unknown]) => SHARED_GROUPS.indexOf(heading);
  const ownFirst = [...groups].sort((a, b) => rank(a) - rank(b));
  return [
    `Usage: hypso ${usage}\n`,
    `${wrap(about, WIDTH).join("\n")}\n`,
    examplesSection(examples),
    ...ownFirst.map(([heading, members]) => section(heading, members)),
  ].join("\n");
}
