// Chooses altitudes within a floor, rates of climb and descent, and a ceiling. Where they clash, that is their rank: an
// aircraft that cannot make a climb meets the ground, so it is the ceiling that gives way.
import { OptionError } from "../../../base/OptionError.ts";
import type { ProgressListener } from "../../../base/listeners.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import { lerp } from "../../../math/mod.ts";
import type { Corridor } from "../Corridor.ts";
import { fewWaypoints, type Gate, lowered } from "../fewWaypoints.ts";
import { type Fix, type FlightLeg, legsOf, stanceOn } from "../Flight.ts";
import {
  type Band,
  checkEffort,
  floorOfLoiter,
  gatesOf,
  goesNowhere,
  type GroundGate,
  stepsOf,
  toCentimetres,
} from "../follow.ts";
import { allowedGradient, type Limits, type Rate } from "../limits/Limits.ts";
import { type Slice, slicesOf } from "../slices.ts";
import { lowerToRates, raiseToRates, type Span } from "./envelope.ts";
import type { Link, Network, Stop } from "./Network.ts";

/** What a plan must keep to. */
export interface PlanOptions extends Band, Limits {
  /** The metres above sea level to which the vehicle climbs by itself before it returns, if that is known. */
  readonly returnLevel?: number;
  readonly onProgress?: ProgressListener;
}

/** Metres above sea level for each stop, and the waypoints to put on each link. */
export interface NetworkPlan {
  readonly altitudes: ReadonlyMap<Stop, number>;
  readonly added: ReadonlyMap<Link, readonly Fix[]>;
  readonly raisedReturns: readonly RaisedReturn[];
}

/** A stop that was raised so that the level way home from it clears the ground. */
export interface RaisedReturn {
  readonly stop: Stop;
  /** The metres above sea level that the return needs. */
  readonly floor: number;
  /** The metres by which that is higher than the stop needs to be. */
  readonly rise: number;
  /** Where the way home passes its highest ground, unless that is at the stop. */
  readonly summit: LatLon | undefined;
}

/** A link with its ground, and the least and greatest altitudes along it. */
interface Course {
  readonly link: Link;
  readonly leg: FlightLeg;
  readonly gates: readonly GroundGate[];
  /** Whether only its ends count in its spans, since it is rigid or has no length. */
  readonly isStraight: boolean;
  readonly low: Span;
  readonly high: Span;
}

/** The plan uses this share of a rate, since files round its places and altitudes. */
const SHARE_OF_RATE = 0.99;
/** On an early climb or a late descent, the route may be this share of the tolerance higher than it must. */
const SLACK_ON_RAMPS = 1 / 3;
/** And this share where it has to pass the ceiling. With none, it would need a waypoint at every step. */
const SLACK_OVER_CEILING = 1 / 10;
/** However near the ceiling is to the floor, the ground is looked at no more finely than for this tolerance. */
const LEAST_TOLERANCE = 3;
/** A raised return has these metres to spare, since files round the places at its ends. */
const SPARE_ON_RETURN = 0.1;
/** A waypoint on the way home is at least this many metres from either end of it. */
const SHORTEST_LEG_HOME = 5;

/** The legs of a network, for the corridor that it is planned in. */
export function legsIn(network: Network): FlightLeg[] {
  return [...legsBeforeReturn(network), ...network.stops.flatMap(returnFrom)];
}

function returnFrom({ at, returnsTo }: Stop): FlightLeg[] {
  return returnsTo ? legsThrough([[at, returnsTo]]).filter(({ length }) => length > 0) : [];
}

function legsBeforeReturn({ stops, links }: Network): FlightLeg[] {
  const loiters = stops.filter(({ loiterRadius }) => loiterRadius).map(({ at }) => [at, at]);
  const levelPaths = stops.flatMap((stop) => stop.levelPaths);
  return legsThrough([...links.map(({ from, to }) => [from.at, to.at]), ...levelPaths, ...loiters]);
}

function legsThrough(paths: readonly (readonly LatLon[])[]): FlightLeg[] {
  return legsOf(paths.map((path) => path.map(({ lat, lon }) => ({ lat, lon, altitude: NaN }))));
}

