import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { heightAt } from "../../elevation/heights.ts";
import type { Projection } from "../../proj/Projection.ts";

/** The map is tried at this many places across, and as many down. */
const PROBES = 100;

/** Whether a map has heights, and all that are tried are 0 m. Heights that must be fetched are not tried. */
export function showsOnlySea(source: ElevationSource, map: Projection): boolean {
  if (source.expect) return false;
  let hasSea = false;
  for (let column = 0.5; column < PROBES; column++) {
    for (let row = 0.5; row < PROBES; row++) {
      const place = map.inverse(map.width * column / PROBES, map.height * row / PROBES);
      const height = place ? heightAt(source, place.lat, place.lon, "nearest") : NaN;
      if (Math.abs(height) > 0) return false;
      hasSea ||= height === 0;
    }
  }
  return hasSea;
}
