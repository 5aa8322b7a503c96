import { type OptionTable, spellingOf } from "../questions/OptionTable.ts";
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

function section(heading: string, table: OptionTable): string {
  const rows = Object.entries(table).map(([name, [value, help]]) => {
    const form = `${spellingOf(name)} ${value}`;
    return [form.padEnd(OPTION_WIDTH), help] as const;
  });
  return `${heading}:\n${columns(rows)}`;
}

/** The help of one command. */
export function helpFor({ usage, about, options, examples }: Command): string {
  return [
    `Usage: hypso ${usage}\n`,
    `${wrap(about, WIDTH).join("\n")}\n`,
    ...Object.entries(options).map(([heading, table]) => section(heading, table)),
    `Examples:\n${examples.map((each) => `  hypso ${each}\n`).join("")}`,
  ].join("\n");
}
