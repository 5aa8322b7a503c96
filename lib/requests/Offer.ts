import { nearest, suggest } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { extensionOf } from "../base/paths.ts";
import type { Call } from "../options/Call.ts";
import { inGroup, type OptionTable, restricted } from "../options/Option.ts";
import { modeOf } from "../questions/ask.ts";
import type { ChartOptions, Output, Question } from "../questions/Question.ts";
import { loadQuestion } from "../questions/table.ts";
import type { MapCall } from "./mapOptions.ts";
import { PLACES, READING } from "./readingOptions.ts";

/** An output of any question. */
export type AnyOutput = Output<Readonly<Record<string, unknown>>, unknown>;

/** What maps and charts add to a question. */
interface Pictures {
  readonly options: OptionTable;
  /** The options that any picture has. */
  readonly chartKeys: readonly string[];
  /** The options that only a map has. */
  readonly mapKeys: readonly string[];
  readonly extensions: Partial<Record<AnyOutput["kind"], readonly string[]>>;
}

/** A question as a command or a server offers it: with the options that its outputs and its reading bring. */
export class Offer {
  readonly question: Question;
  /** All its options. */
  readonly options: OptionTable;
  /** Its outputs. One that has no extensions takes any name. */
  readonly outputs: readonly AnyOutput[];
  readonly #pictures: Pictures;

  private constructor(question: Question, pictures: Pictures) {
    const { options, outputHelp } = question;
    const printing = inGroup("Output", {
      output: { kind: "file", label: "Output", help: outputHelp.output },
      json: { kind: "switch", label: "JSON", help: outputHelp.json },
    });
    this.question = question;
    // Its own options come first, and replace any shared ones of the same names.
    this.options = {
      ...options,
      ...printing,
      ...unitOption(question),
      ...pictures.options,
      ...PLACES,
      ...READING,
      ...options,
    };
    this.outputs = question.outputs.map((output) => ({ extensions: pictures.extensions[output.kind], ...output }));
    this.#pictures = pictures;
  }

  /** Loads a question, and the options of pictures only if it draws any. */
  static async load(name: string): Promise<Offer> {
    const question = await loadQuestion(name);
    return new Offer(question, await picturesOf(question));
  }

  /** The outputs that a call's mode has. */
  outputsFor(call: Call): AnyOutput[] {
    const mode = modeOf(this.question, call);
    return this.outputs.filter(({ modes }) => !mode || !modes || modes.includes(mode.name));
  }

  /** Where a command writes if it has no -o. */
  defaultPath(call: Call): string | undefined {
    const path = this.outputsFor(call).find(({ defaultPath }) => defaultPath)?.defaultPath;
    return call.has("json") && path !== "-" ? undefined : path;
  }

  /** The output that a name asks for. */
  outputFor(call: Call, path: string): AnyOutput {
    const extension = extensionOf(path);
    const outputs = this.outputsFor(call);
    const wantsMap = this.#pictures.mapKeys.some((key) => call.has(key));
    // An overlay is a map, even where a .tif would otherwise hold values, or a .kmz only shapes.
    const isOverlay = Boolean(
      call.values.overlay && !call.values.mask && this.#pictures.extensions.map?.includes(extension),
    );
    const isPassedOver = ({ kind }: AnyOutput) => isOverlay && (kind === "values" || kind === "features");
    const isMeant = (output: AnyOutput) => !isPassedOver(output) && (output.when?.(call.values, wantsMap) ?? true);
    const found = outputs.find((output) => (output.extensions?.includes(extension) ?? true) && isMeant(output));
    if (found) return found;
    const known = new Set(outputs.filter(isMeant).flatMap(({ extensions = [] }) => extensions).filter(Boolean));
    const isForMaps = !outputs.some(({ kind }) => kind === "map") && this.#pictures.extensions.map?.includes(extension);
    const advice = this.question.unwritten?.[extension] ??
      `${isForMaps ? "that format is for maps; " : ""}${suggestExtension(extension, [...known])}`;
    throw new OptionError(`Cannot write "${path}": ${advice}`, { option: "output" });
  }

