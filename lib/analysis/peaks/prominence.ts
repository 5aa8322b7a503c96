/** A value of a grid that stands above its surroundings. */
export interface Prominent {
  readonly index: number;
  readonly prominence: number;
}

const DRY = -1;

/**
 * The summits of a grid, held column by column, with a prominence above 0 and of at least `least`. Prominence is the
 * least descent on a way to higher ground, or to the grid's edge or a void, where higher ground may lie. So it is never
 * more than the true one. Of two equal heights, the first counts as the higher.
 */
export function findProminent(heights: Float32Array, rows: number, least: number): Prominent[] {
  // The water falls, and islands appear and join. Each is known by its summit, until it joins the unknown.
  const unknown = heights.length;
  const parents = new Int32Array(unknown + 1).fill(DRY);
  parents[unknown] = unknown;
  const found: Prominent[] = [];
  const isHigher = (a: number, b: number) => a === unknown || (b !== unknown && (heights[a] - heights[b] || b - a) > 0);

  function join(col: number, neighbour: number): void {
    const own = rootOf(parents, col);
    const other = rootOf(parents, neighbour);
    if (own === other) return;
    const lower = isHigher(own, other) ? other : own;
    parents[lower] = lower === own ? other : own;
    const prominence = heights[lower] - heights[col];
    if (prominence > 0 && prominence >= least) found.push({ index: lower, prominence });
  }

  const steps = [-rows - 1, -rows, -rows + 1, -1, 1, rows - 1, rows, rows + 1];
  for (const at of fromHighest(heights)) {
    parents[at] = at;
    const row = at % rows;
    const isOnEdge = row === 0 || row === rows - 1 || at < rows || at >= unknown - rows;
    if (isOnEdge) join(at, unknown);
    for (const step of steps) {
      const next = at + step;
      const isOnGrid = !isOnEdge || (next >= 0 && next < unknown && Math.abs(next % rows - row) <= 1);
      if (!isOnGrid) continue;
      if (Number.isNaN(heights[next])) join(at, unknown);
      else if (parents[next] !== DRY) join(at, next);
    }
  }
  return found;
}

function fromHighest(heights: Float32Array): number[] {
  const order: number[] = [];
  for (let at = 0; at < heights.length; at++) if (!Number.isNaN(heights[at])) order.push(at);
  return order.sort((a, b) => heights[b] - heights[a] || a - b);
}

function rootOf(parents: Int32Array, start: number): number {
  let at = start;
  while (parents[at] !== at) {
    parents[at] = parents[parents[at]];
    at = parents[at];
  }
  return at;
}
