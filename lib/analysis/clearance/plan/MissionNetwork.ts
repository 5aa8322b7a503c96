import type { Mission, Step, TakeoffStep, WaypointStep } from "../../../formats/missions/Mission.ts";
import type { PlannedWaypoint, StepChange } from "../../../formats/missions/MissionWriter.ts";
import { Geodesic } from "../../../geo/Geodesic.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import { HOME_NUMBER } from "../Flight.ts";
import type { Link, Network, Stop } from "./Network.ts";
import type { NetworkPlan } from "./planNetwork.ts";

/** A vehicle that is about to take a step. */
interface Visit {
  readonly index: number;
  /** Where it is, in the air or on the ground. */
  readonly at: LatLon;
  /** Absent while it is on the ground. */
  readonly stop?: Stop;
  readonly speed?: number;
  /** Whether it has jumped since it was last at a waypoint. */
  readonly hasJumped?: boolean;
}

/** Places within this many metres need no waypoint each. */
const SAME_PLACE = 1;

/**
 * Every leg that a mission can fly and a plan can change. The leg of a jump takes no waypoints, since the vehicle would
 * also fly them when it goes on past the jump. A return is no leg, since it is flown level.
 */
export class MissionNetwork implements Network {
  readonly stops: Stop[] = [];
  readonly links: Link[] = [];
  readonly #mission: Mission;
  readonly #home: LatLon;
  readonly #jumpTargets: ReadonlySet<number>;
  /** The stop that each step with a place flies to. */
  readonly #destinations = new Map<number, Stop>();
  /** The stops at which each step with an altitude may end. One that stays in place has that of any step before it. */
  readonly #ends = new Map<number, Set<Stop>>();
  /** The link whose waypoints go before each step. */
  readonly #approaches = new Map<number, Link>();
  /** The stops over a take-off or a landing, or on the way home, that must become waypoints. */
  readonly #unlisted = new Set<Stop>();
  /** The visits in which the vehicle returns from each stop. */
  readonly #returns = new Map<Stop, Visit[]>();

  constructor(mission: Mission, home: LatLon) {
    this.#mission = mission;
    this.#home = home;
    this.#jumpTargets = new Set(mission.steps.flatMap((step) => step.kind === "jump" ? [step.to] : []));
    const seen = new Map<Stop | LatLon, Set<string>>();
    const waiting: Visit[] = [{ index: 0, at: home, speed: mission.speed }];
    while (waiting.length > 0) {
      const visit = waiting.pop()!;
      const where = visit.stop ?? visit.at;
      const state = `${visit.index} ${visit.speed} ${!!visit.hasJumped}`;
      if (visit.index >= mission.steps.length || seen.get(where)?.has(state)) continue;
      seen.set(where, (seen.get(where) ?? new Set<string>()).add(state));
      waiting.push(...this.#take(mission.steps[visit.index], visit));
    }
  }

  /** What a plan of this network changes in the mission. */
  changesFor({ altitudes, added }: NetworkPlan): Map<number, StepChange> {
    const changes = new Map<number, StepChange>();
    const waypointsAt = (stop: Stop): PlannedWaypoint[] =>
      this.#unlisted.has(stop) ? [{ lat: stop.at.lat, lon: stop.at.lon, altitude: altitudes.get(stop)! }] : [];
    for (const [index, stops] of this.#ends) {
      changes.set(index, { altitude: Math.max(...[...stops].map((stop) => altitudes.get(stop)!)), before: [] });
    }
    for (const [index, link] of this.#approaches) {
      const before = [...waypointsAt(link.from), ...added.get(link)!, ...waypointsAt(link.to)];
      changes.set(index, { ...changes.get(index), before });
    }
    return changes;
  }

  /** Only a return that the file holds can be put off, since any other mission must end where it did. */
  postponeReturn(from: Stop, place: LatLon): boolean {
    const visits = this.#returns.get(from)!;
    const takesWaypoints = (visit: Visit) =>
      this.#mission.steps[visit.index].number !== HOME_NUMBER && !this.#isRigid(visit) &&
      !this.#jumpTargets.has(visit.index);
    if (!visits.every(takesWaypoints)) return false;
    const to = this.#unlistedStop(place);
    for (const visit of visits) this.#link(from, to, visit);
    from.returnsTo = undefined;
    to.returnsTo = this.#home;
    return true;
  }

  /** Takes a step, and says what may come next. */
  #take(step: Step, visit: Visit): Visit[] {
    const next = { ...visit, index: visit.index + 1 };
    switch (step.kind) {
      case "speed":
        return [{ ...next, speed: step.speed ?? this.#mission.speed }];
      case "jump":
        return [
          ...step.repeats > 0 ? [{ ...visit, index: step.to, hasJumped: true }] : [],
          ...step.repeats < Infinity ? [next] : [],
        ];
      case "return":
        if (visit.stop) this.#return(visit.stop, visit);
        return [];
      case "land":
        if (step.at && visit.stop) this.#land(step.at, visit.stop, visit);
        return [{ index: next.index, at: step.at ?? visit.at, speed: visit.speed }];
      default: {
        const stop = this.#fly(step, visit);
        if (step.kind === "waypoint" && step.isEndless) return [];
        return [{ ...next, at: stop.at, stop, hasJumped: step.at ? false : visit.hasJumped }];
      }
    }
  }

  #fly(step: TakeoffStep | WaypointStep, visit: Visit): Stop {
    const stop = !step.at && visit.stop ? visit.stop : this.#destination(visit.index, step.at ?? visit.at);
    this.#ends.set(visit.index, (this.#ends.get(visit.index) ?? new Set<Stop>()).add(stop));
    if (step.kind === "waypoint" && step.loiterRadius) {
      stop.loiterRadius = Math.max(stop.loiterRadius ?? 0, Math.abs(step.loiterRadius));
    }
    if (!step.at) return stop;
    if (visit.stop) this.#link(visit.stop, stop, visit);
    // From the ground, a vehicle climbs straight up and then flies level, unless a waypoint is put over it.
    else if (step.kind === "takeoff" || this.#isRigid(visit) || isNear(visit.at, stop.at)) {
      stop.levelPaths.push([visit.at, stop.at]);
    } else this.#link(this.#approaches.get(visit.index)?.from ?? this.#unlistedStop(visit.at), stop, visit);
    return stop;
  }

  #return(from: Stop, visit: Visit): void {
    from.returnsTo = this.#home;
    this.#returns.set(from, [...this.#returns.get(from) ?? [], visit]);
  }

