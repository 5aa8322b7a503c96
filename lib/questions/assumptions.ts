// All that an answer assumed, in words. It follows from the question's options, so that none can be left out.
import { formatDistance } from "../base/measures.ts";
import { formatNumber, groupDigits, plural } from "../base/text.ts";
import type { Terrain } from "../elevation/Terrain.ts";
import { markingsOf, sourceFacts } from "../formats/sourceFacts.ts";
import { unionOf } from "../geo/bounds.ts";
import { Ellipsoid } from "../geo/Ellipsoid.ts";
import type { LatLon } from "../geo/latLon.ts";
import { Length } from "../geo/Length.ts";
import type { Option, OptionTable } from "../options/Option.ts";
import { whyUnused } from "../options/scopes.ts";
import { valueAsStated, withGrid } from "./valueText.ts";
import type { Answer, Assumed, Note, Overlay, Question } from "./Question.ts";

type Values = Readonly<Record<string, unknown>>;
type AnyAnswer = Answer<Values, unknown>;

/** The options under these headings choose how an answer is shown, and assume nothing. */
const GROUPS_OF_SHOWING = ["Output", "Look"];
/** More sites than this are counted, and not listed. */
const MAX_LISTED_SITES = 8;

/** The notes of an answer's map: its options by their headings, then its method and its heights. */
export function assumptionsOf(question: Question, answer: AnyAnswer, overlay: Overlay): Note[] {
  const assumed = question.layer!.assumed(answer);
  const options = Object.entries(question.options).filter(([key, option]) =>
    key !== "threads" && !GROUPS_OF_SHOWING.includes(option.group!)
  );
  const groups = Map.groupBy(options, ([, { group }]) => group!.split(",")[0]);
  const reading = { table: question.options, answer, assumed };
  const notes = [...groups].map(([heading, members]) => ({
    heading,
    facts: factsOf(members.map(([key]) => key), reading),
  }));
  return [
    ...assumed.result ? [{ heading: "Result", facts: assumed.result }] : [],
    ...notes.filter(({ facts }) => facts.length > 0),
    { heading: "Method", facts: assumed.method },
    { heading: "Data", facts: [...dataFacts(answer.terrain!, overlay), ...gridFacts(answer)] },
  ];
}

/** What the words for an option are read from. */
interface Reading {
  readonly table: OptionTable;
  readonly answer: AnyAnswer;
  readonly assumed: Assumed;
}

/** A fact for each option that has a value, and one that lists those that could have had one. */
function factsOf(keys: readonly string[], reading: Reading): string[] {
  const { table } = reading;
  const texts = keys.map((key) => ({ key, text: textOf(key, reading) }));
  const facts = texts.flatMap(({ key, text }) => text === undefined ? [] : `${table[key].label}: ${text}`);
  const unset = texts.filter(({ key, text }) => text === undefined && couldBeSet(key, reading));
  const labels = unset.map(({ key }) => inSentence(table[key].label));
  return labels.length > 0 ? [...facts, `Not set: ${labels.join(", ")}`] : facts;
}

function textOf(key: string, reading: Reading): string | undefined {
  const sites = sitesOf(reading);
  const { rows } = reading.table[key];
  if (isTableOfSites(rows)) return listOfSites(key, rows, reading);
  const isOfEachSite = key !== "at" &&
    Object.values(reading.table).some(({ rows }) => isTableOfSites(rows) && key in rows);
  if (isOfEachSite && sites.some((site) => site[key] !== undefined)) return textForSites(key, sites, reading);
  const hasEffect = (isOfEachSite ? sites : [{}]).some((site) => isInEffect(key, reading, site));
  return hasEffect ? commonText(key, reading) : undefined;
}

