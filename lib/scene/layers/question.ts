// The layer of any question, from its definition.
import { OptionError } from "../../base/OptionError.ts";
import { Call } from "../../options/Call.ts";
import { offeredBy, type Option, type OptionTable, scopesOf } from "../../options/Option.ts";
import {
  contextOf,
  creditsFor,
  forLibrary,
  modeOf,
  type RunOptions,
  settingsOf,
  withDefaults,
} from "../../questions/ask.ts";
import type { Answer, Overlay, Question } from "../../questions/Question.ts";
import { loadQuestion } from "../../questions/table.ts";
import type { HeightsInput, LayerContext } from "./LayerContext.ts";
import type { BuiltLayer, LayerKind } from "./LayerKind.ts";
import type { Schema, SchemaKit } from "./schemaKit.ts";

/**
 * The keys of a question's layer: its function's options, of which `Files` may also name files.
 *
 * @internal
 */
export type QuestionKeys<Options, Files extends keyof Options = never> =
  & HeightsInput
  & {
    /** Whether the map prints all that the answer assumed, defaults included. */
    notes?: boolean;
    /** The national grid that its places and files are in, such as "EPSG:27700". */
    crs?: string;
  }
  & Omit<Options, Files | keyof RunOptions | "threads">
  & { [Key in keyof Pick<Options, Files>]: Options[Key] | string | URL };

type AnyAnswer = Answer<Readonly<Record<string, unknown>>, unknown>;

/** Only a command or a server can give an answer that it has already, since the schema has no such key. */
type Keys = HeightsInput & {
  readonly answer?: AnyAnswer;
  /** Whether that answer is on a sheet, where ground with no heights would be as white as ground with no result. */
  readonly isOnPaper?: boolean;
  readonly notes?: boolean;
  readonly crs?: string;
};

/** The kind of layer that a question has. */
export async function questionLayer<Own>(name: string): Promise<LayerKind<Own>> {
  const question = await loadQuestion(name);
  const { given, draw } = question.layer!;
  const table = offeredBy("layer", question.options);
  const kind: LayerKind<Keys> = {
    schema: (kit) => ({
      ...kit.heights,
      crs: kit.string,
      ...schemasOf(table, kit),
      notes: kit.boolean,
      ...given && { [given.key]: kit.live(given.kind) },
    } as Record<string, Schema>),
    required: requiredIn(table) as never[],
    async build(layer, context) {
      try {
        const answer = layer.answer ?? await answerOf(question, table, layer, context);
        context.credits.push(...answer.credits ?? []);
        const { isOverlay = false, terrains } = context.below;
        const overlay = await draw(answer, isOverlay ? undefined : terrains.at(-1), isOverlay);
        const isVeiled = isOverlay || (layer.isOnPaper && await lacksGround(answer, overlay));
        const marked = isVeiled ? await withMissingGround(overlay, name, layer, context) : overlay;
        const notes = layer.notes && await notesOf(question, answer, overlay);
        return { ...marked, ...notes, answerBounds: overlay.footprints };
      } catch (error) {
        throw forLibrary(error);
      }
    },
  };
  return kind as LayerKind<Own>;
}

async function lacksGround({ terrain }: AnyAnswer, { reach }: Overlay): Promise<boolean> {
  if (!terrain || !reach) return false;
  return (await import("../../questions/bareRange.ts")).passesEdgeOfData(reach, terrain);
}

/** A result over a veil on the ground in its reach that has no heights. */
async function withMissingGround(
  result: Overlay,
  name: string,
  layer: HeightsInput,
  context: LayerContext,
): Promise<BuiltLayer> {
  // A program may give a result without the heights that it came from.
  if (!result.reach || !(layer.source ?? context.below.terrains.at(-1))) return result;
  const { veiled } = await import("../../drawing/overlays/MissingGround.ts");
  const { keys = [], footprints = [] } = result;
  const { key, boxes, ...graphics } = veiled(result.graphic, await context.heights(name, layer), result.reach);
  return { ...result, ...graphics, keys: [...keys, key], footprints: [...footprints, ...boxes] };
}

