import { largestRadius } from "../analysis/ground/checkRadius.ts";
import { formatDistance } from "../base/measures.ts";
import { type Bound, OptionError } from "../base/OptionError.ts";
import { groupDigits } from "../base/text.ts";
import { LIMITS } from "./limits.ts";

/** The posts of a map, by its radius in metres. */
interface MapPosts {
  postsAt(radius: number): number;
  /** Throws if the radius is shorter than the spacing of the posts. */
  layOut(radius: number): unknown;
}

const LEAST_RADIUS = 1;

/** Refuses a radius that a server cannot map over these heights. The limit that it names is one that is accepted. */
export function checkReach(radius: number, { postsAt, layOut }: MapPosts): void {
  const nearest = Math.min(Math.max(radius, LEAST_RADIUS), LIMITS.radius);
  const posts = postsAt(nearest);
  if (posts > LIMITS.posts) {
    throw tooManyPosts(
      posts,
      largestRadius(nearest, (other) => postsAt(other) <= LIMITS.posts),
    );
  }
  layOut(nearest);
  if (radius === nearest) return;
  const bound: Bound = { side: radius > nearest ? "most" : "least", amount: nearest };
  throw new OptionError(`The radius must be at ${bound.side} ${formatDistance(nearest)}`, { option: "radius", bound });
}

function tooManyPosts(posts: number, fitting: number): OptionError {
  const excess = `The number of posts in range is ${groupDigits(posts)}, and the server's limit is ${
    groupDigits(LIMITS.posts)
  }`;
  if (fitting === 0) {
    return new OptionError(`${excess}: give places that are nearer together, or run the command`, { option: "at" });
  }
  return new OptionError(`${excess}: give a radius of ${formatDistance(fitting)} or less, or run the command`, {
    option: "radius",
    bound: { side: "most", amount: fitting, reason: "the server takes no more of these heights at once" },
  });
}
