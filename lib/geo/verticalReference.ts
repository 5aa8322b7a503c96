// What heights are measured from. Each list is in the order in which messages offer it.

/** What the heights in a file of terrain are measured from: mean sea level, or the WGS 84 ellipsoid. */
export type VerticalDatum = "sea" | "ellipsoid";

/** What a height is measured from. Heights above the WGS 84 ellipsoid, as GPS gives, need `await loadGeoid()` first. */
export type HeightReference = "ground" | VerticalDatum;

/** What a route's altitudes are measured from. The ground is that under each waypoint, with straight legs between. */
export type AltitudeReference = HeightReference | "takeoff";

/** What the third coordinate of a written feature is measured from. KML has no other altitude modes. */
export type WrittenReference = Extract<HeightReference, "sea" | "ground">;

/** Every {@link VerticalDatum}. */
export const VERTICAL_DATUMS: readonly VerticalDatum[] = ["sea", "ellipsoid"];

/** Every {@link HeightReference}. */
export const HEIGHT_REFERENCES: readonly HeightReference[] = ["ground", "sea", "ellipsoid"];

/** Every {@link AltitudeReference}. */
export const ALTITUDE_REFERENCES: readonly AltitudeReference[] = ["sea", "ground", "takeoff", "ellipsoid"];

/** Every {@link WrittenReference}. */
export const WRITTEN_REFERENCES: readonly WrittenReference[] = ["sea", "ground"];
