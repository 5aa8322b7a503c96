// How much of a cell has no heights.
import { formatNumber } from "../base/text.ts";

/** How much of a cell is void. */
export interface VoidCount {
  /** How many of its posts have no height. */
  readonly voids: number;
  /** How many posts it has, with the voids. */
  readonly posts: number;
  /** The voids as a percentage of the posts, not rounded. */
  readonly voidPercent: number;
}

/** The count for so many voids among so many posts. */
export function voidCount(voids: number, posts: number): VoidCount {
  return { voids, posts, voidPercent: 100 * voids / posts };
}

/** Such as "99.7% void". It has as many decimals as keep a little from reading as none, and nearly all as all. */
export function voidsInWords({ voidPercent }: VoidCount): string {
  if (voidPercent === 0) return "no voids";
  const margin = Math.min(voidPercent, 100 - voidPercent);
  let decimals = 1;
  for (let step = 0.1; margin > 0 && margin < step; step /= 10) decimals++;
  return `${formatNumber(voidPercent, decimals)}% void`;
}
