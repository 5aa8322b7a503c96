// A block's list of matches. A match is three words: its position, its length and its distance.

/** Lists one repeat, in as many matches as it needs. Returns the end of the list. */
@inline export function addRepeat(matches: usize, start: usize, stop: usize, distance: usize): usize {
  for (let part: usize = 0; start < stop; start += part, matches += 12) {
    // A match holds 3 to 258 bytes, so the last but one may have to leave some over.
    part = stop - start <= 258 ? stop - start : min(258, stop - start - 3);
    store<u32>(matches, start);
    store<u32>(matches, part, 4);
    store<u32>(matches, distance, 8);
  }
  return matches;
}

/** A last match of no length marks the end of the literals. */
export function endMatches(matches: usize, end: usize): void {
  store<u32>(matches, end);
  store<u32>(matches, 0, 4);
}