async function notesOf(question: Question, answer: AnyAnswer, overlay: Overlay): Promise<Partial<BuiltLayer>> {
  if (!answer.terrain) {
    const cause = `a layer that is given its ${question.layer!.given!.key} cannot tell what that assumed`;
    throw new OptionError(`Cannot print notes: ${cause}; give the layer the options instead`, { option: "notes" });
  }
  const assumptions = (await import("../../questions/assumptions.ts")).assumptionsOf(question, answer, overlay);
  return { assumptions, texts: [...overlay.texts ?? [], ...assumptions.flatMap(({ facts }) => facts)] };
}

async function answerOf(
  question: Question,
  table: OptionTable,
  layer: Keys,
  layerContext: LayerContext,
): Promise<AnyAnswer> {
  const { options } = question;
  const { given, type: name = question.name, mode: onlyMode } = question.layer!;
  const { lenient, onWarning } = layerContext.options;
  const crs = await layerContext.gridNamed(layer.crs);
  const call = new Call(table, layer, { name: "layer", subject: `The ${name} layer`, spell: String, onWarning, crs });
  // A thread that draws tiles has its share of the cores already.
  const threads = "DedicatedWorkerGlobalScope" in globalThis ? 1 : undefined;
  const mode = onlyMode ? { name: onlyMode, noun: question.modes![onlyMode].noun } : modeOf(question, call);
  const context = { ...contextOf(question, call, { lenient, threads }), mode: mode?.name };
  const known = given && call.stated[given.key];
  if (known) return { ...context, settings: withDefaults(options, call.values), result: known };
  call.check({ outputs: ["map"], mode });
  const terrain = await layerContext.heights(name, layer);
  const settings = await settingsOf(options, call, context, { ...terrain.recipe?.options, ...layerContext.options });
  const credits = creditsFor(terrain, settings);
  crs?.compareWith(terrain);
  crs?.reportIfUnused();
  return { ...context, settings, credits, terrain, result: await question.run(terrain, settings, context) };
}

/** The options that are required in every mode, and for which no other option can stand in. */
function requiredIn(table: OptionTable): string[] {
  const isNeeded = ({ required }: Option) => typeof required === "object" ? !(required.or in table) : required;
  const isAlways = (option: Option) => isNeeded(option) && scopesOf(option).some(({ modes }) => !modes);
  return Object.keys(table).filter((key) => isAlways(table[key]));
}

function schemasOf(table: OptionTable, kit: SchemaKit): Record<string, Schema> {
  return Object.fromEntries(Object.entries(table).map(([key, option]) => [key, schemaOf(option, kit)]));
}

/** The shape of an option's value in a scene. Its meaning is checked when the layer is built. */
function schemaOf({ kind, choices = [], rows, parse, isRepeated }: Option, kit: SchemaKit): Schema {
  const { v, number, string, pair, place } = kit;
  const quantity = v.union([number, string]);
  const fileOr = (item: Schema) => kit.orLive(v.union([string, v.array(item)]), (value) => value instanceof URL);
  switch (kind) {
    case "switch":
      return kit.boolean;
    case "choice":
      return parse ? v.union([kit.choice(choices), string, number]) : kit.choice(choices);
    case "number":
    case "angle":
      return parse ? quantity : number;
    case "text":
    case "color":
    case "length":
    case "frequency":
    case "power":
    case "decibels":
    case "percent":
      return quantity;
    case "pair":
      return pair;
    case "box":
      return kit.bbox;
    case "place":
      return place;
    case "places":
      return v.union([place, v.array(place)]);
    case "file":
      if (isRepeated) return v.union([kit.path, v.array(kit.path)]);
      if (rows === undefined) return kit.path;
      return fileOr(rows === "pairs" ? pair : kit.strictObject(schemasOf(rows, kit), requiredIn(rows)));
    case "route": {
      const waypoint = kit.strictObject({ lat: number, lon: number, altitude: number, name: string }, ["lat", "lon"]);
      return fileOr(v.union([string, pair, waypoint]));
    }
  }
}
