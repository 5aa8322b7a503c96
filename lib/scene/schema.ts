import * as v from "valibot";
import { findChoice, suggest } from "../base/checks.ts";
import { isRecord } from "../formats/geojson.ts";
import { Ellipsoid } from "../geo/Ellipsoid.ts";
import { OMGraphic } from "../graphics/OMGraphic.ts";
import { Canvas } from "../image/Canvas.ts";
import { TEXT_ANCHORS } from "../image/font.ts";
import { LINE_TYPES } from "../proj/geometry/curves.ts";
import { Projection } from "../proj/Projection.ts";
import { ColorRamp } from "../terrain/ColorRamp.ts";
import { STYLES } from "../terrain/styles.ts";
import type { LayerKeys } from "./Layer.ts";
import type { View } from "./Scene.ts";
import { PROJECTION_NAMES } from "./view.ts";

type Schema = v.GenericSchema;
/** A schema for each key of a type, and for no other, so that the compiler keeps the two in step. */
type Keys<T> = Record<keyof T, Schema>;

const [number, string, boolean] = [v.number(), v.string(), v.boolean()];
const pair = v.strictTuple([number, number], "must be a list of 2 numbers");
const bbox = v.strictTuple([number, number, number, number], "must be [west, south, east, north]");
const color = v.union([string, number]);
const length = v.union([number, string]);
const place = v.union([string, pair, v.object({ lat: number, lon: number })]);

/** The name that some text spells, whatever its letter case; failing that, the text. */
function spelling(text: string, names: readonly string[]): string {
  return findChoice(text.trim(), names) ?? text;
}

/** An object with these keys and no others. Those not named as required may be left out. */
function object(keys: Record<string, Schema>, required: readonly string[] = []) {
  const entries = Object.fromEntries(
    Object.entries(keys).map(([key, each]) => [key, required.includes(key) ? each : v.optional(each)]),
  );
  return v.strictObject(entries, ({ expected, input }) => {
    if (expected === "never") return `is not a known key; ${suggest(String(input), Object.keys(keys))}`;
    return expected === "Object" ? "must be an object" : "is missing";
  });
}

