import { OptionError } from "../base/OptionError.ts";
import { groupDigits } from "../base/text.ts";

/** The most that one request may ask. The commands go further. */
export const LIMITS = {
  /** Metres. */
  radius: 200_000,
  posts: 50_000_000,
  /** Observers or transmitters. */
  sites: 16,
  /** Of a profile, or of an upload. */
  points: 100_000,
  /** Pixels along either side of a picture. */
  side: 4096,
  /** Characters of a query. */
  query: 4096,
  /** Bytes of a request's body, which holds all its uploads. */
  upload: 16 << 20,
  /** Bytes to which an uploaded ZIP, such as a KMZ, unpacks. */
  unpacked: 32 << 20,
  seconds: 60,
  /** Questions behind the one that is being worked on. */
  waiting: 8,
} as const;

/** Refuses an amount that is past a limit. */
export function checkLimit(what: string, amount: number, limit: number, wayOut: string): void {
  if (amount <= limit) return;
  const excess = `The ${what} is ${groupDigits(Math.ceil(amount))}, and the server's limit is ${groupDigits(limit)}`;
  throw new OptionError(`${excess}: ${wayOut}, or run the command`);
}

/** Refuses a picture that is too large. */
export function checkSides(sides: readonly number[]): void {
  for (const side of sides) checkLimit("picture's side in pixels", side, LIMITS.side, "give a smaller size");
}

/** Refuses a map that would read too much ground. */
export function checkPosts(posts: number): void {
  checkLimit("number of posts in range", posts, LIMITS.posts, "give a smaller radius");
}
