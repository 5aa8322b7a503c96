// Every link between some sites, both ways.
import type { ProgressListener } from "../../base/listeners.ts";
import { elevationAt } from "../../elevation/heights.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type Equipment, type PlacedTransmitter, receivingAt } from "../radio/equipment.ts";
import { budgetOver, groundBetween, LINK_LENGTHS, type RadioLink, radioLink } from "../radio/link.ts";

/** One direction between two sites. What is not known, as behind a void, is null. */
export interface NetworkLink {
  /** The name of the site that sends. */
  readonly from: string;
  /** The name of the site that receives. */
  readonly to: string;
  /** In metres. */
  readonly distance: number;
  /** The receiver's degrees clockwise from true north, as seen from the sender. */
  readonly azimuth: number | null;
  /** The degrees above the horizontal at which the sender should aim. */
  readonly angle: number | null;
  /** The path's loss in decibels. */
  readonly loss: number | null;
  /** The decibels by which the receiver gets more than it needs. */
  readonly margin: number | null;
  /** Whether it has a margin, but the single link warns that the model is less sure of it. */
  readonly isLessSure: boolean;
}

/** A site that both sends and receives, with whatever it has of its own. */
export interface RadioSite extends PlacedTransmitter {
  readonly name: string;
  readonly sensitivity?: number;
}

/** What holds for every site that does not say otherwise. The receiving end's options come from each site. */
export type SharedEquipment = Omit<Equipment, `target${string}`>;

/** Sites that are fewer metres apart than this are at one place, as on one mast. */
export const LEAST_DISTANCE = LINK_LENGTHS.min;

const TOO_FAR = `Links of over ${LINK_LENGTHS.max / 1000} km are beyond the model, and so are unknown`;

/** The options of the single link that ends at a site. */
export function equipmentToward(site: RadioSite, shared: SharedEquipment): Equipment {
  const { clutter = shared.clutter, sensitivity = shared.sensitivity } = site;
  return receivingAt(site, { ...shared, targetClutter: clutter, sensitivity } as Equipment);
}

/** The whole of one link, with its profile. */
export function linkInFull(source: Terrain, from: RadioSite, to: RadioSite, shared: SharedEquipment): RadioLink {
  return radioLink(source, from, to.at, equipmentToward(to, shared));
}

/**
 * The link from one site to another, and the link back. Each walks the ground from its own end, as a single link does.
 * The two walks differ by millimetres, which over a thin wall can be worth half a decibel.
 */
export function linksBothWays(
  source: Terrain,
  one: RadioSite,
  other: RadioSite,
  shared: SharedEquipment,
): [NetworkLink, NetworkLink] {
  const distance = Geodesic.between(one.at, other.at).length;
  if (distance > LINK_LENGTHS.max) shared.onWarning?.(TOO_FAR);
  if (distance < LEAST_DISTANCE || distance > LINK_LENGTHS.max || isOnVoid(source, one) || isOnVoid(source, other)) {
    return [rowOf(one, other, { distance }), rowOf(other, one, { distance })];
  }
  const linkOf = (from: RadioSite, to: RadioSite) => {
    const ground = groundBetween(source, from.at, to.at, shared);
    return rowOf(from, to, budgetOver(source, ground, from, to.at, equipmentToward(to, shared)).budget);
  };
  return [linkOf(one, other), linkOf(other, one)];
}

/** A link for each ordered pair, by sender and then by receiver. */
export function everyLink(
  source: Terrain,
  sites: readonly RadioSite[],
  shared: SharedEquipment,
  onProgress?: ProgressListener,
): NetworkLink[] {
  const count = sites.length;
  const links = new Array<NetworkLink>(count * (count - 1));
  let done = 0;
  for (let one = 0; one < count; one++) {
    readAhead(source)?.lines(sites.slice(one + 1).map(({ at }) => Geodesic.between(sites[one].at, at)));
    for (let other = one + 1; other < count; other++) {
      const [out, back] = linksBothWays(source, sites[one], sites[other], shared);
      links[linkIndex(one, other, count)] = out;
      links[linkIndex(other, one, count)] = back;
      done += 2;
      onProgress?.(done, links.length);
    }
  }
  return links;
}

/** Where the link between two sites, given by their places in the table, is among all the links. */
export function linkIndex(from: number, to: number, siteCount: number): number {
  return from * (siteCount - 1) + (to > from ? to - 1 : to);
}

function isOnVoid(source: Terrain, { at }: RadioSite): boolean {
  return Number.isNaN(elevationAt(source, at));
}

type Budget = Pick<RadioLink, "distance"> & Partial<RadioLink>;

function rowOf(from: RadioSite, to: RadioSite, budget: Budget): NetworkLink {
  const { distance, azimuth, angle, loss, margin, warnings = [] } = budget;
  return {
    from: from.name,
    to: to.name,
    distance,
    azimuth: orNull(azimuth),
    angle: orNull(angle),
    loss: orNull(loss),
    margin: orNull(margin),
    isLessSure: orNull(margin) !== null && warnings.length > 0,
  };
}

function orNull(value = NaN): number | null {
  return Number.isNaN(value) ? null : value;
}