/** The one schema of scenes. With `allowsObjects` it also takes what only a program can give, such as a Projection. */
export function sceneSchema(allowsObjects: boolean): { scene: Schema; layer: Schema } {
  const or = (json: Schema, isLive: (value: unknown) => boolean): Schema =>
    allowsObjects ? v.lazy((value) => isLive(value) ? v.unknown() : json) : json;
  // JSON Schema cannot respell, so editors are offered the exact names alone.
  const choice = (names: readonly string[]): Schema => {
    const exact = v.picklist(names, ({ input }) => `is ${JSON.stringify(input)}; ${suggest(String(input), names)}`);
    return allowsObjects ? v.pipe(string, v.transform((text) => spelling(text, names)), exact) : exact;
  };
  const mode = choice(["fast", "smooth"]);
  const corner = choice(["top-left", "top-right", "bottom-left", "bottom-right"]);
  const above = choice(["ground", "sea"]);
  const refraction = v.union([
    choice(["optical", "radio", "none", "flat"]),
    v.pipe(string, v.regex(/^[Kk] ?=/)),
    number,
  ]);
  const live = (isLive: (value: unknown) => boolean) => or(v.never("can only be given by a program"), isLive);
  const isSource = (value: unknown) =>
    value instanceof URL || (typeof value === "object" && value !== null && "gridsIn" in value);
  const path = or(string, (value) => value instanceof URL);
  const numbers = (each: Schema) => or(v.array(each), ArrayBuffer.isView);
  const source = or(v.union([string, v.array(or(string, isSource))]), isSource);

  const heights = { source, fillVoids: boolean };
  const look = {
    style: choice(STYLES),
    ramp: or(
      v.union([string, v.array(v.strictTuple([length, color], "must be [value, colour]"))]),
      (value) => value instanceof ColorRamp,
    ),
    range: pair,
    sea: v.union([string, number, v.literal(false)]),
    azimuth: number,
    altitude: number,
    zFactor: number,
    multidirectional: boolean,
    opacity: number,
    contrast: number,
    bandHeight: number,
    colorTable: v.object({ greys: v.array(number), colors: v.array(number) }),
  };
  const plain = { visible: boolean, attributes: v.record(string, v.unknown()), lineColor: color, lineWidth: number };
  const graphic = {
    ...plain,
    fillColor: color,
    selectColor: color,
    mattingColor: color,
    lineJoin: choice(["round", "miter", "bevel"]),
    lineCap: choice(["round", "butt", "square"]),
    dash: v.array(number),
    selected: boolean,
    textureMask: live((value) => value instanceof Canvas),
    label: v.union([
      string,
      object({
        text: string,
        size: number,
        bold: boolean,
        color,
        haloColor: color,
        x: number,
        y: number,
        declutter: boolean,
      }, ["text"]),
    ]),
  };
  const placed = { ...graphic, at: place, x: number, y: number };
  const edges = { lineType: choice(LINE_TYPES), segments: number };
  const picture = {
    ...placed,
    source: path,
    width: number,
    height: number,
    rotate: number,
    upright: boolean,
    scaleTo: pair,
    mode,
  };
  const circle = { ...graphic, center: place, radius: length, segments: number };
  const lattice = { west: number, south: number, lonStep: number, latStep: number, columns: number, rows: number };
  const layers = v.array(or(v.lazy(() => layer), (value) => value instanceof OMGraphic));

  const types: { [Type in keyof LayerKeys]: [Keys<LayerKeys[Type]>, ...required: (keyof LayerKeys[Type] & string)[]] } =
    {
      "terrain": [{ ...heights, ...look }],
      "grid": [
        { ...lattice, ...look, data: numbers(v.nullable(or(number, Number.isNaN))) },
        "data",
        ...Object.keys(lattice) as "west"[],
      ],
      "geojson": [{
        source: or(v.union([string, v.looseObject({ type: string })]), (value) => value instanceof URL),
        style: v.record(string, length),
        label: v.union([string, v.literal(false)]),
      }, "source"],
      "image": [
        {
          source: or(path, (value) => value instanceof Canvas),
          bbox,
          worldFile: string,
          crs: string,
          mode,
          opacity: number,
          shaded: boolean,
        },
        "source",
      ],
      "raster": [{
        ...picture,
        pixels: numbers(color),
        bytes: numbers(number),
        colors: v.array(color),
        image: live((value) => value instanceof Canvas),
        transparent: number,
      }],
      "bitmap": [{ ...picture, bits: numbers(number) }],
      "point": [{ ...placed, radius: number, shape: choice(["circle", "square", "triangle"]) }],
      "line": [{ ...graphic, ...edges, from: place, to: place }, "from", "to"],
      "poly": [{
        ...placed,
        ...edges,
        points: v.array(place),
        holes: v.array(v.array(place)),
        pixels: v.array(v.object({ x: number, y: number })),
        closed: boolean,
      }],
      "rect": [{ ...placed, ...edges, bbox, width: number, height: number }],
      "circle": [circle, "center", "radius"],
      "arc": [
        { ...circle, start: number, extent: number, closure: choice(["open", "chord", "pie"]) },
        "center",
        "radius",
      ],
      "text": [{
        ...placed,
        text: string,
        size: number,
        anchor: choice(TEXT_ANCHORS),
        rotate: number,
        haloColor: color,
        haloWidth: number,
        bold: boolean,
        declutter: boolean,
      }, "text"],
      "group": [{ layers }, "layers"],
      "outline": [graphic],
      "coastlines": [{ ...graphic, detail: choice(["110m", "50m", "10m"]) }],
      "graticule": [{ ...graphic, step: number, labels: boolean }],
      "scale-bar": [{ corner, unit: choice(["km", "mi", "nm"]) }],
      "legend": [{ corner, title: string, unit: choice(["m", "ft"]) }],
      "title": [{ text: string, subtitle: string, corner, color }, "text"],
      "coverage": [{
        source: v.union([string, v.array(string)]),
        colors: v.strictTuple([color, color, color], "must be a list of 3 colours"),
        opacity: number,
        fill: boolean,
      }, "source"],
      "contours": [
        { ...heights, ...plain, interval: length, indexEvery: number, labels: boolean, labelSize: number },
        "interval",
      ],
      "viewshed": [
        {
          ...heights,
          at: place,
          radius: length,
          height: length,
          above,
          targetHeight: length,
          targetAbove: above,
          innerRadius: length,
          sector: pair,
          refraction,
          visibleColor: color,
          hiddenColor: color,
          mask: boolean,
        },
        "at",
        "radius",
      ],
      "sightline": [
        {
          ...heights,
          from: place,
          to: place,
          fromHeight: length,
          toHeight: length,
          fromAbove: above,
          toAbove: above,
          refraction,
          frequency: number,
          step: length,
        },
        "from",
        "to",
      ],
    };
  const exactLayer: Schema = v.variant(
    "type",
    Object.entries(types).map(([type, [keys, ...required]]) =>
      object({ type: v.literal(type), visible: boolean, ...keys }, [
        "type",
        ...required,
      ]) as unknown as v.VariantOptions<"type">[number]
    ),
    ({ input, expected }) => {
      if (expected === "Object") return "must be an object";
      return `is ${JSON.stringify(input) ?? "missing"}; ${suggest(String(input ?? ""), Object.keys(types))}`;
    },
  );
  const withExactType = (value: unknown) =>
    isRecord(value) && typeof value.type === "string" && !(value.type in types)
      ? { ...value, type: spelling(value.type, Object.keys(types)) }
      : value;
  const layer: Schema = allowsObjects ? v.pipe(v.unknown(), v.transform(withExactType), exactLayer) : exactLayer;

  const view: Keys<View> = {
    projection: choice(PROJECTION_NAMES),
    size: v.union([pair, number, v.literal("native")]),
    center: place,
    scale: number,
    bbox,
    rotate: number,
    zone: number,
    northern: boolean,
    ellipsoid: or(string, (value) => value instanceof Ellipsoid),
    centralMeridian: number,
    parallels: pair,
    referenceLat: number,
    falseEasting: number,
    falseNorthing: number,
  };
  const keys = {
    $schema: string,
    view: or(object(view), (value) => value instanceof Projection),
    background: color,
    layers,
  };
  return { scene: object(keys, ["layers"]), layer };
}