  /** The stated options that make an output a map, where its name would otherwise ask for a chart. */
  choosingMap(call: Call, path: string): string[] {
    const isChartByDefault = this.outputsFor(call).some(({ kind, extensions, when }) =>
      kind === "chart" && extensions?.includes(extensionOf(path)) && when?.(call.values, false) &&
      !when(call.values, true)
    );
    return isChartByDefault ? this.#pictures.mapKeys.filter((key) => call.has(key)) : [];
  }

  /** A call as its map sees it: without the question's own options, whose names may mean something else to a map. */
  mapCall({ inputs, values, warn, crs }: Call): MapCall {
    const isShared = (key: string) =>
      key === "threads" || this.#pictures.chartKeys.includes(key) || !Object.hasOwn(this.question.options, key);
    return { inputs, warn, crs, values: Object.fromEntries(Object.entries(values).filter(([key]) => isShared(key))) };
  }

  /** What a call says of a chart. */
  chartOptions({ values }: Call): ChartOptions {
    const { size = [], title } = values as MapCall["values"];
    if (size !== "native") return { width: size[0], height: size[1], title };
    throw new OptionError((spell) => `A chart has no native size: write ${spell("size")} WxH`, { option: "size" });
  }
}

/** A question that charts heights can give them in feet. */
function unitOption({ outputs }: Question): OptionTable {
  const chart = outputs.find(({ kind }) => kind === "chart");
  if (!chart) return {};
  const hasTable = outputs.some(({ kind }) => kind === "table");
  return inGroup("Output", {
    unit: {
      kind: "choice",
      label: "Unit",
      help: `For the heights in the words${hasTable ? ", the table" : ""} and the chart; the default is metres`,
      choices: ["m", "ft"],
      server: true,
      appliesTo: { modes: chart.modes, outputs: hasTable ? ["words", "chart", "table"] : ["words", "chart"] },
    },
  });
}

async function picturesOf({ outputs, options: own }: Question): Promise<Pictures> {
  const hasMap = outputs.some(({ kind }) => kind === "map");
  const chart = outputs.find((output) => output.kind === "chart");
  if (!hasMap && !chart) return { options: {}, chartKeys: [], mapKeys: [], extensions: {} };
  const { CHART } = await import("./pictureOptions.ts");
  const chartKeys = Object.keys(CHART);
  const { OUTPUT_FORMATS, TILE_ARCHIVES } = await import("../scene/outputs/table.ts");
  const extensionsOf = (formats: typeof OUTPUT_FORMATS) => ["", ...formats.flatMap(({ extensions }) => extensions)];
  const extensions = {
    map: [...extensionsOf(OUTPUT_FORMATS), ...TILE_ARCHIVES],
    chart: [...extensionsOf(OUTPUT_FORMATS.filter(({ image }) => image)), ...chart?.print ? [".pdf"] : []],
  };
  if (!hasMap) {
    const size = { ...CHART.size, help: chart?.sizeHelp ?? CHART.size.help };
    return { options: restricted({ outputs: ["chart"] }, { ...CHART, size }), chartKeys, mapKeys: [], extensions };
  }
  const { RESULT_LOOK, RESULT_PICTURE } = await import("./questionMap.ts");
  const { size, title } = RESULT_LOOK;
  const ofBoth = chart && restricted({ outputs: ["map", "chart"] }, { size, title });
  const mapKeys = [...Object.keys(RESULT_LOOK), "georef"].filter((key) => !(key in CHART) && !(key in own));
  return { options: { ...RESULT_PICTURE, ...RESULT_LOOK, ...ofBoth }, chartKeys, mapKeys, extensions };
}

/** Extensions are so short that any two are near, so only one that has all but one of the typed letters is offered. */
function suggestExtension(typed: string, known: readonly string[]): string {
  const near = nearest(typed, known) ?? "";
  const strays = [...near].reduce((rest, letter) => rest.replace(letter, ""), typed);
  return strays.length <= 1 ? suggest(typed, known) : `use one of ${known.join(", ")}`;
}