/** Plans a network, with few waypoints and no higher than it must be. */
export function planNetwork(network: Network, corridor: Corridor, options: PlanOptions): NetworkPlan {
  const legs = legsBeforeReturn(network);
  const gatesOn = gateFinder(legs, corridor, options);
  const courses = network.links.map((link, i) => courseOf(link, legs[i], gatesOn(legs[i]), options));
  const lows = new Map<Stop, number>();
  const highs = new Map<Stop, number>();
  for (const stop of network.stops) {
    const gates = legsThrough(stop.levelPaths).flatMap(gatesOn);
    const { at, loiterRadius } = stop;
    const floor = loiterRadius ? floorOfLoiter(legsThrough([[at, at]])[0], loiterRadius, corridor, options) : -Infinity;
    lows.set(stop, gates.reduce((most, { low }) => Math.max(most, low), floor));
  }

  const lowSpans = courses.map(({ low }) => low);
  for (const course of courses.filter(({ isStraight }) => isStraight)) clearEnds(course, lows);
  raiseToRates(lowSpans, lows);
  if ([...lows.values()].includes(-Infinity)) throw goesNowhere();
  const raisedReturns = liftReturns(network, lows, corridor, options);
  for (const course of courses.filter(({ isStraight }) => isStraight)) liftStraight(course, lows);
  raiseToRates(lowSpans, lows);

  // The lowest line keeps every limit that can be kept, so stops that legs share are safely fixed on it.
  const shared = sharedStops(network, courses);
  for (const stop of network.stops) highs.set(stop, shared.has(stop) ? lows.get(stop)! : Infinity);
  for (const course of courses.filter(({ isStraight }) => !isStraight)) allowHeadroom(course, options);
  lowerToRates(courses.map(({ high }) => high), highs);

  const altitudes = new Map([...lows].map(([stop, low]) => [stop, toCentimetres(low)]));
  const added = new Map(network.links.map((link): [Link, Fix[]] => [link, []]));
  for (const chain of chainsOf(courses, shared)) thread(chain, altitudes, added);
  return { altitudes, added, raisedReturns };
}

/** Lifts each stop from which a return would be under the floor. */
function liftReturns(
  { stops }: Network,
  lows: Map<Stop, number>,
  corridor: Corridor,
  { follow, returnLevel = -Infinity }: PlanOptions,
): RaisedReturn[] {
  const raised: RaisedReturn[] = [];
  for (const stop of stops) {
    const [leg] = returnFrom(stop);
    if (!leg) continue;
    // A void is left for the check to report.
    const groundOf = ({ highest }: Slice) => highest?.elevation ?? -Infinity;
    const top = slicesOf(leg, corridor, () => {}).reduce((a, b) => groundOf(b) > groundOf(a) ? b : a);
    const floor = groundOf(top) + follow;
    const rise = floor - lows.get(stop)!;
    if (floor <= returnLevel || rise <= 0) continue;
    lows.set(stop, floor + SPARE_ON_RETURN);
    const along = Math.min(top.from, leg.length - SHORTEST_LEG_HOME);
    const { lat, lon } = stanceOn(leg, along);
    raised.push({ stop, floor, rise, summit: along >= SHORTEST_LEG_HOME ? { lat, lon } : undefined });
  }
  return raised;
}

function gateFinder(
  legs: readonly FlightLeg[],
  corridor: Corridor,
  { follow, tolerance, ceiling = Infinity, onProgress }: PlanOptions,
): (leg: FlightLeg) => GroundGate[] {
  const headroom = ceiling > follow ? Math.max(ceiling - follow, LEAST_TOLERANCE) : Infinity;
  const fineness = { follow, tolerance: Math.min(tolerance, headroom) };
  const total = legs.reduce((sum, { length }) => sum + length, 0);
  checkEffort(total, corridor, fineness);
  let done = 0;
  return (leg) => {
    if (leg.length === 0) return [];
    const report = (distance: number) => onProgress?.(Math.floor(done + distance - leg.start), Math.ceil(total));
    const gates = gatesOf(stepsOf(leg, corridor, fineness, report), { follow, tolerance }, ceiling);
    done += leg.length;
    return gates.map((gate) => ({ ...gate, distance: gate.distance - leg.start }));
  };
}

function courseOf(link: Link, leg: FlightLeg, gates: readonly GroundGate[], limits: Limits): Course {
  const isStraight = link.isRigid || leg.length === 0;
  const speed = limits.speed ?? link.speed;
  const distances = isStraight ? [0, leg.length] : gates.map(({ distance }) => distance);
  const climb = plannedGradient(limits.maxClimb, speed);
  const descent = plannedGradient(limits.maxDescent, speed);
  const span = { from: link.from, to: link.to, distances, climb, descent };
  const low = { ...span, heights: isStraight ? [-Infinity, -Infinity] : gates.map((gate) => gate.low) };
  return { link, leg, gates, isStraight, low, high: { ...span, heights: distances.map(() => Infinity) } };
}

