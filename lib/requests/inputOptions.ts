// Options of reading that are for one input, as in --source-unit lidar.tif=ft.
import { checkChoice, show } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { baseName, withoutKeys, withoutTrailingSlash } from "../base/paths.ts";
import {
  FILE_FLAGS,
  FILE_KEYS,
  type FileOptions,
  type InputWithOptions,
  isInputWithOptions,
  SOURCE_UNITS,
  withoutOptions,
} from "../elevation/sourceOptions.ts";
import { identifyInput } from "../formats/inputs.ts";
import { VERTICAL_DATUMS } from "../geo/verticalReference.ts";
import type { Given } from "../options/Call.ts";
import { lastOf } from "../options/readValue.ts";
import type { Layer } from "../scene/layers/table.ts";

type Key = keyof FileOptions;
type FileCall = Given<{ readonly [Each in Key]?: readonly string[] }>;

const CHOICES = { sourceCrs: undefined, sourceUnit: SOURCE_UNITS, sourceAbove: VERTICAL_DATUMS };
/** A PROJ string, WKT and OGC's addresses may have "=" of their own. */
const SYSTEM_FOR_INPUT = /^(?!\s*\+|proj=|init=|https?:\/\/www\.opengis|\w+\[\s*")([^=]+)=(.+)$/s;
const CHOICE_FOR_INPUT = /^(.+)=([^=]+)$/s;

/** What the options say of every input. */
export function commonFileOptions(call: FileCall): FileOptions {
  return Object.fromEntries(FILE_KEYS.flatMap((key) => {
    const text = lastOf(key, commonValues(call, key), call.warn);
    return text === undefined ? [] : [[key, checkValue(key, text)]];
  }));
}

/** The values of an option that name no input. */
export function commonValues({ values }: FileCall, key: Key): string[] {
  return (values[key] ?? []).filter((text) => !split(key, text));
}

/** Some inputs, with the options that name them. An option that names none is refused. */
export function withOwnOptions<Input>(inputs: readonly Input[], call: FileCall): (Input | InputWithOptions)[] {
  const result: (Input | InputWithOptions)[] = [...inputs];
  for (const key of FILE_KEYS) {
    for (const { name, value } of (call.values[key] ?? []).flatMap((text) => split(key, text) ?? [])) {
      const option = { [key]: checkValue(key, value) };
      const { indices, isMember } = inputsNamed(name, inputs, key);
      for (const index of indices) {
        const input = result[index];
        const before: InputWithOptions = isInputWithOptions(input) ? input : { path: String(input) };
        const member = plainPath(name);
        const files = { ...before.files, [member]: { ...before.files?.[member], ...option } };
        result[index] = { ...before, ...isMember ? { files } : option };
      }
    }
  }
  return result;
}

/** The same for the sources of the terrain among some layers. A layer that no option names stays the same object. */
export function layersWithOwnOptions<Each extends Layer>(layers: readonly Each[], call: FileCall): Each[] {
  const sources = layers.map((layer: Layer) => layer.type === "terrain" ? [layer.source ?? []].flat() : []);
  const changed = withOwnOptions(sources.flat(), call);
  return layers.map((layer, i) => {
    const source = changed.splice(0, sources[i].length);
    return source.every((input, j) => input === sources[i][j]) ? layer : { ...layer, source };
  });
}

function split(key: Key, text: string): { name: string; value: string } | undefined {
  const match = text.match(key === "sourceCrs" ? SYSTEM_FOR_INPUT : CHOICE_FOR_INPUT);
  return match ? { name: match[1], value: match[2] } : undefined;
}

function checkValue(key: Key, text: string): string {
  const choices = CHOICES[key];
  return choices ? checkChoice<string>(`--${FILE_FLAGS[key]}`, text, choices) : text;
}

function plainPath(path: string): string {
  return withoutTrailingSlash(path.replace(/^\.[\\/]/, ""));
}

/** The input that is named by its path, or else by the last part of that, or else all that may hold such a file. */
function inputsNamed(name: string, inputs: readonly unknown[], key: Key) {
  const paths = inputs.map(withoutOptions).map((path) => typeof path === "string" ? plainPath(path) : "");
  const indicesOf = (isWanted: (path: string) => boolean) => paths.flatMap((path, i) => isWanted(path) ? [i] : []);
  const wanted = plainPath(name);
  const matches = new Set(
    paths.includes(wanted)
      ? [wanted]
      : paths.filter((path) => [withoutKeys(path), baseName(withoutKeys(path))].includes(wanted)),
  );
  if (matches.size === 1) return { indices: indicesOf((path) => matches.has(path)), isMember: false };
  const holders = indicesOf((path) => path !== "" && ["folder", "archive"].includes(identifyInput(path).kind));
  if (matches.size === 0 && holders.length > 0) return { indices: holders, isMember: true };
  const cause = matches.size > 1
    ? "several inputs have that name; give its whole path"
    : "it is not an input of heights; name a file or a folder as it is given";
  throw new OptionError((spell) => `Cannot use ${spell(key)} for ${show(withoutKeys(name))}: ${cause}`, {
    option: key,
  });
}
