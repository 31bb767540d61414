/** How many words a label needs for this many bits. */
export function wordsFor(bits: number): number {
  return (bits + 31) >> 5;
}

export function hasBit(words: Int32Array, bit: number): boolean {
  return (words[bit >> 5] & (1 << (bit & 31))) !== 0;
}

export function setBit(words: Int32Array, bit: number): void {
  words[bit >> 5] |= 1 << (bit & 31);
}

export function clearBit(words: Int32Array, bit: number): void {
  words[bit >> 5] &= ~(1 << (bit & 31));
}

/** The position of the lowest 1 in a word that is not 0. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** Bit sets of one size, as views of one array. */
export function bitSets(count: number, bits: number): Int32Array[] {
  const words = wordsFor(bits);
  const all = new Int32Array(count * words);
  return Array.from({ length: count }, (_, k) => all.subarray(k * words, (k + 1) * words));
}

export function isSubset(part: Int32Array, whole: Int32Array): boolean {
  for (let word = 0; word < part.length; word++) if ((part[word] & ~whole[word]) !== 0) return false;
  return true;
}
