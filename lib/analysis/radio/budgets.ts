// What the antennas at both ends give to each path of a map.
import { RADIANS, sin, tan } from "../../math/mod.ts";
import { arrivalAngles, departureAngles } from "./aim.ts";
import { antennaOf } from "./antenna.ts";
import type { Receiver, Sender } from "./equipment.ts";
import type { Fan } from "./rayWork.ts";
import { fieldStrengthOf } from "./units.ts";

type Listener = Pick<Receiver, "antenna" | "gainToward">;

const METERS_PER_DEGREE = 111_195;

/** A receiver whose budgets are the field's dBµV/m. */
export function fieldMeter(megahertz: number): Listener {
  const antenna = antennaOf({ gain: fieldStrengthOf(0, megahertz) });
  return { antenna, gainToward: antenna.gainToward };
}

/** For each wanted point of a fan, the dBm that would arrive with no loss on the path. */
export function budgetsOf(
  fan: Fan,
  sender: Sender,
  receiver: Listener,
  azimuthOf: (rayInFan: number) => number,
): Float64Array {
  const { starts, points, pointsEach, step, ends } = fan;
  const budgets = new Float64Array(points.length);
  for (let index = 0; index < starts.length - 1; index++) {
    const azimuth = azimuthOf(index);
    if (!sender.antenna.hasVerticalPattern && receiver.antenna.isIsotropic) {
      budgets.fill(sender.radiatedToward(azimuth, 0) + receiver.gainToward(0, 0), starts[index], starts[index + 1]);
      continue;
    }
    const tops = fan.heights.subarray(index * pointsEach, (index + 1) * pointsEach);
    const ray = { tops, grounds: fan.pathEnds?.[index]?.grounds ?? tops, step, ends };
    const departures = sender.antenna.hasVerticalPattern ? departureAngles(ray) : undefined;
    const arrivals = receiver.antenna.hasVerticalPattern ? arrivalAngles(ray) : undefined;
    // Meridians converge, so a ray's azimuth turns along it.
    const turnPerStep = sin(azimuth * RADIANS) * tan(sender.at.lat * RADIANS) * step / METERS_PER_DEGREE;
    for (let wanted = starts[index]; wanted < starts[index + 1]; wanted++) {
      const point = points[wanted];
      const radiated = sender.radiatedToward(azimuth, departures?.[point] ?? 0);
      budgets[wanted] = radiated + receiver.gainToward(azimuth + 180 + turnPerStep * point, arrivals?.[point] ?? 0);
    }
  }
  return budgets;
}
