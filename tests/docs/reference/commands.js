// docs/reference/commands.md
import { COMMANDS } from "../../../lib/cli/main.ts";
import { flagOf, placeholderOf } from "../../../lib/options/wording.ts";
import { loadQuestion, QUESTIONS } from "../../../lib/questions/table.ts";
import { FURNITURE, LOOK, PICTURE, VIEW } from "../../../lib/requests/mapOptions.ts";
import { READING } from "../../../lib/requests/readingOptions.ts";
import { code, codes, linkTo, page, plain, prose, table } from "./markdown.js";
import { modesInWords, optionRows, optionTable } from "./options.js";

/** Each command's help says this, but the page says it once. */
const ABOUT_LENGTHS = / Lengths are metres, or take a unit[^.]*\./;

const form = (key, option) => code(`${flagOf(key)} ${placeholderOf(option)}`.trim());
const SHARED = optionRows({ ...PICTURE, ...VIEW, ...LOOK, ...FURNITURE, ...READING }, { spell: flagOf, form });
const SHARED_GROUPS = Map.groupBy(SHARED, ({ group = "Other" }) => `${group} options`);

/** Whether a command's option reads as the shared one does, apart from what it applies to. */
function isShared({ cells }) {
  return SHARED.some((shared) => shared.cells.slice(0, -1).every((cell, column) => cell === cells[column]));
}

/** Links to the groups of shared options that a command takes, with those that it lacks. */
function sharedInWords(rows) {
  const taken = new Set(rows.map(({ key }) => key));
  const flags = (members) => codes(members.map(({ key }) => flagOf(key)));
  return Array.from(SHARED_GROUPS).flatMap(([heading, members]) => {
    const { has = [], lacks = [] } = Object.groupBy(members, ({ key }) => taken.has(key) ? "has" : "lacks");
    if (has.length === 0) return [];
    if (lacks.length === 0) return `- ${linkTo(heading)}`;
    return `- ${linkTo(heading)}${lacks.length < has.length ? `, except ${flags(lacks)}` : `: only ${flags(has)}`}`;
  }).join("\n");
}

async function section([name, [, load]]) {
  const { usage, about, options } = (await load()).command;
  const { modes } = Object.hasOwn(QUESTIONS, name) ? await loadQuestion(name) : {};
  // A route is given among the inputs, and has no flag.
  const isRoute = (key) => options[key]?.kind === "route";
  const spell = (key) => isRoute(key) ? "ROUTE" : flagOf(key);
  const rows = optionRows(options, { spell, form, modes }).filter(({ key }) => !isRoute(key));
  const shared = sharedInWords(rows.filter(isShared));
  return [
    `## ${name}`,
    code(`hypso ${usage}`),
    prose(`${plain(about.replace(ABOUT_LENGTHS, ""))} ${modesInWords(modes, spell)}`),
    optionTable(rows.filter((row) => !isShared(row)), "Option"),
    shared && ["It also takes these shared options:", shared],
  ];
}

export async function commandsPage() {
  const commands = Object.entries(COMMANDS);
  return page(
    "Commands",
    prose(`This page lists every command and option. \`hypso COMMAND --help\` gives examples, and
      [the command line](command-line.md) explains inputs, exit codes and permissions. An option that has no effect on
      what you asked for gets a warning or is refused. A \`LENGTH\` is in metres unless it has a unit, as in \`10km\` or
      \`400ft\`, and \`LAT,LON\` is [a place in any form](places-and-routes.md).`),
    table(["Command", "What it does"], commands.map(([name, [summary]]) => [linkTo(name), plain(summary)])),
    await Promise.all(commands.map(section)),
    "## Shared options",
    "Where a command has several kinds of output, the options that describe a map apply only when it draws one.",
    Array.from(SHARED_GROUPS, ([heading, rows]) => [`### ${heading}`, optionTable(rows, "Option")]),
  );
}
