/** The longest code. Four must fit in the 56 bits that the kernel writes at once. */
const MAX_CODE_LENGTH = 14;
/** A power of two above every symbol. */
const SYMBOL_RANGE = 512;

/** The lengths of a Huffman code for symbols with these counts. At least two counts must be above zero. */
export function codeLengths(counts: Uint32Array): Uint8Array {
  const lengths = new Uint8Array(counts.length);
  // Count and symbol share one number, so that a plain numeric sort settles ties the same way everywhere.
  const keys = new Float64Array(counts.length);
  let leaves = 0;
  for (let symbol = 0; symbol < counts.length; symbol++) {
    if (counts[symbol]) keys[leaves++] = counts[symbol] * SYMBOL_RANGE + symbol;
  }
  const sorted = keys.subarray(0, leaves).sort();
  const weights = new Float64Array(2 * leaves - 1);
  const parents = new Uint16Array(weights.length);
  const depths = new Uint8Array(weights.length);
  const total = counts.reduce((sum, count) => sum + count, 0);
  // Treating rare symbols as less rare makes the tree shallower.
  for (let floor = Math.ceil(total / (1 << MAX_CODE_LENGTH));; floor *= 2) {
    for (let i = 0; i < leaves; i++) weights[i] = Math.max(floor, Math.floor(sorted[i] / SYMBOL_RANGE));
    for (let node = leaves, leaf = 0, branch = leaves; node < weights.length; node++) {
      weights[node] = 0;
      for (let side = 0; side < 2; side++) {
        const isLeafLightest = leaf < leaves && (branch === node || weights[leaf] <= weights[branch]);
        const child = isLeafLightest ? leaf++ : branch++;
        weights[node] += weights[child];
        parents[child] = node;
      }
    }
    for (let node = weights.length - 2; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
    if (depths[0] <= MAX_CODE_LENGTH) break;
  }
  for (let i = 0; i < leaves; i++) lengths[sorted[i] % SYMBOL_RANGE] = depths[i];
  return lengths;
}

/** Deflate's canonical codes for these lengths, with their bits in the order in which they are written. */
export function canonicalCodes(lengths: Uint8Array): Uint16Array {
  const next = new Uint16Array(MAX_CODE_LENGTH + 2);
  for (const length of lengths) if (length) next[length + 1]++;
  for (let length = 2; length <= MAX_CODE_LENGTH; length++) next[length] = (next[length - 1] + next[length]) << 1;
  const codes = new Uint16Array(lengths.length);
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    if (lengths[symbol]) codes[symbol] = reverseBits(next[lengths[symbol]]++, lengths[symbol]);
  }
  return codes;
}

/** The low bits of a value, in reverse order. */
export function reverseBits(value: number, length: number): number {
  value = (value & 0x5555) << 1 | value >> 1 & 0x5555;
  value = (value & 0x3333) << 2 | value >> 2 & 0x3333;
  value = (value & 0x0f0f) << 4 | value >> 4 & 0x0f0f;
  return ((value & 0xff) << 8 | value >> 8) >> 16 - length;
}
