// What a search for a relay is asked, and what its steps share.
import type { ProgressListener } from "../../base/listeners.ts";
import { roundTo } from "../../base/text.ts";
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import type { Equipment, PlacedTransmitter } from "../radio/equipment.ts";

/** What the search needs to know of an exact link, in decibels. Both are NaN behind a void. */
export interface LinkBudget {
  readonly loss: number;
  readonly margin: number;
}

/** A site that the relay must reach. */
export interface RelayEnd {
  readonly site: PlacedTransmitter;
  /** The exact links from the site to a relay on a mast of some metres, and back. */
  linksWith(place: LatLon, height: number): readonly [out: LinkBudget, back: LinkBudget];
}

/** Polygons, each as its rings. */
export type Polygons = readonly (readonly (readonly LatLon[])[])[];

/** A search for a relay. */
export interface RelayTask {
  readonly ends: readonly RelayEnd[];
  /** The model and the sites' defaults, with the relay as the receiver. */
  readonly equipment: Equipment;
  /** The relay's mast in metres. */
  readonly height: number;
  /** The most metres that the relay may be from each site. */
  readonly radius: number;
  /** The relay must stand in one of these. */
  readonly within?: Polygons;
  readonly threads?: number;
  readonly onProgress?: ProgressListener;
}

/** A place, and the weakest margin of its exact links in decibels. */
export interface RelayPlace extends LatLon {
  readonly margin: number;
}

/** About 10 cm. Places are rounded before they are judged, so that one that is printed gives the same links again. */
export const PLACE_DECIMALS = 6;

/** A place as it is judged and reported. */
export function roundedPlace({ lat, lon }: LatLon): LatLon {
  const rounded = (degrees: number) => roundTo(degrees, PLACE_DECIMALS);
  return { lat: rounded(lat), lon: rounded(wrapDegrees(lon)) };
}

/** Where a post is. Posts are numbered column by column from the south-west. */
export function placeOfPost({ west, south, lonStep, latStep, rows }: Lattice, post: number): LatLon {
  return roundedPlace({ lat: south + post % rows * latStep, lon: west + Math.floor(post / rows) * lonStep });
}

/** Whether a height rounds to 0 m, which is how most data give the sea. */
export function mayBeSea(elevation: number): boolean {
  return Math.abs(elevation) < 0.5;
}