  /** A vehicle flies level to its landing, so a waypoint over it lets the way there follow the ground. */
  #land(at: LatLon, from: Stop, visit: Visit): void {
    if (this.#isRigid(visit) || isNear(from.at, at)) from.levelPaths.push([from.at, at]);
    else this.#link(from, this.#approaches.get(visit.index)?.to ?? this.#unlistedStop(at), visit);
  }

  #link(from: Stop, to: Stop, visit: Visit): void {
    const isRigid = this.#isRigid(visit);
    const known = isRigid ? undefined : this.#approaches.get(visit.index);
    if (known) {
      // The faster pass needs the gentler slopes.
      if ((visit.speed ?? 0) > (known.speed ?? Infinity)) known.speed = visit.speed;
      return;
    }
    const link = { from, to, isRigid, speed: visit.speed };
    this.links.push(link);
    if (!isRigid) this.#approaches.set(visit.index, link);
  }

  /** Waypoints cannot go where a jump would fly them too: after a step with no place that it lands on. */
  #isRigid({ index, hasJumped }: Visit): boolean {
    if (hasJumped) return true;
    const { steps } = this.#mission;
    for (let before = index - 1; before >= 0 && !hasPlace(steps[before]); before--) {
      if (this.#jumpTargets.has(before)) return true;
    }
    return false;
  }

  #destination(index: number, at: LatLon): Stop {
    if (!this.#destinations.has(index)) this.#destinations.set(index, this.#newStop(at));
    return this.#destinations.get(index)!;
  }

  #unlistedStop(at: LatLon): Stop {
    const stop = this.#newStop(at);
    this.#unlisted.add(stop);
    return stop;
  }

  #newStop(at: LatLon): Stop {
    const stop = { at, levelPaths: [] };
    this.stops.push(stop);
    return stop;
  }
}

function hasPlace(step: Step): boolean {
  return "at" in step && step.at !== undefined;
}

function isNear(a: LatLon, b: LatLon): boolean {
  return Geodesic.between(a, b).length < SAME_PLACE;
}
