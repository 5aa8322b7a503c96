import { show } from "../../base/checks.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { PlaceReading } from "../placement/NationalGrid.ts";
import type { Route, Waypoint } from "./Route.ts";
import type { FeatureWriter } from "./write/FeatureWriter.ts";

/** A feature as it was read from a file: checked, with its geometry sorted by kind, whatever collections it was nested in. */
export interface ParsedFeature {
  /** Its place in the file, from 1. */
  readonly number: number;
  readonly id: unknown;
  readonly properties: Readonly<Record<string, unknown>>;
  readonly points: Waypoint[];
  readonly lines: Waypoint[][];
  /** Each polygon's rings, the outer one first. */
  readonly polygons: LatLon[][][];
  /** The route that its lines show, if the reader knows more of it than lines can hold, as of a mission. */
  readonly route?: Route;
}

/** The `altitudeMode` of a feature whose altitudes are measured from different levels. */
export const MIXED_MODES = "mixed";

/** The `altitudeMode` of a KML line that has altitudes and names no mode. KML lays such a line on the ground. */
export const UNSTATED_MODE = "unstated";

/** A kind of file that holds shapes. */
export interface FeatureFormat {
  /** What messages call it. */
  readonly name: string;
  /** With their dots. Messages offer the first. */
  readonly extensions: readonly string[];
  /** Whether a text begins as one does. */
  looksLike(start: string): boolean;
  /** Reads and checks a file's bytes. `path` is what messages call it. */
  read(bytes: Uint8Array, path: string, options: PlaceReading): ParsedFeature[] | Promise<ParsedFeature[]>;
  /** Writes a file with the first of its extensions, if it can hold any shapes. */
  readonly write?: FeatureWriter;
}

/** What a file of shapes holds. */
export interface Shapes {
  readonly path: string;
  readonly format: FeatureFormat;
  readonly features: ParsedFeature[];
}

/** What messages call a feature. */
export function labelOf({ number, id, properties }: ParsedFeature): string {
  const name = properties.title ?? properties.name ?? id ?? null;
  return `feature ${number}${name === null ? "" : ` (${show(name)})`}`;
}

/** The properties that give a feature a name, which maps write beside it. */
export function namedProperties(name: string | undefined): { name?: string; title?: string } {
  // Names go into tables and labels, which have one line for each.
  const plain = name?.replace(/[\s\p{Cc}]+/gu, " ").trim();
  return plain ? { name: plain, title: plain } : {};
}
