// The pieces of a generated page.
import { anchorOf } from "../pages.js";

const WIDTH = 120;

export const code = (text) => `\`${text}\``;
export const codes = (texts, separator = ", ") => texts.map(code).join(separator);
export const linkTo = (heading) => `[${heading}](#${anchorOf(heading)})`;

export function table(headings, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [headings, headings.map(() => "---"), ...rows].map(line).join("\n");
}

/** A paragraph, wrapped. */
export function prose(text) {
  return text.replace(/\s+/g, " ").trim().match(new RegExp(`\\S.{0,${WIDTH - 1}}(?=\\s|$)|\\S+`, "g")).join("\n");
}

/** Text from help, with what Markdown would take for its own marks kept as it is. */
export function plain(text) {
  return text.replace(/[*_<]/g, "\\$&").replace(/(?<=^|[ (])--[a-z][a-z-]*/g, code);
}

/** A page from its parts, in lists of any depth. Empty parts are left out. */
export function page(title, ...parts) {
  const notice = "<!-- Made from the definitions by `deno task docs`. Do not edit. -->";
  return `${[`# ${title}`, notice, ...parts.flat(Infinity)].filter(Boolean).join("\n\n")}\n`;
}
