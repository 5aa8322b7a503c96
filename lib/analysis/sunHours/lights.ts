// The sun at each step of a day, in the terms of a lattice.
import { DAY, HOUR, MINUTE, type TimeSpan } from "../../base/time.ts";
import type { GridPosition } from "../../elevation/gridHeight.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { shiningAngle, subsolarPoint, sunSeenFrom } from "../../geo/sun.ts";
import { type Frame, placeOn, positionOn } from "../ground/Frame.ts";

/** The sun over a block of posts at one moment. */
export interface Light {
  /** The hours since the last light, or 0 if it was night until this one. */
  readonly hours: number;
  /** Its degrees above the level in the block's middle, and the most that it moves in a step. */
  readonly altitude: number;
  readonly spread: number;
  /** The columns and the rows for each metre away from it. */
  readonly pace: GridPosition;
  /** The degrees that it rises from column to column and from row to row. */
  readonly rise: GridPosition;
}

/** With the sun this many degrees up in a block's middle, it shines on no summit of the block. */
const NIGHT = -4;
/** The metres over which a direction is measured on the lattice. */
const BASELINE = 100;

/** The lights of a day at even steps of at most some minutes, without those of the night. */
export function lightsOver(block: Frame, day: TimeSpan, minutes: number, elevation: number): Light[] {
  const steps = Math.ceil((day.end - day.start) / (minutes * MINUTE));
  const step = (day.end - day.start) / steps;
  const suns = Array.from({ length: steps + 1 }, (_, i) => sunOver(block, day.start + i * step, elevation));
  const isDay = (i: number) => i in suns && suns[i].altitude > NIGHT;
  return suns.flatMap((sun, i) => {
    const endsDaylight = i > 0 && (isDay(i - 1) || isDay(i));
    if (!endsDaylight && !isDay(i) && !isDay(i + 1)) return [];
    return { ...sun, hours: endsDaylight ? step / HOUR : 0, spread: 360 * step / DAY };
  });
}

function sunOver(block: Frame, time: number, elevation: number): Omit<Light, "hours" | "spread"> {
  const subsolar = subsolarPoint(time);
  const [x, y] = [(block.columns - 1) / 2, (block.rows - 1) / 2];
  const sunAt = (column: number, row: number) => sunSeenFrom(placeOn(block, column, row), subsolar, elevation);
  const altitudeAt = (column: number, row: number) => shiningAngle(sunAt(column, row));
  const line = new Geodesic(placeOn(block, x, y), sunAt(x, y).azimuth);
  const [toward, away] = [BASELINE / 2, -BASELINE / 2].map((meters) => positionOn(block, line.at(meters)));
  return {
    altitude: altitudeAt(x, y),
    pace: { x: (away.x - toward.x) / BASELINE, y: (away.y - toward.y) / BASELINE },
    rise: { x: altitudeAt(x + 0.5, y) - altitudeAt(x - 0.5, y), y: altitudeAt(x, y + 0.5) - altitudeAt(x, y - 0.5) },
  };
}