/** The value of an option wherever no site has its own. */
function commonText(key: string, { table, answer, assumed }: Reading): string | undefined {
  const { settings, stated, result } = answer;
  const value = settings[key] ?? (key === "waterLevel" ? waterLevelIn(result) : undefined);
  const inWords = assumed.values?.[key];
  if (inWords !== undefined || value === undefined) return inWords;
  if (table[key].kind === "places") return placesText(value as LatLon[], answer);
  if (table[key].kind === "place") return placeText(value as LatLon, answer);
  const isInFeet = table[key].kind === "length" && assumed.unit === "ft" && !/[a-z']/i.test(String(stated[key] ?? ""));
  const feet = isInFeet && `${groupDigits(Number(formatNumber(Length.FEET.fromMeters(value as number), 1)))} ft`;
  return valueAsStated(table[key], value, feet || stated[key]);
}

/** The level that was found from a sea floor. */
function waterLevelIn(result: unknown): number | undefined {
  return (result as { summary?: { waterLevel?: number } }).summary?.waterLevel;
}

function isInEffect(key: string, { table, answer }: Reading, site: Values = {}): boolean {
  const { settings, mode } = answer;
  const situation = { outputs: ["map" as const], mode: mode === undefined ? undefined : { name: mode, noun: mode } };
  return !whyUnused(key, table[key], situation, (each) => site[each] ?? settings[each]);
}

/** Whether an option's absence is an assumption. That of one of two ways to give the places is not. */
function couldBeSet(key: string, reading: Reading): boolean {
  const { table, answer } = reading;
  const standsIn = ({ required }: Option) => typeof required === "object" && required.or === key;
  if (table[key].required || Object.values(table).some(standsIn)) return false;
  const isOverruled = answer.settings[key] !== undefined;
  return !isOverruled && isInEffect(key, reading);
}

function isTableOfSites(rows: Option["rows"]): rows is OptionTable {
  return typeof rows === "object" && "at" in rows;
}

/** The rows of the table of sites, and one with nothing of its own for each place that is given apart. */
function sitesOf({ table, answer: { settings } }: Reading): Values[] {
  const key = Object.keys(table).find((each) => isTableOfSites(table[each].rows));
  if (key === undefined) return [];
  const apart = (settings.at as LatLon[] | undefined ?? []).map((at) => ({ at }));
  return [...apart, ...settings[key] as Values[] | undefined ?? []];
}

/** A few sites with all that each has of its own, or the count of many. */
function listOfSites(key: string, fields: OptionTable, { table, answer }: Reading): string | undefined {
  const rows = answer.settings[key] as Values[] | undefined;
  if (!rows) return undefined;
  const stated = answer.stated[key];
  const file = Array.isArray(stated) ? undefined : valueAsStated(table[key], rows, stated);
  if (rows.length > MAX_LISTED_SITES) {
    return `${groupDigits(rows.length)}${file ? ` in ${file}` : ""}, too many to list here`;
  }
  const described = rows.map((row) => {
    const own = Object.keys(fields).filter((field) => !["at", "name"].includes(field) && row[field] !== undefined);
    const values = own.map((field) => `${inSentence(fields[field].label)} ${ownText(fields[field], row, field)}`);
    const place = [row.name, placeText(row.at as LatLon, answer)].filter(Boolean).join(" at ");
    return values.length > 0 ? `${place} [${values.join(", ")}]` : place;
  });
  return `${described.join(" and ")}${file ? `, from ${file}` : ""}`;
}

function ownText(option: Option, row: Values, key: string): string {
  return valueAsStated(option, row[key], row[`${key}File`]);
}

/** An option's value where some sites have their own: "10 m at 2 of 5 sites, and their own at 3 (12 m to 30 m)". */
function textForSites(key: string, sites: readonly Values[], reading: Reading): string {
  const option = reading.table[key];
  const owners = sites.filter((site) => site[key] !== undefined);
  const users = sites.filter((site) => site[key] === undefined && isInEffect(key, reading, site));
  const own = spreadOf(option, owners, key);
  if (owners.length === sites.length) return `each site's own, ${own}`;
  const ofOwners = `${own} at ${owners.length} of ${plural(sites.length, "site")}`;
  if (users.length === 0) return ofOwners;
  return `${ofOwners}, ${commonText(key, reading) ?? "not set"} at ${groupDigits(users.length)}`;
}

/** The range of some sites' numbers, or their distinct names. */
function spreadOf(option: Option, sites: readonly Values[], key: string): string {
  const values = sites.map((site) => site[key]);
  if (values.every((value) => typeof value === "number")) {
    const sorted = values.toSorted((a, b) => a - b);
    return [...new Set([sorted[0], sorted.at(-1)])].map((value) => valueAsStated(option, value)).join(" to ");
  }
  const names = [...new Set(sites.map((site) => ownText(option, site, key)))];
  return names.length > MAX_LISTED_SITES ? `${groupDigits(names.length)} kinds` : names.join(" or ");
}

function placesText(places: readonly LatLon[], answer: AnyAnswer): string {
  if (places.length > MAX_LISTED_SITES) return `${groupDigits(places.length)} places, too many to list here`;
  return places.map((place) => placeText(place, answer)).join(" and ");
}

function placeText(place: LatLon, { crs }: AnyAnswer): string {
  return withGrid(valueAsStated({ kind: "place", label: "", help: "" }, place), place, crs);
}

/** A label after the start of a sentence. An abbreviation keeps its capitals. */
function inSentence(label: string): string {
  return label.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());
}

