// Which links of a network a map shows, and how. A report's matrix has the same colours.
import type { LatLon } from "../../geo/latLon.ts";

/** A site on a map. */
export interface MappedSite extends LatLon {
  readonly name: string;
}

/** Two sites, and the margin in decibels of the weaker way between them, or null if that is not known. */
export interface MappedLink {
  readonly one: MappedSite;
  readonly other: MappedSite;
  readonly distance: number;
  readonly margin: number | null;
}

/** How some links are drawn. */
export interface LinkLook {
  readonly name: string;
  readonly color: string;
  /** A pale form of that colour, on which text can be read. */
  readonly tint: string;
  readonly width: number;
  readonly dash?: readonly number[];
}

/** Of Okabe and Ito's colours, which colour-blind readers can tell apart. Widths and dashes tell them apart in grey. */
const WORKING = [
  { least: 20, name: "20 dB or more", color: "#0072b2", tint: "#a9d0ea", width: 3 },
  { least: 10, name: "10 to 20 dB", color: "#009e73", tint: "#b5e6d0", width: 2.4 },
  { least: 0, name: "0 to 10 dB", color: "#e69f00", tint: "#fbdf9d", width: 1.8 },
];
const FAILING = { name: "Fails", color: "#c81e1e", tint: "#fdf0ee", width: 1, dash: [6, 4] };
const UNKNOWN = { name: "Unknown", color: "#555555", tint: "#d9d9d9", width: 1.4, dash: [0.5, 3.5] };

/** Every look, the strongest first. */
const LINK_LOOKS: readonly LinkLook[] = [...WORKING, FAILING, UNKNOWN];

/** Up to so many failing links, and as many unknown ones, are all drawn. */
const MAX_IDLE_LINKS = 6;

/** The look of a margin. */
export function lookOf(margin: number | null): LinkLook {
  if (margin === null) return UNKNOWN;
  return WORKING.find(({ least }) => margin >= least) ?? FAILING;
}

/**
 * The links to draw in each look that has any, with how many there are in all. Of many that fail or are unknown, only
 * each group's best way out is drawn, since those are the ones worth mending.
 */
export function linksByLook(
  links: readonly MappedLink[],
  groups: readonly (readonly string[])[],
): { look: LinkLook; drawn: readonly MappedLink[]; count: number }[] {
  const byLook = Map.groupBy(links, ({ margin }) => lookOf(margin));
  return LINK_LOOKS.filter((look) => byLook.has(look)).map((look) => {
    const all = byLook.get(look)!;
    const isClutter = (look === FAILING || look === UNKNOWN) && all.length > MAX_IDLE_LINKS;
    return { look, drawn: isClutter ? waysOut(all, groups) : all, count: all.length };
  });
}

/** For each group, its strongest link to another group, or the shortest if margins are unknown. */
function waysOut(links: readonly MappedLink[], groups: readonly (readonly string[])[]): MappedLink[] {
  const groupOf = new Map(groups.flatMap((group) => group.map((name) => [name, group])));
  const meritOf = ({ margin, distance }: MappedLink) => margin ?? -distance;
  const best = new Map<unknown, MappedLink>();
  for (const link of links) {
    const ends = [groupOf.get(link.one.name), groupOf.get(link.other.name)];
    if (ends[0] === ends[1]) continue;
    for (const group of ends) {
      const rival = best.get(group);
      if (!rival || meritOf(link) > meritOf(rival)) best.set(group, link);
    }
  }
  return [...new Set(best.values())];
}