function plannedGradient(rate: Rate | undefined, speed: number | undefined): number {
  const gradient = allowedGradient(rate, speed);
  if (!Number.isNaN(gradient)) return SHARE_OF_RATE * gradient;
  throw new OptionError((spell) =>
    `Cannot plan for a rate of climb or descent on a leg without a speed: give ${
      spell("speed")
    }, or a gradient such as 20%`
  );
}

function clearEnds({ link: { from, to }, gates }: Course, lows: Map<Stop, number>): void {
  if (gates.length === 0) return;
  lows.set(from, Math.max(lows.get(from)!, gates[0].low));
  lows.set(to, Math.max(lows.get(to)!, gates.at(-1)!.low));
}

/** Lifts the ends of a straight leg until it clears its floor, with the higher of them as near its own floor as can be. */
function liftStraight({ link: { from, to }, leg, gates }: Course, lows: Map<Stop, number>): void {
  const start = lows.get(from)!;
  const end = lows.get(to)!;
  let lift = -Infinity;
  for (const { distance, low } of gates.slice(1, -1)) {
    const share = distance / leg.length;
    if (lerp(start, end, share) >= low) continue;
    const ofBoth = low - lerp(gates[0].low, gates.at(-1)!.low, share);
    const ofStart = (low - lerp(gates[0].low, end, share)) / (1 - share);
    const ofEnd = (low - lerp(start, gates.at(-1)!.low, share)) / share;
    lift = Math.max(lift, Math.min(ofBoth, ofStart, ofEnd));
  }
  if (lift === -Infinity) return;
  lows.set(from, Math.max(start, gates[0].low + lift));
  lows.set(to, Math.max(end, gates.at(-1)!.low + lift));
}

/** The stops that are more than a turn between one leg and the next. */
function sharedStops({ stops }: Network, courses: readonly Course[]): Set<Stop> {
  const shared = new Set(stops.filter(({ levelPaths, loiterRadius }) => levelPaths.length > 0 || loiterRadius));
  const [left, reached] = [new Set<Stop>(), new Set<Stop>()];
  courses.forEach(({ link: { from, to }, isStraight }, i) => {
    const isOutOfTurn = courses[i - 1]?.link.to !== from;
    if (isStraight || left.has(from) || (isOutOfTurn && reached.has(from))) shared.add(from);
    if (isStraight || reached.has(to) || left.has(to)) shared.add(to);
    left.add(from);
    reached.add(to);
  });
  return shared;
}

function allowHeadroom({ gates, low, high }: Course, { tolerance }: Band): void {
  gates.forEach((gate, i) => {
    const least = low.heights[i];
    high.heights[i] = least > gate.ceiling
      ? least + SLACK_OVER_CEILING * tolerance
      : Math.min(gate.ceiling, Math.max(gate.high, least + SLACK_ON_RAMPS * tolerance));
  });
}

/** The runs of legs that take waypoints, between shared stops. */
function chainsOf(courses: readonly Course[], shared: ReadonlySet<Stop>): Course[][] {
  const chains: Course[][] = [];
  for (const course of courses.filter(({ isStraight }) => !isStraight)) {
    const { from } = course.link;
    const chain = chains.at(-1);
    if (chain && chain.at(-1)!.link.to === from && !shared.has(from)) chain.push(course);
    else chains.push([course]);
  }
  return chains;
}

function thread(chain: readonly Course[], altitudes: Map<Stop, number>, added: Map<Link, Fix[]>): void {
  const gates = chain.flatMap((course, i) => gatesWithin(course).slice(i === 0 ? 0 : 1));
  for (const { gate, altitude: exact } of lowered(gates, fewWaypoints(gates))) {
    const { course: { link, leg }, along, isStop } = gates[gate];
    const altitude = toCentimetres(exact);
    if (isStop) altitudes.set(gate === 0 ? link.from : link.to, altitude);
    else {
      const { lat, lon } = stanceOn(leg, along);
      added.get(link)!.push({ lat, lon, altitude });
    }
  }
}

function gatesWithin(course: Course): (Gate & { course: Course; along: number })[] {
  const { leg, low, high } = course;
  return course.gates.map(({ distance, isStop }, i) => ({
    distance: leg.start + distance,
    low: low.heights[i],
    high: Math.max(low.heights[i], high.heights[i]),
    isStop,
    climb: low.climb,
    descent: low.descent,
    course,
    along: distance,
  }));
}
