// Threads a line with few corners through a row of gates. From each corner the slopes that pass every gate so far make
// a fan, which closes somewhere; the next corners are tried at many places that the fans reach.

/** The altitudes between which a line must pass, at a distance. */
export interface Gate {
  readonly distance: number;
  readonly low: number;
  readonly high: number;
  /** Whether the line must have a corner here, as where a route turns. The first and the last gate do. */
  readonly isStop: boolean;
  /** The steepest that the line may rise and fall on its way to this gate. From all of the gate before, some way must. */
  readonly climb?: number;
  readonly descent?: number;
}

/** A corner of the line. */
export interface Corner {
  readonly gate: number;
  readonly altitude: number;
  readonly before?: Corner;
}

/** The altitudes at a gate that one corner can reach. */
interface Reach {
  readonly from: Corner;
  readonly low: number;
  readonly high: number;
}

/** The lowest and the highest reach at each gate after the last round's farthest. */
type Frontier = { lowest: Reach; highest: Reach }[];

/** Each round tries corners at this many gates, and at this many altitudes in each. */
const GATES_TRIED = 24;
const LEVELS_TRIED = 4;
const LOWERING_ROUNDS = 3;
/** Gates that lie on the steepest slope must not be missed by rounding. */
const SLOPE_ERROR = 1e-7;

/** The corners of a line that passes through every gate. The gates' distances rise. */
export function fewWaypoints(gates: readonly Gate[]): Corner[] {
  let corners: Corner[] = levelsIn(gates[0]).map((altitude) => ({ gate: 0, altitude }));
  let farthest = 0;
  while (farthest < gates.length - 1) {
    const frontier: Frontier = [];
    for (const corner of corners) sweep(gates, corner, farthest + 1, frontier);
    const first = farthest + 1;
    farthest += frontier.length;
    const tried = gates[farthest].isStop ? [frontier.length - 1] : spreadOver(frontier.length);
    corners = tried.flatMap((index) => cornersAt(first + index, frontier[index]));
  }
  const line: Corner[] = [];
  for (let corner: Corner | undefined = corners[0]; corner; corner = corner.before) line.push(corner);
  return line.reverse();
}

/** Follows the fan of slopes from a corner until it closes or meets a stop, and notes what it reaches. */
function sweep(gates: readonly Gate[], from: Corner, first: number, frontier: Frontier): void {
  let [least, most] = slopesTo(gates[from.gate + 1]);
  for (let index = from.gate + 1; index < gates.length; index++) {
    const { distance, low, high, isStop } = gates[index];
    const run = distance - gates[from.gate].distance;
    least = Math.max(least, (low - from.altitude) / run);
    most = Math.min(most, (high - from.altitude) / run);
    if (least > most) return;
    if (index >= first) {
      const reach = { from, low: from.altitude + least * run, high: from.altitude + most * run };
      const known = frontier[index - first] ??= { lowest: reach, highest: reach };
      if (reach.low < known.lowest.low) known.lowest = reach;
      if (reach.high > known.highest.high) known.highest = reach;
    }
    if (isStop) return;
  }
}

/** The least and the greatest slope on the way to a gate. */
function slopesTo({ climb = Infinity, descent = Infinity }: Gate): [number, number] {
  return [-descent - SLOPE_ERROR, climb + SLOPE_ERROR];
}

/** The altitudes of a line's corners, each lowered as far as the gates and its neighbours allow. */
export function lowered(gates: readonly Gate[], corners: readonly Corner[]): Corner[] {
  const line = corners.map(({ gate, altitude }) => ({ gate, altitude }));
  for (let round = 0; round < LOWERING_ROUNDS; round++) {
    const highestFirst = [...line.keys()].sort((a, b) => line[b].altitude - line[a].altitude);
    for (const index of highestFirst) {
      const corner = line[index];
      const neighbours = [line[index - 1], line[index + 1]].filter(Boolean);
      const least = Math.max(...neighbours.map((neighbour) => leastFrom(gates, neighbour, corner.gate)));
      corner.altitude = Math.min(corner.altitude, least);
    }
  }
  return line;
}

/** The least altitude at a gate that a straight line from a corner, before or after it, can have. */
function leastFrom(gates: readonly Gate[], from: Corner, gate: number): number {
  const direction = Math.sign(gate - from.gate);
  const runTo = (index: number) => Math.abs(gates[index].distance - gates[from.gate].distance);
  const { climb = Infinity, descent = Infinity } = gates[Math.max(gate, from.gate)];
  let slope = direction > 0 ? -descent : -climb;
  for (let index = gate; index !== from.gate; index -= direction) {
    slope = Math.max(slope, (gates[index].low - from.altitude) / runTo(index));
  }
  return from.altitude + slope * runTo(gate);
}

/** Some indices below a count, with the last among them. */
function spreadOver(count: number): number[] {
  const tried = Math.min(count, GATES_TRIED);
  return Array.from({ length: tried }, (_, i) => count - 1 - Math.floor(i * count / tried));
}

function cornersAt(gate: number, { lowest, highest }: Frontier[number]): Corner[] {
  const reaches = lowest === highest ? [lowest] : [lowest, highest];
  return reaches.flatMap((reach) => levelsIn(reach).map((altitude) => ({ gate, altitude, before: reach.from })));
}

function levelsIn({ low, high }: { low: number; high: number }): number[] {
  return Array.from({ length: LEVELS_TRIED }, (_, i) => low + (high - low) * i / (LEVELS_TRIED - 1));
}
