// Which sites reach each other, directly or through others. Sites are numbered from 0.

/** The connected components of a graph, and its cut vertices. */
export interface Grouping {
  /** The largest first, and each in the order of the sites. */
  readonly groups: number[][];
  /** The sites whose loss would split a group. */
  readonly critical: number[];
}

/** Groups some sites by a depth-first search, after Hopcroft and Tarjan. `areJoined` must be symmetric. */
export function groupsOf(count: number, areJoined: (one: number, other: number) => boolean): Grouping {
  const depths = new Int32Array(count).fill(-1);
  const critical = new Set<number>();

  /** Adds all below a site to a group, and gives the least depth that any of them reaches in one link. */
  function visit(site: number, depth: number, group: number[]): number {
    depths[site] = depth;
    group.push(site);
    let least = depth;
    let branchesCutOff = 0;
    for (let other = 0; other < count; other++) {
      if (other === site || !areJoined(site, other)) continue;
      const isNew = depths[other] < 0;
      const reached = isNew ? visit(other, depth + 1, group) : depths[other];
      if (isNew && reached >= depth) branchesCutOff++;
      least = Math.min(least, reached);
    }
    // Nothing is above the first site, so its one branch is cut off from nothing.
    if (branchesCutOff > (depth === 0 ? 1 : 0)) critical.add(site);
    return least;
  }

  const groups: number[][] = [];
  for (let site = 0; site < count; site++) {
    if (depths[site] >= 0) continue;
    const group: number[] = [];
    visit(site, 0, group);
    groups.push(group.sort(rising));
  }
  return { groups: groups.sort((a, b) => b.length - a.length), critical: [...critical].sort(rising) };
}

function rising(a: number, b: number): number {
  return a - b;
}
