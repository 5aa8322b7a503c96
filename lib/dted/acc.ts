import type { LatLon } from "../geo/latLon.ts";
import { fieldsOf } from "./fields.ts";

/** Accuracies in metres, at 90% confidence. One that is not stated is null. */
export interface Accuracy {
  /** Of a post's position on the Earth. */
  readonly absoluteHorizontal: number | null;
  /** Of a post's height above sea level. */
  readonly absoluteVertical: number | null;
  /** Of one post's position from another. */
  readonly relativeHorizontal: number | null;
  /** Of one post's height above another. */
  readonly relativeVertical: number | null;
}

/** A part of a cell that has its own accuracies. */
export interface AccuracySubregion extends Accuracy {
  /** Its corners, clockwise from the south-west. */
  readonly outline: readonly LatLon[];
}

/** The Accuracy Description record of a DTED cell. */
export interface DTEDFrameACC extends Accuracy {
  /** A letter that the mapping agency reserves. */
  readonly agencyCode: string;
  /** Up to nine parts with their own accuracies. */
  readonly subregions: readonly AccuracySubregion[];
}

/** The bytes in an ACC record. */
export const ACC_SIZE = 2700;
/** The bytes in one of its subregions. */
export const ACC_SR_SIZE = 284;
const SUBREGIONS_AT = 57;
const MAX_SUBREGIONS = 9;
const MAX_CORNERS = 14;
const CORNER_SIZE = 19;

/** Reads an ACC record. */
export function parseACC(record: Uint8Array): DTEDFrameACC {
  const { text, integer, place } = fieldsOf(record);
  const accuracy = (at: number): Accuracy => ({
    absoluteHorizontal: integer(at, 4),
    absoluteVertical: integer(at + 4, 4),
    relativeHorizontal: integer(at + 8, 4),
    relativeVertical: integer(at + 12, 4),
  });
  // Real files claim ten subregions and leave every slot blank, so the slots decide, not the count.
  const subregions = Array.from({ length: MAX_SUBREGIONS }, (_, slot) => {
    const at = SUBREGIONS_AT + slot * ACC_SR_SIZE;
    const count = Math.min(MAX_CORNERS, integer(at + 16, 2) ?? 0);
    const corners = Array.from({ length: count }, (_, i) => place(at + 18 + CORNER_SIZE * i, 9));
    return { ...accuracy(at), outline: corners.filter((corner) => corner !== null) };
  }).filter(({ outline }) => outline.length > 0);
  return { ...accuracy(3), agencyCode: text(23, 1), subregions };
}
