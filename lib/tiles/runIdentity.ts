// A run's identity is "WORDS-CONTENT". WORDS is all that the first release stored: a hash of the scene with its paths.
// It is kept so that the checkpoints and shards of that release can still be matched.

/** What a merge puts in its checkpoints in place of an identity. */
export const MERGE = "merge";

/** The identity of a run, from its two hashes. */
export function joinIdentity(words: string, content: string): string {
  return `${words}-${content}`;
}

/** The part of an identity that follows the content of the inputs. The first release wrote none. */
export function contentOf(identity: string): string | undefined {
  return identity.split("-")[1];
}

/** Whether two runs make the same tiles, as far as their identities tell. */
export function isSameRun(a: string, b: string): boolean {
  if (contentOf(a) && contentOf(b)) return contentOf(a) === contentOf(b);
  return a.split("-")[0] === b.split("-")[0];
}

/** Two items that are of different runs, if there are any. */
export function findMismatch<Item extends { readonly run: string }>(items: readonly Item[]): [Item, Item] | undefined {
  const distinct = [...new Map(items.map((item) => [item.run, item])).values()];
  for (const [i, first] of distinct.entries()) {
    const second = distinct.slice(i + 1).find(({ run }) => !isSameRun(first.run, run));
    if (second) return [first, second];
  }
  return undefined;
}

/** The identity that says most, among some of one run. */
export function fullestIdentity(identities: readonly string[]): string | undefined {
  return identities.find(contentOf) ?? identities[0];
}

/** The warning for tiles whose inputs were known only by their paths. */
export function uncheckedWarning(path: string): string {
  return `"${path}" has tiles from an earlier Hypso, which kept only the names of its inputs; ` +
    "if the files have changed since, write those tiles again";
}

/** The warning for height tiles that the first release wrote. */
export function transparentHeightsWarning(path: string): string {
  return `"${path}" has height tiles from an earlier Hypso, which are transparent where there is no data; ` +
    "MapLibre draws that as a pit, so write those tiles again";
}
