import { findChoice, suggest } from "../../base/checks.ts";
import * as v from "../../base/valibot.ts";
import { isInputWithOptions, SOURCE_ENCODINGS, SOURCE_UNITS } from "../../elevation/sourceOptions.ts";
import { HEIGHT_REFERENCES, VERTICAL_DATUMS } from "../../geo/verticalReference.ts";
import { OMGraphic } from "../../graphics/OMGraphic.ts";
import { Canvas } from "../../image/Canvas.ts";
import { LINE_TYPES } from "../../proj/geometry/curves.ts";

/** The schema of one value. */
export type Schema = v.GenericSchema;

/** The schemas from which those of layers are made. Layers are given it, so that only checking loads valibot. */
export type SchemaKit = ReturnType<typeof schemaKit>;

const number = v.number();
const string = v.string();
const boolean = v.boolean();
const pair = v.strictTuple([number, number], "must be a list of 2 numbers");

/** The schemas of plain values. */
const VALUES = {
  number,
  string,
  boolean,
  pair,
  bbox: v.strictTuple([number, number, number, number], "must be [west, south, east, north]"),
  color: v.union([string, number]),
  length: v.union([number, string]),
  place: v.union([string, pair, v.object({ lat: number, lon: number })]),
};

/** The name that some text spells, whatever its letter case; failing that, the text. */
export function spelling(text: string, names: readonly string[]): string {
  return findChoice(text.trim(), names) ?? text;
}

/** An object with these keys and no others. Those not named as required may be left out. */
export function strictObject(keys: Record<string, Schema>, required: readonly string[] = []): Schema {
  const entries = Object.entries(keys).map(([key, each]) => [key, required.includes(key) ? each : v.optional(each)]);
  return v.strictObject(Object.fromEntries(entries), ({ expected, input }) => {
    if (expected === "never") return `is not a known key; ${suggest(String(input), Object.keys(keys))}`;
    return expected === "Object" ? "must be an object" : "is missing";
  });
}

/** The kit for scene files or, with `allowsObjects`, for programs. `layer` gives the schema of any layer. */
export function schemaKit(allowsObjects: boolean, layer: () => Schema) {
  /** What JSON can hold, or else an object that only a program can give. */
  const orLive = (json: Schema, isLive: (value: unknown) => boolean): Schema =>
    allowsObjects ? v.lazy((value) => isLive(value) ? v.unknown() : json) : json;

  const choice = (names: readonly string[]): Schema => {
    const exact = v.picklist(names, ({ input }) => `is ${JSON.stringify(input)}; ${suggest(String(input), names)}`);
    // JSON Schema cannot respell, so editors are offered the exact names alone.
    return allowsObjects ? v.pipe(string, v.transform((text) => spelling(text, names)), exact) : exact;
  };

  const live = (kind: abstract new (...parameters: never[]) => object): Schema =>
    orLive(v.never("can only be given by a program"), (value) => value instanceof kind);
  const canvas = live(Canvas);
  const graphic = graphicKeys(choice, canvas);
  const refractionName = choice(["optical", "radio", "none", "flat"]);
  const path = orLive(string, (value) => value instanceof URL);
  const fileKeys = { sourceCrs: string, sourceUnit: choice(SOURCE_UNITS), sourceAbove: choice(VERTICAL_DATUMS) };
  const withOptions = strictObject({ path, ...fileKeys, files: v.record(string, strictObject(fileKeys, [])) }, [
    "path",
  ]);
  // A union's message would not say which key of an input is wrong.
  const orOptions = (other: Schema): Schema =>
    allowsObjects ? v.lazy((value) => isInputWithOptions(value) ? withOptions : other) : v.union([other, withOptions]);
  const input = orLive(orOptions(string), isOpenSource);
  return {
    v,
    ...VALUES,
    strictObject,
    orLive,
    choice,
    live,
    canvas,
    path,
    numbers: (each: Schema) => orLive(v.array(each), ArrayBuffer.isView),
    layers: v.array(orLive(v.lazy(layer), (value) => value instanceof OMGraphic)),
    mode: choice(["fast", "smooth"]),
    corner: choice(["top-left", "top-right", "bottom-left", "bottom-right"]),
    above: choice(HEIGHT_REFERENCES),
    refraction: v.union([refractionName, v.pipe(string, v.regex(/^[Kk] ?=/)), number]),
    heights: {
      source: orLive(orOptions(v.union([string, v.array(input)])), isOpenSource),
      fillVoids: boolean,
      fillSea: boolean,
      ...fileKeys,
      sourceEncoding: choice(SOURCE_ENCODINGS),
      sourceZoom: number,
      cache: string,
      offline: boolean,
      maxDownload: number,
      mirror: string,
      followUrls: boolean,
    },
    graphic,
    placed: { ...graphic, at: VALUES.place, x: number, y: number },
    edges: { lineType: choice(LINE_TYPES), segments: number },
  };
}

function isOpenSource(value: unknown): boolean {
  return value instanceof URL || (typeof value === "object" && value !== null && "gridsIn" in value);
}

function graphicKeys(choice: (names: readonly string[]) => Schema, canvas: Schema) {
  const { color } = VALUES;
  const label = { text: string, size: number, bold: boolean, color, haloColor: color, declutter: boolean };
  return {
    visible: boolean,
    attributes: v.record(string, v.unknown()),
    lineColor: color,
    lineWidth: number,
    fillColor: color,
    selectColor: color,
    mattingColor: color,
    lineJoin: choice(["round", "miter", "bevel"]),
    lineCap: choice(["round", "butt", "square"]),
    dash: v.array(number),
    selected: boolean,
    textureMask: canvas,
    label: v.union([string, strictObject({ ...label, x: number, y: number }, ["text"])]),
  };
}
