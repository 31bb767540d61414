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
