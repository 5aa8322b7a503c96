// The order in which a mission's steps are flown, once its jumps are taken.
import { DataError } from "../../../base/DataError.ts";
import { groupDigits } from "../../../base/text.ts";
import type { JumpStep, Mission, SpeedStep, Step } from "../../../formats/missions/Mission.ts";

/** A step that moves the vehicle. */
export type Move = Exclude<Step, JumpStep | SpeedStep>;

/** What a vehicle brings to a step. Each index is one in the mission's steps, or -1 for none. */
interface Arrival {
  /** The last step that it flew. */
  readonly previous: number;
  /** The last that gave it a place. */
  readonly placedBy: number;
  /** The last that gave it an altitude, or landed it. */
  readonly raisedBy: number;
  /** The one at whose place that altitude is measured, which matters if it is above the ground. */
  readonly measuredBy: number;
  readonly speed: number | undefined;
  readonly hasJumped: boolean;
}

/** One way of coming to a step, and how often it is flown. */
export interface Visit extends Arrival {
  readonly step: number;
  repeats: number;
}

/** The most steps that are run, repeats included. */
const MAX_RUN = 5_000_000;

/**
 * Each different way in which a step is reached, in the order in which it is first flown. A jump that has used up its
 * repeats is not taken again, even inside another's loop.
 */
export function visitsOf({ steps, speed: usualSpeed }: Mission): Visit[] {
  const visits = new Map<string, Visit>();
  const lastRunOf = new Map<Visit, number>();
  const runOfEndlessJump = new Map<string, number>();
  const timesTaken = new Map<number, number>();
  let countedJumps = 0;
  let arrival: Arrival = {
    previous: -1,
    placedBy: -1,
    raisedBy: -1,
    measuredBy: -1,
    speed: usualSpeed,
    hasJumped: false,
  };
  for (let index = 0, run = 0; index < steps.length; run++) {
    if (run > MAX_RUN) throw tooManyRepeats();
    const step = steps[index];
    if (step.kind === "jump") {
      const taken = timesTaken.get(index) ?? 0;
      if (taken >= step.repeats) {
        index++;
        continue;
      }
      if (step.repeats < Infinity) countedJumps++;
      else {
        // When nothing has changed since it was last taken, all that was flown in between is flown for ever.
        const state = `${countedJumps} ${keyOf(index, arrival)}`;
        const loopStart = runOfEndlessJump.get(state);
        if (loopStart !== undefined) {
          return [...visits.values()].map((visit) =>
            lastRunOf.get(visit)! > loopStart ? { ...visit, repeats: Infinity } : visit
          );
        }
        runOfEndlessJump.set(state, run);
      }
      timesTaken.set(index, taken + 1);
      arrival = { ...arrival, hasJumped: true };
      index = step.to;
    } else if (step.kind === "speed") {
      arrival = { ...arrival, speed: step.speed ?? usualSpeed };
      index++;
    } else {
      const key = keyOf(index, arrival);
      const visit = visits.get(key) ?? { ...arrival, step: index, repeats: 0 };
      visit.repeats++;
      visits.set(key, visit);
      lastRunOf.set(visit, run);
      if (step.kind === "return" || (step.kind === "waypoint" && step.isEndless)) break;
      arrival = after(step, index, arrival);
      index++;
    }
  }
  return [...visits.values()];
}

function after(step: Exclude<Move, { kind: "return" }>, index: number, arrival: Arrival): Arrival {
  const keepsAltitude = step.kind === "waypoint" && step.altitude === undefined;
  const placedBy = step.at ? index : arrival.placedBy;
  return {
    previous: index,
    placedBy,
    measuredBy: keepsAltitude && !step.followsGround ? arrival.measuredBy : placedBy,
    raisedBy: keepsAltitude ? arrival.raisedBy : index,
    speed: arrival.speed,
    hasJumped: false,
  };
}

function keyOf(step: number, { previous, placedBy, raisedBy, measuredBy, speed }: Arrival): string {
  return `${step} ${previous} ${placedBy} ${raisedBy} ${measuredBy} ${speed}`;
}

function tooManyRepeats(): DataError {
  return new DataError(
    `Cannot check the mission: its jumps make it run over ${groupDigits(MAX_RUN)} items; give them fewer repeats`,
  );
}
