import type { Option } from "../options/Option.ts";
import { flagOf, helpOf, placeholderOf } from "../options/wording.ts";
import type { Command } from "./Command.ts";

const WIDTH = 100;
/** Options are padded to this, so that most sections line up with each other. */
const OPTION_WIDTH = 22;
const GUTTER = 2;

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

/** The help of one command. */
export function helpFor({ usage, about, options, examples }: Command): string {
  const flags = Object.entries(options).filter(([, { kind }]) => kind !== "route");
  const groups = Map.groupBy(flags, ([, { group = "Options" }]) => group);
  return [
    `Usage: hypso ${usage}\n`,
    `${wrap(about, WIDTH).join("\n")}\n`,
    ...Array.from(groups, ([heading, members]) => section(heading, members)),
    `Examples:\n${examples.map((each) => `  hypso ${each}\n`).join("")}`,
  ].join("\n");
}
