import { InputError } from '../../../input/input-error.js';
import { withCapacity } from './capacity.js';
import type { IndexSet } from './index-set.js';

/** A generator's id, and its exponent. */
export type Factor = readonly [generator: number, exponent: number];

/** A factor is packed into 32 bits: the generator in the upper half, the signed exponent in the lower. */
const LARGEST = 0x7fff;
export const generatorOf = (packed: number): number => packed >> 16;
export const exponentOf = (packed: number): number => (packed << 16) >> 16;

function pack(generator: number, exponent: number): number {
  if (exponent > LARGEST || exponent < -LARGEST || generator > LARGEST) {
    throw new InputError(`an exponent, or the count of distinct functions, has grown past the limit of ${LARGEST}`);
  }
  return (generator << 16) | (exponent & 0xffff);
}

/** 2^32 over the golden ratio. A product with it has well mixed upper bits, which make a hash (Fibonacci hashing). */
export const GOLDEN = 0x9e3779b1 | 0;

/**
 * Interns monomials: each distinct one is stored once and gets an id, so equal monomials are equal integers. The id 0
 * is the monomial 1.
 *
 * To find an id, a method writes the factors just after those of the last monomial, and calls `intern`.
 */
export class Monomials {
  count = 1;
  /** Monomial `m` has the packed factors from `starts[m]` up to `starts[m + 1]`, in ascending order. */
  factors: Int32Array = new Int32Array(16);
  starts: Int32Array = new Int32Array(16);
  /** A hash table of the ids, at most half full, in which 0 marks a free slot. */
  private slots = new Int32Array(16);

  /** The id of a monomial whose factors have different generators. */
  idOf(factors: readonly Factor[]): number {
    const packed = factors.map((factor) => pack(factor[0], factor[1])).sort((a, b) => a - b);
    const start = this.starts[this.count];
    this.factors = withCapacity(this.factors, start + packed.length);
    this.factors.set(packed, start);
    return this.intern(start + packed.length);
  }

  /** Takes a monomial of another table, keeps only its marked generators, and returns the id of that in this table. */
  idOfMarked({ factors, starts }: Monomials, monomial: number, marked: Uint8Array): number {
    let end = this.starts[this.count];
    this.factors = withCapacity(this.factors, end + starts[monomial + 1] - starts[monomial]);
    for (let i = starts[monomial]; i < starts[monomial + 1]; i++) {
      if (marked[generatorOf(factors[i])] === 1) this.factors[end++] = factors[i];
    }
    return this.intern(end);
  }

  factorsOf(monomial: number): Factor[] {
    const { factors, starts } = this;
    const list: Factor[] = [];
    for (let i = starts[monomial]; i < starts[monomial + 1]; i++) {
      list.push([generatorOf(factors[i]), exponentOf(factors[i])]);
    }
    return list;
  }

  exponent(monomial: number, generator: number): number {
    const { factors, starts } = this;
    for (let i = starts[monomial]; i < starts[monomial + 1]; i++) {
      if (generatorOf(factors[i]) === generator) return exponentOf(factors[i]);
    }
    return 0;
  }

  /** Adds the generators of a monomial to `set`. */
  addGenerators(monomial: number, set: IndexSet): void {
    const { factors, starts } = this;
    for (let i = starts[monomial]; i < starts[monomial + 1]; i++) set.include(generatorOf(factors[i]));
  }

  /** Multiplies by merging the two lists of factors. That is slow, so the loops try `monomial-products.ts` first. */
  multiply(a: number, b: number): number {
    const { starts } = this;
    let i = starts[a];
    let j = starts[b];
    const iEnd = starts[a + 1];
    const jEnd = starts[b + 1];
    let end = starts[this.count];
    const factors = (this.factors = withCapacity(this.factors, end + iEnd - i + jEnd - j));
    while (i < iEnd && j < jEnd) {
      const apart = generatorOf(factors[i]) - generatorOf(factors[j]);
      if (apart < 0) factors[end++] = factors[i++];
      else if (apart > 0) factors[end++] = factors[j++];
      else {
        const exponent = exponentOf(factors[i++]) + exponentOf(factors[j]);
        if (exponent !== 0) factors[end++] = pack(generatorOf(factors[j]), exponent);
        j++;
      }
    }
    while (i < iEnd) factors[end++] = factors[i++];
    while (j < jEnd) factors[end++] = factors[j++];
    return this.intern(end);
  }

  /** The id of the factors that were written after the last monomial, up to `end`. If they are new, they are kept. */
  private intern(end: number): number {
    const start = this.starts[this.count];
    if (end === start) return 0;
    const slot = this.slotOf(start, end);
    if (this.slots[slot] !== 0) return this.slots[slot];
    const monomial = (this.slots[slot] = this.count++);
    this.starts = withCapacity(this.starts, this.count + 1);
    this.starts[this.count] = end;
    if (2 * this.count > this.slots.length) this.rehash();
    return monomial;
  }

  /** The slot of the monomial that has the factors from `start` up to `end`, or else the free slot for it. */
  private slotOf(start: number, end: number): number {
    const { factors, starts, slots } = this;
    const mask = slots.length - 1;
    let hash = 0;
    for (let i = start; i < end; i++) hash = Math.imul((hash >>> 15) ^ hash ^ factors[i], GOLDEN);
    for (let slot = hash >>> Math.clz32(mask); ; slot = (slot + 1) & mask) {
      const monomial = slots[slot];
      if (monomial === 0) return slot;
      let other = starts[monomial];
      if (starts[monomial + 1] - other !== end - start) continue;
      let i = start;
      while (i < end && factors[i] === factors[other++]) i++;
      if (i === end) return slot;
    }
  }

  private rehash(): void {
    const { starts } = this;
    const slots = (this.slots = new Int32Array(4 * this.slots.length));
    for (let m = 1; m < this.count; m++) slots[this.slotOf(starts[m], starts[m + 1])] = m;
  }
}
