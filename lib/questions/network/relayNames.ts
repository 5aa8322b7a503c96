// Which sites a relay is asked to join. Commas separate their names, but a name may hold commas too.
import { show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";

/** Each site costs a coverage map. */
const MAX_RELAY_SITES = 50;
/** A message lists no more names than this. */
const MAX_LISTED = 40;

/** The indexes among some names of those that the texts give, in their order. */
export function sitesNamed(texts: readonly string[], names: readonly string[]): number[] {
  const indexes = texts.flatMap((text) => {
    const whole = texts.length > 1 ? indexOfName(text, names) : undefined;
    return whole ?? splitIntoNames(text, names);
  });
  const repeated = indexes.find((index, i) => indexes.indexOf(index) < i);
  if (repeated !== undefined) refuse(`${show(names[repeated])} is named twice`);
  if (indexes.length < 2) refuse(`name at least two sites, with commas between them; ${listOf(names)}`);
  if (indexes.length > MAX_RELAY_SITES) {
    refuse(`the limit is ${MAX_RELAY_SITES} sites, and ${indexes.length} are named`);
  }
  return indexes;
}

/** The one way in which the parts between commas join into known names. */
function splitIntoNames(text: string, names: readonly string[]): number[] {
  const parts = text.split(",");
  const longest = Math.max(...names.map((name) => name.split(",").length));
  if (parts.length > longest * MAX_RELAY_SITES) refuse(`the limit is ${MAX_RELAY_SITES} sites`);
  // For each count of parts, up to three ways to read them: one may be a lone name, and two more show a doubt.
  const readings: number[][][] = [[[]]];
  for (let end = 1; end <= parts.length; end++) {
    readings[end] = [];
    for (let start = Math.max(0, end - longest); start < end; start++) {
      const index = indexOfName(parts.slice(start, end).join(","), names);
      if (index !== undefined) readings[end].push(...readings[start].map((before) => [...before, index]));
    }
    readings[end].splice(3);
  }

  const all = readings[parts.length];
  if (all.length === 0) {
    const unknown = parts[readings.findLastIndex((ways) => ways.length > 0)].trim();
    refuse(`no site is named ${show(unknown)}; ${listOf(names)}`);
  }
  const [reading, another] = all.length > 1 ? all.filter((indexes) => indexes.length > 1) : all;
  if (another) {
    const spelled = (indexes: number[]) => indexes.map((index) => show(names[index])).join(" and ");
    refuse(`${show(text)} may mean ${spelled(reading)}, or ${spelled(another)}; give each name separately`);
  }
  return reading;
}

/** The name as it is typed, or else the only one that differs in no more than its case, spaces or quotation marks. */
function indexOfName(typed: string, names: readonly string[]): number | undefined {
  const exact = names.indexOf(typed.trim());
  if (exact >= 0) return exact;
  const wanted = loosely(typed);
  const alike = names.flatMap((name, index) => loosely(name) === wanted ? index : []);
  return alike.length === 1 ? alike[0] : undefined;
}

function loosely(name: string): string {
  const unquoted = name.trim().replace(/^"([^"]*)"$/, "$1");
  return unquoted.normalize().toLowerCase().replace(/\s+/g, " ").replace(/ ?, ?/g, ",");
}

function listOf(names: readonly string[]): string {
  const more = names.length > MAX_LISTED ? ` and ${groupDigits(names.length - MAX_LISTED)} more` : "";
  return `the sites are ${names.slice(0, MAX_LISTED).map(show).join(", ")}${more}`;
}

function refuse(cause: string): never {
  throw new OptionError((spell) => `Cannot use ${spell("relay")}: ${cause}`, { option: "relay" });
}
