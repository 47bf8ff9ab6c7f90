/** Two ways to find the product of two monomials without merging their factors. Both are exact. */
import { doublesWithCapacity } from './capacity.js';
import { exponentOf, generatorOf, GOLDEN, type Monomials } from './monomials.js';

/** The cache grows with the count of monomials, so that a small calculation does not pay for a large cache. */
const ENTRIES_PER_MONOMIAL = 32;

/** A larger cache would not fit the CPU's own. */
const MOST_ENTRIES = 1 << 17;

/** Remembers recent products. It suits minor parts, which are few, so that the same pairs meet again and again. */
export class ProductCache {
  /**
   * Triples of ids `a, b, a*b`, placed by a hash of `a` and `b`. A new triple overwrites whatever was in its place. An
   * unused place holds three zeros, which is the true statement `1*1 = 1`.
   */
  private entries = new Int32Array(3);
  private mask = 0;

  constructor(private readonly monomials: Monomials) {}

  times(a: number, b: number): number {
    if (a === 0) return b;
    const { entries } = this;
    const at = 3 * (((Math.imul(a, GOLDEN) >> 8) + b) & this.mask);
    return entries[at] === a && entries[at + 1] === b ? entries[at + 2] : this.remember(a, b, at);
  }

  private remember(a: number, b: number, at: number): number {
    const { entries, monomials } = this;
    const product = monomials.multiply(a, b);
    entries[at] = a;
    entries[at + 1] = b;
    entries[at + 2] = product;
    if (this.mask + 1 < Math.min(ENTRIES_PER_MONOMIAL * monomials.count, MOST_ENTRIES)) {
      this.mask = 2 * this.mask + 1;
      this.entries = new Int32Array(3 * (this.mask + 1));
    }
    return product;
  }
}

/** Below this, a product of integers is exact in a double, and a quotient is never rounded to an integer. */
const EXACT = 2 ** 52;

function primeAfter(n: number): number {
  for (let divisor = 2; divisor * divisor <= n + 1; divisor++) if ((n + 1) % divisor === 0) return primeAfter(n + 1);
  return n + 1;
}

/**
 * Gödel numbering. Each generator stands for a prime, and so each monomial for a fraction, called its code. If `a'` is
 * 2 and `a''` is 3, then `a'^2 a''` is 12. To multiply two monomials, multiply their codes and look up the result.
 *
 * It suits major parts, where a pair seldom meets twice but many pairs have the same product. A product that is new, or
 * whose code is too large or not an integer, is found by merging.
 */
export class PrimeCodes {
  /** The prime of each generator. The first to appear reach the highest powers, and get the smallest primes. */
  private readonly primes = new Map<number, number>();
  private lastPrime = 1;
  /** The numerator and denominator of the code of each of the first `coded` monomials. */
  private codes: Float64Array = new Float64Array(16);
  private coded = 0;
  /** A hash table of the monomials whose codes are whole and exact, in which 0 marks a free slot. */
  private slots = new Int32Array(16);

  constructor(private readonly monomials: Monomials) {}

  times(a: number, b: number): number {
    if (a === 0) return b;
    if (this.coded < this.monomials.count) this.codeNewMonomials();
    const { codes } = this;
    const numerator = codes[2 * a] * codes[2 * b];
    const known = numerator < EXACT ? this.slots[this.slotOf(numerator / (codes[2 * a + 1] * codes[2 * b + 1]))] : 0;
    return known !== 0 ? known : this.monomials.multiply(a, b);
  }

  /** The slot of the monomial that has this code, or else the free slot for it. */
  private slotOf(code: number): number {
    const { codes, slots } = this;
    const mask = slots.length - 1;
    let slot = Math.imul(code | 0, GOLDEN) >>> Math.clz32(mask);
    while (slots[slot] !== 0 && codes[2 * slots[slot]] !== code) slot = (slot + 1) & mask;
    return slot;
  }

  private codeNewMonomials(): void {
    const { count, factors, starts } = this.monomials;
    const codes = (this.codes = doublesWithCapacity(this.codes, 2 * count));
    for (let m = this.coded; m < count; m++) {
      codes[2 * m] = codes[2 * m + 1] = 1;
      for (let i = starts[m]; i < starts[m + 1]; i++) {
        const exponent = exponentOf(factors[i]);
        const prime = this.primeOf(generatorOf(factors[i]));
        const at = exponent > 0 ? 2 * m : 2 * m + 1;
        for (let n = Math.abs(exponent); n > 0 && codes[at] < EXACT; n--) codes[at] *= prime;
      }
    }
    const isCrowded = 2 * count > this.slots.length;
    if (isCrowded) this.slots = new Int32Array(1 << (32 - Math.clz32(4 * count)));
    for (let m = isCrowded ? 0 : this.coded; m < count; m++) {
      if (codes[2 * m] < EXACT && codes[2 * m + 1] === 1) this.slots[this.slotOf(codes[2 * m])] = m;
    }
    this.coded = count;
  }

  private primeOf(generator: number): number {
    let prime = this.primes.get(generator);
    if (prime === undefined) this.primes.set(generator, (prime = this.lastPrime = primeAfter(this.lastPrime)));
    return prime;
  }
}
