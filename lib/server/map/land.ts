import { loadLandRings, unbroken } from "../../formats/features/coastlines.ts";

/** A hundredth of a degree is finer than these coasts are true. */
const STEPS_PER_DEGREE = 100;

let body: Promise<string> | undefined;

/** The body of /land.json: the edges of Natural Earth's land, each as longitude, latitude, longitude and so on. */
export function describeLand(): Promise<string> {
  const rounded = (degrees: number) => Math.round(degrees * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;
  return body ??= loadLandRings("50m").then((rings) =>
    JSON.stringify({ rings: rings.map((ring) => unbroken(ring).flatMap(({ lat, lon }) => [lon, lat].map(rounded))) })
  );
}
