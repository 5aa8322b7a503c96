import { show } from "../../base/checks.ts";
import type { LatLon } from "../../geo/latLon.ts";

/** A feature with its geometry sorted by kind, whatever collections it was nested in. */
export interface Feature {
  /** Its place in the file, from 1. */
  readonly number: number;
  readonly id: unknown;
  readonly properties: Readonly<Record<string, unknown>>;
  readonly points: LatLon[];
  readonly lines: LatLon[][];
  /** Each polygon's rings, the outer one first. */
  readonly polygons: LatLon[][][];
}

/** A kind of file that holds shapes. */
export interface FeatureFormat {
  /** What messages call it. */
  readonly name: string;
  /** With their dots. Messages offer the first. */
  readonly extensions: readonly string[];
  /** Whether a text begins as one does. */
  looksLike(start: string): boolean;
  /** Reads and checks a file. */
  read(path: string): Feature[] | Promise<Feature[]>;
}

/** What messages call a feature. */
export function labelOf({ number, id, properties }: Feature): string {
  const name = properties.title ?? properties.name ?? id ?? null;
  return `feature ${number}${name === null ? "" : ` (${show(name)})`}`;
}
