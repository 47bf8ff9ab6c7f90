import { InputError } from './input-error.js';
import { withinLimit } from './limits.js';

/** A generator's number, and its exponent. */
export type Factor = readonly [generator: number, exponent: number];

const LARGEST = 0x7fff;

/** A factor is stored in 32 bits: the generator above, the signed exponent below. */
export const generatorOf = (packed: number): number => packed >> 16;
export const exponentOf = (packed: number): number => (packed << 16) >> 16;

function pack(generator: number, exponent: number): number {
  if (exponent > LARGEST || exponent < -LARGEST || generator > LARGEST) {
    throw new InputError(`an exponent, or the count of distinct functions, has grown past the limit of ${LARGEST}`);
  }
  return (generator << 16) | (exponent & 0xffff);
}

function hashOfGenerator(generator: number): number {
  const mixed = Math.imul(generator + 1, 0x85ebca6b);
  const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return again ^ (again >>> 16);
}

export function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}

/**
 * Every monomial of one ring, stored once and known by its number; 0 is the monomial 1.
 * The hash is linear in the exponents, so that of a product is the sum of two that are known.
 */
export class Monomials {
  count = 1;
  /** Monomial `m` has the factors `pool[start[m]]` up to `pool[start[m + 1]]`, by rising generator. */
  pool = new Int32Array(1024);
  start = new Int32Array(256);
  hash = new Int32Array(256);
  private slots = new Int32Array(512);
  private shift = 32 - 9;

  /** Makes room for a candidate at the end of the pool, and says where it starts. */
  private open(length: number): number {
    const end = this.start[this.count];
    while (end + length > this.pool.length) this.pool = doubled(this.pool);
    return end;
  }

  /** The number of the candidate that ends at `end`, which is kept only if it is new. */
  private intern(end: number, hash: number): number {
    const { pool, start, slots } = this;
    const from = start[this.count];
    if (end === from) return 0;
    let slot = Math.imul(hash, 0x9e3779b1) >>> this.shift;
    for (let m = slots[slot]; m !== 0; slot = (slot + 1) & (slots.length - 1), m = slots[slot]) {
      if (this.hash[m] !== hash || start[m + 1] - start[m] !== end - from) continue;
      let i = from;
      for (let j = start[m]; i < end && pool[i] === pool[j]; j++) i++;
      if (i === end) return m;
    }
    const m = this.count++;
    slots[slot] = m;
    this.hash[m] = hash;
    start[m + 1] = end;
    if (m + 2 === start.length) this.grow();
    return m;
  }

  private grow(): void {
    withinLimit('monomials', this.count, 'the derivation has too many distinct terms; try a lower order');
    this.start = doubled(this.start);
    this.hash = doubled(this.hash);
    const slots = (this.slots = new Int32Array(2 * this.slots.length));
    this.shift--;
    for (let m = 1; m < this.count; m++) {
      let slot = Math.imul(this.hash[m], 0x9e3779b1) >>> this.shift;
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = m;
    }
  }

  of(factors: readonly Factor[]): number {
    let end = this.open(factors.length);
    let hash = 0;
    for (const [generator, exponent] of factors.toSorted((a, b) => a[0] - b[0])) {
      if (exponent === 0) continue;
      this.pool[end++] = pack(generator, exponent);
      hash = (hash + Math.imul(exponent, hashOfGenerator(generator))) | 0;
    }
    return this.intern(end, hash);
  }

  times(a: number, b: number): number {
    if (a === 0 || b === 0) return a + b;
    let i = this.start[a];
    let j = this.start[b];
    const iEnd = this.start[a + 1];
    const jEnd = this.start[b + 1];
    let end = this.open(iEnd - i + jEnd - j);
    const pool = this.pool;
    while (i < iEnd && j < jEnd) {
      const left = generatorOf(pool[i]);
      const right = generatorOf(pool[j]);
      if (left < right) pool[end++] = pool[i++];
      else if (right < left) pool[end++] = pool[j++];
      else {
        const exponent = exponentOf(pool[i++]) + exponentOf(pool[j++]);
        if (exponent !== 0) pool[end++] = pack(left, exponent);
      }
    }
    while (i < iEnd) pool[end++] = pool[i++];
    while (j < jEnd) pool[end++] = pool[j++];
    return this.intern(end, (this.hash[a] + this.hash[b]) | 0);
  }

  power(m: number, exponent: number): number {
    return this.of(this.factors(m).map(([generator, own]) => [generator, own * exponent]));
  }

  /** The part of `m` in the generators that are marked. */
  select(m: number, marked: Uint8Array): number {
    let end = this.open(this.start[m + 1] - this.start[m]);
    let hash = 0;
    const pool = this.pool;
    for (let i = this.start[m]; i < this.start[m + 1]; i++) {
      if (marked[generatorOf(pool[i])] === 0) continue;
      pool[end++] = pool[i];
      hash = (hash + Math.imul(exponentOf(pool[i]), hashOfGenerator(generatorOf(pool[i])))) | 0;
    }
    return this.intern(end, hash);
  }

  factors(m: number): Factor[] {
    const factors: Factor[] = [];
    for (let i = this.start[m]; i < this.start[m + 1]; i++) {
      factors.push([generatorOf(this.pool[i]), exponentOf(this.pool[i])]);
    }
    return factors;
  }

  exponent(m: number, generator: number): number {
    for (let i = this.start[m]; i < this.start[m + 1]; i++) {
      if (generatorOf(this.pool[i]) === generator) return exponentOf(this.pool[i]);
    }
    return 0;
  }
}
