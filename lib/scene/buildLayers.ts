import { show } from "../base/checks.ts";
import { alreadyChecked } from "../base/optionKeys.ts";
import { OMTerrain } from "../drawing/relief/OMTerrain.ts";
import type { Lattice } from "../elevation/ElevationSource.ts";
import { isWorldwide } from "../elevation/worldwide.ts";
import { OMGraphic } from "../graphics/OMGraphic.ts";
import { OMGraphicList } from "../graphics/OMGraphicList.ts";
import { missingCharacters } from "../image/font.ts";
import type { LayerContext } from "./layers/LayerContext.ts";
import type { BuiltLayer, LayerKind } from "./layers/LayerKind.ts";
import { type Layer, LAYERS } from "./layers/table.ts";
import { builtTerrain } from "./layers/terrain.ts";
import type { Scene } from "./Scene.ts";
import { blame } from "./sceneFile.ts";

/** What some layers made together. */
export type BuiltLayers = Required<Omit<BuiltLayer, "contourUnit" | "lattice" | "texts" | "graphic">> & {
  readonly graphic: OMGraphicList;
  readonly lattice: Lattice | undefined;
  readonly contourUnit: BuiltLayer["contourUnit"];
};

const GROUND_LAYERS: readonly Layer["type"][] = ["terrain", "contours", "peaks"];

/** Reads the files of some layers, and makes their graphics. */
export async function buildLayers(layers: Scene["layers"], context: LayerContext): Promise<BuiltLayers> {
  const parts: BuiltLayer[] = [];
  for (const layer of layers) {
    const part = await blaming(layer, () => layer instanceof OMGraphic ? adopt(layer, context) : build(layer, context));
    const { terrains = [], keys = [] } = part;
    if (terrains.length + keys.length > 0) context = context.above({ terrains, hasKeys: keys.length > 0 });
    if (part.contourUnit) context = context.above({ terrains: [], hasKeys: false, contourUnit: part.contourUnit });
    parts.push(part);
  }
  return {
    graphic: new OMGraphicList(parts.map(({ graphic }) => graphic)),
    footprints: parts.flatMap(({ footprints = [] }) => footprints),
    shapeBounds: parts.flatMap(({ shapeBounds = [] }) => shapeBounds),
    routes: parts.flatMap(({ graphic, routes = [] }) => graphic.visible ? routes : []),
    answerBounds: parts.flatMap(({ answerBounds = [] }) => answerBounds),
    terrains: parts.flatMap(({ terrains = [] }) => terrains),
    fetchers: parts.flatMap(({ graphic, fetchers = [] }) => graphic.visible ? fetchers : []).filter(({ source }) =>
      source.expect
    ),
    ground: parts.flatMap(({ ground = [] }) => ground),
    keys: parts.flatMap(({ keys = [] }) => keys),
    assumptions: parts.flatMap(({ graphic, assumptions = [] }) => graphic.visible ? assumptions : []),
    panels: parts.flatMap(({ panels = [] }) => panels),
    featureSets: parts.flatMap(({ featureSets = [] }) => featureSets),
    lattice: parts.findLast(({ lattice }) => lattice)?.lattice,
    contourUnit: parts.findLast(({ contourUnit }) => contourUnit)?.contourUnit,
    margin: (page) => parts.flatMap(({ graphic, margin }) => graphic.visible && margin ? margin(page) : []),
    notes: (page) => parts.flatMap(({ graphic, notes }) => graphic.visible && notes ? notes(page) : []),
    async fit(page) {
      for (const [index, { graphic, fit }] of parts.entries()) {
        // Hidden furniture takes no room in its corner.
        if (fit && graphic.visible) await blaming(layers[index], () => fit(page));
      }
    },
  };
}

async function blaming<Result>(layer: object, operation: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await operation();
  } catch (error) {
    throw blame(layer, error);
  }
}

async function build({ type, visible = true, ...keys }: Layer, context: LayerContext): Promise<BuiltLayer> {
  const kind = await LAYERS[type]() as LayerKind<object>;
  const built = await kind.build(
    alreadyChecked(keys),
    context,
    (members) => buildLayers(members as Scene["layers"], context),
  );
  // An overlay hides its relief.
  visible &&= built.graphic.visible;
  built.graphic.visible = visible;
  warnOfMissingLetters(built, context);
  const isLocal = built.footprints?.length && !built.footprints.some(isWorldwide);
  return visible && GROUND_LAYERS.includes(type) && !isLocal ? { ...built, ground: [built.graphic] } : built;
}

function warnOfMissingLetters({ graphic: { label }, texts = [] }: BuiltLayer, { options }: LayerContext): void {
  const labelText = typeof label === "object" ? label.text : label;
  const missing = missingCharacters([...texts, labelText].join(""));
  if (missing) options.onWarning?.(`The font has no ${show(missing)}; it has Latin, Greek and Cyrillic`);
}

/** Takes note of the area of a graphic that a program made. */
async function adopt(graphic: OMGraphic, { options }: LayerContext): Promise<BuiltLayer> {
  if (graphic instanceof OMTerrain) return builtTerrain(graphic, options.onWarning);
  const { OMGrid } = await import("../drawing/relief/OMGrid.ts");
  if (graphic instanceof OMGrid) return { graphic, footprints: [graphic.bounds], lattice: graphic };
  const { OMScalingRaster } = await import("../graphics/OMScalingRaster.ts");
  if (graphic instanceof OMScalingRaster) return { graphic, footprints: [graphic.bounds] };
  return { graphic };
}
