// What a server says of its questions, so that a page can build their forms.
import { offeredBy, type Option, scopesOf } from "../../options/Option.ts";
import { nameOf, unitOf } from "../../options/wording.ts";
import { QUESTIONS } from "../../questions/table.ts";
import { Offer } from "../../requests/Offer.ts";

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
};

/** The question that is served outside the queue. It has no `server` in its definition, and no options of reading. */
const UNQUEUED = "elevation";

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
      describeOption(key, option)
    ),
  }));
}

function describeOption(key: string, option: Option): object {
  const { kind, label, help, group, range, required, isCommon = false } = option;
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
    default: option.default,
    range,
    limit,
    choices,
    isRequired: required !== undefined,
    isCommon,
    appliesTo: option.appliesTo && scopes,
  };
}
