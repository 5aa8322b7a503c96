// What a server says of its questions, so that a page can build their forms.
import { offeredBy, type Option, scopesOf } from "../../options/Option.ts";
import { nameOf, unitOf } from "../../options/wording.ts";
import { QUESTIONS } from "../../questions/table.ts";
import { Offer } from "../../requests/Offer.ts";
import { READING } from "../../requests/readingOptions.ts";
import { isUpload } from "./query.ts";

/** The media type of each extension that is served, and of what the viewer shows. */
export const MEDIA_TYPES: Readonly<Record<string, string>> = {
  "view": "application/json",
  ".json": "application/json",
  ".geojson": "application/geo+json",
  ".csv": "text/csv; charset=utf-8",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".webp": "image/webp",
  ".pdf": "application/pdf",
  ".tif": "image/tiff",
  ".kmz": "application/vnd.google-earth.kmz",
  ".txt": "text/plain; charset=utf-8",
  ".hor": "text/plain; charset=utf-8",
  ".zip": "application/zip",
  ".kml": "application/vnd.google-earth.kml+xml",
  ".gpx": "application/gpx+xml",
  ".plan": "application/json",
  ".waypoints": "text/plain; charset=utf-8",
};

/** The question that is served outside the queue. It has no `server` in its definition, and no options of reading. */
const UNQUEUED = "elevation";

/** The viewer sizes its own charts, and shows no title. */
const CHART_KEYS = ["size", "title"];

/** Whether an option is a length along the ground, which the viewer shows in kilometres, and not in the unit of heights. */
export function isDistance(key: string): boolean {
  return /(radius|reach)$/i.test(key);
}

/** The extensions in which a server answers a question. */
export function formatsOf({ outputs }: Offer): string[] {
  return [...new Set([".json", ...outputs.flatMap(({ served = [] }) => served)])];
}

/** Each question that is served, with its modes, its outputs and its options. Options have their names in a query. */
export async function describeQuestions(): Promise<object[]> {
  const offers = await Promise.all(Object.keys(QUESTIONS).map((name) => Offer.load(name)));
  return offers.filter(({ question }) => question.server || question.name === UNQUEUED).map((
    { question: { name, modes = {}, options: ownOptions }, options, outputs },
  ) => ({
    name,
    summary: QUESTIONS[name][0],
    modes: Object.entries(modes).map(([mode, { chosenBy }]) => ({ name: mode, chosenBy: chosenBy?.map(nameOf) })),
    outputs: [{ kind: "json", served: [".json"], modes: undefined }, ...outputs].flatMap((
      { kind, modes, served = [] },
    ) => served.map((extension) => ({ kind, modes, extension, mediaType: MEDIA_TYPES[extension] }))),
    options: Object.entries(offeredBy("server", name === UNQUEUED ? ownOptions : options)).map(([key, option]) =>
      describeOption(key, option, { isInView: key in READING || (key in ownOptions && !CHART_KEYS.includes(key)) })
    ),
  }));
}

function describeOption(key: string, option: Option, { isInView }: { isInView: boolean }): object {
  const { kind, label, help, group, placeholder, range, required, isCommon = false } = option;
  const { limit, choices = option.choices } = typeof option.server === "object" ? option.server : {};
  const named = (conditions: object = {}) =>
    Object.fromEntries(Object.entries(conditions).map(([each, values]) => [nameOf(each), values]));
  const scopes = scopesOf(option).map((scope) => ({
    ...scope,
    needs: scope.needs && named(scope.needs),
    unless: named(scope.unless),
  }));
  return {
    name: nameOf(key),
    kind,
    label,
    help,
    group,
    unit: unitOf(option),
    placeholder,
    default: option.default,
    range,
    limit,
    choices,
    isRequired: required !== undefined,
    requiredUnless: typeof required === "object" ? nameOf(required.or) : undefined,
    isCommon,
    isInView,
    isDistance: isDistance(key),
    isUpload: isUpload(option),
    appliesTo: option.appliesTo && scopes,
  };
}
