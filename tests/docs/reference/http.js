// docs/reference/http.md
import { groupDigits } from "../../../lib/base/text.ts";
import { MAX_ZOOM } from "../../../lib/geo/tileGrid.ts";
import { offeredBy } from "../../../lib/options/Option.ts";
import { nameOf, placeholderOf } from "../../../lib/options/wording.ts";
import { LIMITS } from "../../../lib/questions/limits.ts";
import { QUESTIONS } from "../../../lib/questions/table.ts";
import { Offer } from "../../../lib/requests/Offer.ts";
import { describeQuestions } from "../../../lib/server/questions/description.ts";
import { isUpload } from "../../../lib/server/questions/query.ts";
import { partOf } from "../../../lib/server/questions/receiveUploads.ts";
import { code, codes, linkTo, page, plain, prose, table } from "./markdown.js";
import { modesInWords, optionRows, optionTable } from "./options.js";

const FIXED_ROUTES = [
  ["`/`", "The viewer"],
  [
    "`/Z/X/Y.png`",
    `A map tile, up to zoom ${MAX_ZOOM}. \`style=NAME\` chooses the style of the terrain, and \`shadows\`, \`sun\` and \`area\` [its light](server.md#shadows-in-tiles)`,
  ],
  ["`/tilejson.json`", "The tiles' description, as TileJSON. It takes the same keys"],
  ["`/questions.json`", "The questions below and their keys, for a program that builds forms"],
  [
    "`/key.json`, `/map.json`, `/land.json`",
    "[A style's key, the outlines of the data and the world's land](server.md#keys-outlines-and-damaged-files)",
  ],
  ["`/list/network`", "The rows of an uploaded `sites` file, as JSON. It is a POST"],
  ["`/sheet.pdf`, `/sheet/NAME.pdf`", "[A sheet to print](server.md#sheets), of the map or of a question's answer"],
];

const LIMIT_NAMES = {
  radius: "Radius, in metres",
  posts: "Height posts within range",
  sites: "Observers or transmitters",
  points: "Points of a profile or an upload",
  side: "Pixels along a side of a picture",
  query: "Characters of a query",
  upload: "Bytes of a request's uploads",
  unpacked: "Bytes of an uploaded ZIP, once unpacked",
  seconds: "Seconds of work",
  waiting: "Questions that wait their turn",
};

const NOTES = {
  elevation: "`/elevation` is the same. It answers for one place, so a second `at` gets a warning, and `lat` and " +
    "`lon` together may stand for `at`.",
};

const summaryOf = (name) => name === "elevation" ? "Give the height at a place" : plain(QUESTIONS[name][0]);

function form(key, option) {
  if (isUpload(option)) return `${code(partOf(key, option))} ([upload](server.md#uploads))`;
  return code([nameOf(key), placeholderOf(option)].filter(Boolean).join("="));
}

/** An option without the forms that a request cannot give: a list of waypoints, or a file in place of a name. */
function asServed(option) {
  if (option.kind === "route") return { ...option, help: "A file of routes, or a mission" };
  return option.server?.choices ? { ...option, help: option.label, placeholder: "NAME" } : option;
}

/** A served question, with its routes and the rows of its own keys and of those that it shares. */
async function entryOf({ name, outputs, options: served }) {
  const { question, options } = await Offer.load(name);
  const offered = Object.entries(offeredBy("server", options)).map(([key, option]) => [key, asServed(option)]);
  const rows = optionRows(Object.fromEntries(offered), { spell: nameOf, form, modes: question.modes, isServer: true })
    .filter(({ key }) => served.some((option) => option.name === nameOf(key)));
  // The route of heights takes one place, though the command takes several.
  if (!question.server) rows.forEach(({ cells }) => cells[1] = cells[1].replace(" It may be repeated.", ""));
  const { own = [], shared = [] } = Object.groupBy(rows, ({ key }) => key in question.options ? "own" : "shared");
  const extensions = question.server ? new Set(outputs.map(({ extension }) => extension)) : [".json"];
  return { name, question, own, shared, routes: Array.from(extensions, (extension) => `/${name}${extension}`) };
}

function section({ name, question, routes, own, shared }) {
  const viewer = question.server && `The viewer asks at ${code(`/view/${name}`)}.`;
  const introduction = [`Ask at ${codes(routes)}.`, viewer, NOTES[name], modesInWords(question.modes, nameOf)];
  const sharedKeys = codes(shared.map(({ key }) => nameOf(key)));
  return [
    `## ${name}`,
    prose(introduction.filter(Boolean).join(" ")),
    optionTable(own, "Key"),
    sharedKeys && prose(`It also takes the [shared keys](#shared-keys) ${sharedKeys}.`),
  ];
}

export async function httpPage() {
  const entries = await Promise.all((await describeQuestions()).map(entryOf));
  const shared = new Map(entries.flatMap(({ shared }) => shared).map(({ key, cells }) => [key, cells.slice(0, -1)]));
  const unserved = Object.keys(QUESTIONS).filter((name) => !entries.some((entry) => entry.name === name));
  return page(
    "HTTP routes",
    prose(`\`hypso serve\` answers GET requests at these addresses. A key in a query is the command's option without its
      dashes, as in \`/viewshed.png?at=36.6,-84.25&height=30&radius=10km\`, and the extension chooses the kind of file.
      A question with a file is a POST. [The server](server.md) explains uploads, errors, caching and security.`),
    table(["Address", "Gives"], [
      ...FIXED_ROUTES,
      ...entries.map(({ name, routes }) => [codes(routes), `${linkTo(name)}: ${summaryOf(name)}`]),
    ]),
    unserved.length > 0 && `The server does not answer ${codes(unserved, " or ")}; use the [command](commands.md).`,
    entries.map(section),
    "## Shared keys",
    optionTable(Array.from(shared.values(), (cells) => ({ cells })), "Key"),
    "## Limits",
    "One request may ask for at most this much. The commands go further.",
    table(["What", "Limit"], Object.entries(LIMITS).map(([key, most]) => [LIMIT_NAMES[key] ?? key, groupDigits(most)])),
  );
}
