// What defines a question. "Add a question" in docs/contributing/architecture.md says how to write one.
import type { HeightUnit } from "../base/measures.ts";
import type { ProgressListener } from "../base/listeners.ts";
import type { Reach } from "../drawing/overlays/MissingGround.ts";
import type { ValueClass } from "../drawing/overlays/valueClasses.ts";
import type { OMGrid } from "../drawing/relief/OMGrid.ts";
import type { Lattice } from "../elevation/ElevationSource.ts";
import type { Credit } from "../elevation/metadata.ts";
import type { Terrain } from "../elevation/Terrain.ts";
import type { NationalGrid } from "../formats/placement/NationalGrid.ts";
import type { Bounds } from "../geo/bounds.ts";
import type { Feature } from "../geo/Feature.ts";
import type { LatLon } from "../geo/latLon.ts";
import type { OMGraphic } from "../graphics/OMGraphic.ts";
import type { Shader } from "../graphics/OMScalingRaster.ts";
import type { Canvas } from "../image/Canvas.ts";
import type { Page } from "../image/Page.ts";
import type { FrontEndName, OptionTable, OutputKind, Warn } from "../options/Option.ts";
import type { Course } from "../proj/geometry/curves.ts";

/** One of the ways in which a question is asked, such as a link or a map. */
export interface Mode {
  /** What messages call it, as a sentence's subject: "A link". */
  readonly noun: string;
  /** The options any of which choose it. The last mode has none, and is the default. */
  readonly chosenBy?: readonly string[];
}

/** What a question is told besides its settings. */
export interface Context {
  readonly frontEnd: FrontEndName;
  /** The name of its mode, if it has modes. */
  readonly mode: string | undefined;
  /** The options as they were stated: with their units, and without defaults. */
  readonly stated: Readonly<Record<string, unknown>>;
  readonly onWarning: Warn;
  /** It throws once the answer is no longer wanted, so long work must call it. */
  readonly onProgress?: ProgressListener;
  /** By default, as many as help. */
  readonly threads?: number;
  /** Whether damaged files are read as far as they can be. */
  readonly lenient?: boolean;
  /** The grid that places were given in. Tables and JSON give its coordinates too. */
  readonly crs?: NationalGrid;
  /** The unit of the heights in words, charts and tables, if one was asked for. */
  readonly unit?: HeightUnit;
  /** Whether only the question's words will be made of the result, which may then lack what they do not show. */
  readonly wantsOnlyWords?: boolean;
}

/** The part of a question that its library function needs. */
export interface Calculation<Settings, Outcome> {
  /** The name of its command, its routes and its layer. */
  readonly name: string;
  /** Its own options. Those of reading, and those of the maps and charts among its outputs, are added to them. */
  readonly options: OptionTable;
  readonly modes?: Readonly<Record<string, Mode>>;
  /** Works out the result. The settings are read, in range and with their defaults, and their files are read too. */
  run(terrain: Terrain, settings: Settings, context: Context): Outcome;
}

/** A result, with what it was asked. */
export interface Answer<Settings, Result> extends Context {
  readonly settings: Settings;
  readonly result: Result;
  /** Whom the outputs must credit for the heights. */
  readonly credits?: readonly Credit[];
  /** The heights that it was worked out from, for the notes of its map. */
  readonly terrain?: Terrain;
}

interface BaseOutput<Settings, Result> {
  /** The extensions that ask for it, with "" for a name that has none. By default, all that its kind can write. */
  readonly extensions?: readonly string[];
  /** Those of them that a server offers. */
  readonly served?: readonly string[];
  readonly modes?: readonly string[];
  /** Where it goes if there is no -o. A file is not written if JSON is asked for, but "-" is. */
  readonly defaultPath?: string;
  /** Where outputs share an extension, whether this one is meant. `wantsMap` says that an option of maps is stated. */
  when?(values: Readonly<Record<string, unknown>>, wantsMap: boolean): boolean;
  /**
   * How a command works out the result for this output, in place of the question's `run`: for a file that it must check
   * as it is written, or to leave room in memory for drawing.
   */
  run?(terrain: Terrain, settings: Settings, context: Context, path: string): Promise<Result>;
}

