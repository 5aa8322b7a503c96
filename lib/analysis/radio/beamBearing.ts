import type { AntennaPattern } from "../../formats/antennaPattern.ts";
import { modulo } from "../../math/mod.ts";
import type { AntennaOptions } from "./antenna.ts";

/** A pattern that varies by fewer decibels than this all round has no beam. */
const LEAST_BEAM = 3;
/** The degrees to either side within which equal gains belong to one flat-topped beam. */
const HALF_BEAM = 60;

/** The true azimuth at which a site's antenna is strongest, if it has a beam. The options say what the site does not. */
export function beamBearing(site: AntennaOptions, options: AntennaOptions): number | undefined {
  const { beamWidth, pattern } = site.beamWidth === undefined && site.pattern === undefined ? options : site;
  const offset = pattern ? peakAzimuth(pattern) : beamWidth && 0;
  return offset === undefined ? undefined : modulo((site.bearing ?? options.bearing ?? 0) + offset, 360);
}

function peakAzimuth(pattern: AntennaPattern): number | undefined {
  const [first, peak] = pattern.reduce((best, point) => point[1] > best[1] ? point : best);
  if (pattern.every(([, gain]) => peak - gain < LEAST_BEAM)) return undefined;
  const offsets = pattern.filter(([, gain]) => gain === peak)
    .map(([azimuth]) => modulo(azimuth - first + 180, 360) - 180)
    .filter((offset) => Math.abs(offset) <= HALF_BEAM);
  return first + (Math.min(...offsets) + Math.max(...offsets)) / 2;
}
