import type { Command } from "./Command.ts";

const WIDTH = 100;

/** Two columns, with the second wrapped. */
export function columns(rows: readonly (readonly [string, string])[], indent = "  "): string {
  const left = Math.max(...rows.map(([name]) => name.length)) + 2 + indent.length;
  return rows.map(([name, text]) => {
    const lines = text.match(new RegExp(`\\S.{0,${WIDTH - left - 1}}(?=\\s|$)|\\S+`, "g")) ?? [""];
    return `${(indent + name).padEnd(left)}${lines.join(`\n${" ".repeat(left)}`)}\n`;
  }).join("");
}

/** The help of one command. */
export function helpFor({ usage, about, options, examples }: Command): string {
  const sections = Object.entries(options).map(([heading, table]) => {
    const rows = Object.entries(table).map(([name, [value, help]]) =>
      [`${name === "output" ? "-o" : `--${name}`} ${value}`.padEnd(22), help] as const
    );
    return `${heading}:\n${columns(rows)}`;
  });
  const wrapped = about.match(new RegExp(`\\S.{0,${WIDTH - 1}}(?=\\s|$)`, "g"))!.join("\n");
  return [
    `Usage: hypso ${usage}\n`,
    `${wrapped}\n`,
    ...sections,
    `Examples:\n${examples.map((each) => `  hypso ${each}\n`).join("")}`,
  ].join("\n");
}
