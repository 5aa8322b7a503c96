// From the counts of symbols to Huffman codes.

/** The longest code. Four must fit in the 56 bits that are written at once. */
const MAX_CODE_LENGTH = 14;
/** Every symbol fits in this many bits. */
const SYMBOL_BITS = 9;
const MAX_SYMBOLS = 288;

/** For each symbol in use, its count above the symbol itself, so that sorting settles ties the same way everywhere. */
const KEYS = memory.data(MAX_SYMBOLS * 8, 8);
// For each node of the tree, leaves first.
const WEIGHTS = memory.data(2 * MAX_SYMBOLS * 4, 4);
const PARENTS = memory.data(2 * MAX_SYMBOLS * 2, 2);
const DEPTHS = memory.data(2 * MAX_SYMBOLS);
/** The next code of each length. */
const NEXT_CODES = memory.data((MAX_CODE_LENGTH + 2) * 4, 4);

function keyOf(leaf: i32): u64 {
  return load<u64>(KEYS + leaf * 8);
}

function weightOf(node: i32): u32 {
  return load<u32>(WEIGHTS + node * 4);
}

/** Writes a byte for each symbol: the length of its code. At least two of the 32-bit counts must be above zero. */
export function findCodeLengths(counts: usize, symbols: i32, lengths: usize): void {
  let leaves = 0;
  let total: u32 = 0;
  for (let symbol = 0; symbol < symbols; symbol++) {
    const count = load<u32>(counts + symbol * 4);
    if (count) store<u64>(KEYS + leaves++ * 8, <u64> count << SYMBOL_BITS | symbol);
    total += count;
  }
  sortKeys(leaves);
  // Treating rare symbols as less rare makes the tree shallower.
  let floor = (total + (1 << MAX_CODE_LENGTH) - 1) >> MAX_CODE_LENGTH;
  while (growTree(leaves, floor) > MAX_CODE_LENGTH) floor *= 2;
  memory.fill(lengths, 0, symbols);
  for (let leaf = 0; leaf < leaves; leaf++) {
    store<u8>(lengths + (<usize> keyOf(leaf) & (1 << SYMBOL_BITS) - 1), load<u8>(DEPTHS + leaf));
  }
}

/** Shell's sort, with gaps of 40, 13, 4 and 1. */
function sortKeys(count: i32): void {
  for (let gap = 40; gap > 0; gap /= 3) {
    for (let i = gap; i < count; i++) {
      const key = keyOf(i);
      let place = i;
      for (; place >= gap && keyOf(place - gap) > key; place -= gap) store<u64>(KEYS + place * 8, keyOf(place - gap));
      store<u64>(KEYS + place * 8, key);
    }
  }
}

/** Finds the depth of each node, with no leaf lighter than `floor`. Returns that of the rarest, which is the greatest. */
function growTree(leaves: i32, floor: u32): i32 {
  const root = 2 * leaves - 2;
  for (let leaf = 0; leaf < leaves; leaf++) store<u32>(WEIGHTS + leaf * 4, max(floor, <u32> (keyOf(leaf) >> SYMBOL_BITS)));
  for (let node = leaves, leaf = 0, branch = leaves; node <= root; node++) {
    let weight: u32 = 0;
    for (let side = 0; side < 2; side++) {
      const isLeafLightest = leaf < leaves && (branch == node || weightOf(leaf) <= weightOf(branch));
      const child = isLeafLightest ? leaf++ : branch++;
      weight += weightOf(child);
      store<u16>(PARENTS + child * 2, node);
    }
    store<u32>(WEIGHTS + node * 4, weight);
  }
  store<u8>(DEPTHS + root, 0);
  for (let node = root - 1; node >= 0; node--) store<u8>(DEPTHS + node, load<u8>(DEPTHS + load<u16>(PARENTS + node * 2)) + 1);
  return load<u8>(DEPTHS);
}

/** Writes deflate's canonical codes for some lengths, each as 64 bits in the form that `codeFrom` gives. */
export function assignCodes(lengths: usize, symbols: i32, codes: usize): void {
  memory.fill(NEXT_CODES, 0, (MAX_CODE_LENGTH + 2) * 4);
  for (let symbol = 0; symbol < symbols; symbol++) {
    const length = <usize> load<u8>(lengths + symbol);
    if (length) increase(NEXT_CODES + (length + 1) * 4);
  }
  for (let at = NEXT_CODES + 8; at <= NEXT_CODES + MAX_CODE_LENGTH * 4; at += 4) {
    store<u32>(at, (load<u32>(at - 4) + load<u32>(at)) << 1);
  }
  for (let symbol = 0; symbol < symbols; symbol++) {
    const length = <u32> load<u8>(lengths + symbol);
    if (length) store<u64>(codes + symbol * 8, codeFrom(reverseBits(increase(NEXT_CODES + length * 4), length), length));
  }
}

/** Adds 1 to a 32-bit number, and returns what it was. */
@inline export function increase(at: usize): u32 {
  const value = load<u32>(at);
  store<u32>(at, value + 1);
  return value;
}

/** A code holds its bits at the top of 64, and their number in the lowest byte. */
function codeFrom(bits: u32, count: u32): u64 {
  return <u64> bits << 64 - count | count;
}

/** Up to 16 low bits of a value, in reverse order. */
export function reverseBits(value: u32, length: u32): u32 {
  value = (value & 0x5555) << 1 | value >> 1 & 0x5555;
  value = (value & 0x3333) << 2 | value >> 2 & 0x3333;
  value = (value & 0x0f0f) << 4 | value >> 4 & 0x0f0f;
  return ((value & 0xff) << 8 | value >> 8) >> 16 - length;
}