/** An output that the question writes itself, through `OutputFile` or a writer that uses it. */
export interface FileOutput<Settings, Result> extends BaseOutput<Settings, Result> {
  readonly kind: Exclude<OutputKind, "words" | "map" | "chart" | "report">;
  write(answer: Answer<Settings, Result>, path: string): void | Promise<void>;
}

/** What the user says of a chart. */
export interface ChartOptions {
  readonly width?: number;
  readonly height?: number;
  readonly title?: string;
}

/** A chart on a page. Its size is in the units of its drawing, each of which is `pointsPerUnit` points. */
export interface ChartPage {
  readonly width: number;
  readonly height: number;
  readonly pointsPerUnit: number;
  draw(page: Page): void;
}

/** A picture that lies nowhere on the Earth. */
export interface ChartOutput<Settings, Result> extends BaseOutput<Settings, Result> {
  readonly kind: "chart";
  draw(answer: Answer<Settings, Result>, options: ChartOptions): Canvas | Promise<Canvas>;
  /** Lays it out for a PDF. Only a chart that has this can be written as one. */
  print?(answer: Answer<Settings, Result>, options: ChartOptions): Promise<ChartPage>;
  /** The help of its size, if its default is not that of other charts. */
  readonly sizeHelp?: string;
}

/** The question's layer over the terrain, with a legend. */
export interface MapOutput<Settings, Result> extends BaseOutput<Settings, Result> {
  readonly kind: "map";
  /** The settings that it gives the layer, in place of the layer's defaults. */
  readonly layerSettings?: Partial<Settings>;
  /** By default, the map shows all within this radius of these places. */
  frame(answer: Answer<Settings, Result>): { places: readonly LatLon[]; radius: number };
  /** Whether those places are what it shows, so that the legend must keep off them. */
  readonly marksPlaces?: boolean;
  /** Whether it has nothing to show beyond the heights, so that a sheet is fitted only to where those are. */
  readonly endsWithData?: boolean;
  /** Whether its colours fill its area, so that contours and the inputs' shapes go over them. */
  readonly fillsArea?: boolean;
  /** Whether the layer is drawn alone, by default at a pixel for each post. */
  isBare?(settings: Settings): boolean;
}

/** A page of a report, which is drawn only when its turn comes. */
export interface ReportPage {
  /** Its name in a viewer's list of contents. */
  readonly bookmark?: string;
  draw(page: Page): void;
}

/** The paper of a report's pages. Whatever its true size, its short side has about as many units as A4 has points. */
export interface ReportPaper {
  readonly width: number;
  readonly height: number;
  /** The numbered pages of the map, which come first. The default is 1. */
  readonly mapPages?: number;
}

/** A PDF: the question's map on a sheet, and then pages of its own. It takes the options of a map. */
export interface ReportOutput<Settings, Result> extends Omit<MapOutput<Settings, Result>, "kind"> {
  readonly kind: "report";
  /** Its title, unless the user gives one. */
  readonly title: string;
  /** The pages after the map. */
  pages(answer: Answer<Settings, Result>, paper: ReportPaper): Promise<readonly ReportPage[]>;
}

/** One thing that -o or a route can ask for. Words and JSON are printed besides. */
export type Output<Settings, Result> =
  | FileOutput<Settings, Result>
  | ChartOutput<Settings, Result>
  | MapOutput<Settings, Result>
  | ReportOutput<Settings, Result>;

/** A result on a map. */
export interface Overlay {
  readonly graphic: OMGraphic;
  /** The rows of its legend. */
  readonly keys?: readonly { readonly name: string; readonly color?: number | string }[];
  /** What it writes, so that a letter that the font lacks gets a warning. */
  readonly texts?: readonly (string | undefined)[];
  /** The ground that was asked about, if a clear pixel there means no. An overlay marks what of it has no heights. */
  readonly reach?: Reach;
  /** Its posts, for the native size. */
  readonly lattice?: Lattice;
  /** The boxes that a view fits exactly, and those that it fits with a margin. */
  readonly footprints?: readonly Bounds[];
  readonly shapeBounds?: readonly Bounds[];
  /** The lines that a set of pages follows. */
  readonly routes?: readonly Course[];
}

