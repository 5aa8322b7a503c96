import proj4 from "proj4";
import type { Definition } from "./definitions.ts";

/** Coordinates as proj4 takes them. */
export interface Point {
  x: number;
  y: number;
}

/** What is used of a projection of proj4's. Angles are in radians, and lengths in metres. */
export interface Projector {
  readonly projName: string;
  readonly a: number;
  readonly b: number;
  readonly to_meter?: number;
  readonly from_greenwich?: number;
  readonly datum_params?: readonly (string | number)[];
  forward(point: Point): Point | null;
  inverse(point: Point): Point | null;
}

/** The projection that a definition describes. */
export function projectorOf({ text }: Definition): Projector {
  if (/nadgrids=(?!@null)/.test(text)) throw new Error("grids of datum shifts are not read, only +towgs84");
  try {
    return new proj4.Proj(text) as unknown as Projector;
  } catch {
    const method = text.match(/(?:proj=|PROJECTION\["|METHOD\[")([^"+]+)/)?.[1].trim();
    throw new Error(method ? `its projection, ${method}, is damaged or not supported` : "it is not valid WKT");
  }
}