function gridFacts({ crs }: AnyAnswer): string[] {
  return crs ? [`eastings and northings in ${crs.crs}`] : [];
}

/** The files, their posts, and all that was done to their heights. */
function dataFacts(terrain: Terrain, { footprints = [], shapeBounds = [], lattice, reach }: Overlay): string[] {
  const area = unionOf([...footprints, ...shapeBounds])!;
  const { recipe, metadata } = terrain;
  const paths = recipe?.inputs.map(({ path }) => path) ?? metadata.files;
  const facts = sourceFacts(area, [terrain], paths);
  const step = lattice && lattice.latStep * Ellipsoid.WGS_84.metersPerDegree(lattice.south).north;
  return [
    ...paths.length > 0 ? facts : ["heights given by a program", ...facts],
    ...step ? [`answered every ${formatDistance(Number(step.toPrecision(2)))}`] : [],
    ...metadata.isSurfaceModel ? ["a surface model, with treetops and roofs"] : [],
    ...recipe ? readingFacts(recipe) : ["whether voids or the sea were filled is not known"],
    ...reach ? ["ground in range with no heights is unknown, even where it is blank"] : [],
    ...markingsOf(area, [terrain]).map((marking) => `marked ${marking}`),
  ];
}

function readingFacts({ inputs, options }: NonNullable<Terrain["recipe"]>): string[] {
  const ofFiles = [options, ...inputs, ...inputs.flatMap(({ files = {} }) => Object.values(files))];
  const told = (key: "sourceCrs" | "sourceUnit" | "sourceAbove", words: string) => {
    const values = [...new Set(ofFiles.flatMap((each) => each[key] ?? []))];
    return values.length > 0 ? [`${options[key] === undefined ? "some " : ""}${words} ${values.join(" or ")}`] : [];
  };
  return [
    options.fillVoids ? "voids filled by interpolation" : "voids not filled",
    options.fillSea ? "open sea with no data taken as 0 m" : "sea not filled",
    ...told("sourceCrs", "grids taken as in"),
    ...told("sourceUnit", "heights taken as in"),
    ...told("sourceAbove", "heights taken as above"),
    ...options.sourceEncoding ? [`tiles read as ${options.sourceEncoding}`] : [],
    ...options.sourceZoom === undefined ? [] : [`tiles read to zoom ${options.sourceZoom}`],
    ...options.lenient ? ["any damaged file read as far as it can be"] : [],
  ];
}