/** What a map's notes say of an answer, besides the values of its options. */
export interface Assumed {
  /** The answer itself, where a map alone does not give it. Each is a phrase with no full stop. */
  readonly result?: readonly string[];
  /** The model, and what it leaves out. Each is a phrase with no full stop. */
  readonly method: readonly string[];
  /** Words for options, by their keys, where the answer settled a value or a bare one would not be understood. */
  readonly values?: Readonly<Record<string, string | undefined>>;
  /** The unit of lengths that were given with none. */
  readonly unit?: HeightUnit;
}

/** Some of what an answer assumed, under a heading. */
export interface Note {
  readonly heading: string;
  readonly facts: readonly string[];
}

/** What the viewer shows of an answer. */
export interface Preview {
  /** By default, the question's words. */
  readonly words?: readonly string[];
  readonly verdict?: string;
  readonly chart?: Canvas;
  readonly overlay?: { readonly grid: OMGrid; readonly classes: readonly ValueClass[]; readonly title?: string };
  /** Shapes for the map. The viewer knows the properties `name`, `color` and `dashed`. */
  readonly features?: { readonly type: "FeatureCollection"; readonly features: readonly Feature[] };
  /** Where the chart's columns lie on the ground. `chartPlot` makes it. */
  readonly plot?: Plot;
  /** Any JSON, for the viewer's own module of this question. */
  readonly data?: unknown;
}

/** What ties a chart to the map. */
export interface Plot {
  /** The pixels at which the distance axis starts and ends, in a chart of `width` pixels. */
  readonly left: number;
  readonly right: number;
  readonly width: number;
  /** Evenly spaced from `left` to `right`, in degrees and metres. A void's elevation is null. */
  readonly places: readonly (readonly [lat: number, lon: number, distance: number, elevation: number | null])[];
}

/** All that there is to a question. Its command, its routes and its layer follow from this. */
export interface Question<Settings = Readonly<Record<string, unknown>>, Result = unknown>
  extends Calculation<Settings, Result | Promise<Result>> {
  readonly usage: string;
  readonly about: string;
  readonly examples: readonly string[];
  /** What a progress bar calls its work: "Looking". */
  readonly activity: string;
  /** The help of -o and of --json. */
  readonly outputHelp: { readonly output: string; readonly json: string };
  /** Advice for extensions that users may expect and that are not written, in place of the nearest that is. */
  readonly unwritten?: Readonly<Record<string, string>>;
  /** The first that fits a name is written. */
  readonly outputs: readonly Output<Settings, Result>[];
  /** The answer in a few lines. */
  words(answer: Answer<Settings, Result>): readonly string[];
  /** A next step, which a command suggests beside its words, and only to a person at a terminal. */
  hint?(answer: Answer<Settings, Result>, output: OutputKind | undefined): string | undefined;
  /** What --json prints. By default, the result. */
  json?(answer: Answer<Settings, Result>): unknown;
  /** Warns the user of a command or a server of what is odd in an answer, or is lost in one kind of output. */
  review?(answer: Answer<Settings, Result>, terrain: Terrain, output: OutputKind | undefined): void;
  /** Its layer in scenes, which a map needs. */
  readonly layer?: {
    /** Its type in scenes, if that is not the question's name. */
    readonly type?: string;
    /** The mode that it always has, if it can draw only one. */
    readonly mode?: string;
    /** The key under which a program may give a result that it has already, and that result's class. */
    readonly given?: { readonly key: string; readonly kind: abstract new (...parameters: never[]) => object };
    draw(
      answer: Answer<Settings, Result>,
      terrainBelow: Shader | undefined,
      isOverlay: boolean,
    ): Overlay | Promise<Overlay>;
    assumed(answer: Answer<Settings, Result>): Assumed;
  };
  /** A server answers only the questions that have this. */
  readonly server?: {
    /** Refuses, with `checkLimit`, work that is too much in ways that no one option shows. */
    checkWork?(terrain: Terrain, settings: Settings, context: Context): void | Promise<void>;
    preview(answer: Answer<Settings, Result>, chart: ChartOptions): Preview | Promise<Preview>;
  };
}
