/**
 * The inner loop of a large derivation, with no allocation in it.
 *
 * For one sum of products the exponents lie in a known box, so a monomial packs without loss into two integers, and
 * multiplying monomials is adding those. A coefficient is cut into limbs of 22 bits. Both are held in doubles only as
 * whole numbers below 2^53, where doubles are exact: nothing is ever rounded.
 */
import type { Terms } from './accumulator.js';
import { withinLimit } from './limits.js';
import { exponentOf, generatorOf, type Monomials } from './monomials.js';
import { abs } from './rational.js';

/** `scale * short * long`, with the denominators left out. */
export interface Job {
  readonly short: Terms;
  readonly long: Terms;
  readonly scale: bigint;
}

const BITS = 22;
const BASE = 2 ** BITS;
const PAIR = BigInt(2 * BITS);
/** How many products of two limbs a column can take before it must be carried. */
const HEADROOM = 2 ** (53 - 2 * BITS) - 2;
/** A row of the sum: two keys, the products taken since the last carry, then the limbs. */
const HEAD = 3;

/** The least and greatest exponent of each generator. */
function exponentBox(table: Monomials, { monomials }: Terms, box: { low: number[]; high: number[] }): typeof box {
  const { pool, start } = table;
  for (const m of monomials) {
    for (let i = start[m]; i < start[m + 1]; i++) {
      const generator = generatorOf(pool[i]);
      const exponent = exponentOf(pool[i]);
      while (generator >= box.low.length) box.low[box.high.push(0) - 1] = 0;
      if (exponent < box.low[generator]) box.low[generator] = exponent;
      if (exponent > box.high[generator]) box.high[generator] = exponent;
    }
  }
  return box;
}

/** The place value of each generator in the two keys, or nothing if two keys cannot hold every product. */
function placeValues(table: Monomials, jobs: readonly Job[]): Float64Array | undefined {
  const low: number[] = [];
  const high: number[] = [];
  for (const { short, long } of jobs) {
    const [a, b] = [short, long].map((terms) => exponentBox(table, terms, { low: [], high: [] }));
    for (let g = 0; g < Math.max(a.low.length, b.low.length); g++) {
      low[g] = Math.min(low[g] ?? 0, (a.low[g] ?? 0) + (b.low[g] ?? 0));
      high[g] = Math.max(high[g] ?? 0, (a.high[g] ?? 0) + (b.high[g] ?? 0));
    }
  }
  const values = new Float64Array(2 * low.length);
  const next = [1, 1];
  for (let g = 0; g < low.length; g++) {
    const radix = high[g] - low[g] + 1;
    const key = next.findIndex((value) => value * radix < 2 ** 53);
    if (key < 0) return undefined;
    values[2 * g + key] = next[key];
    next[key] *= radix;
  }
  return values;
}

/** One side of a product: for each term its two keys, its count of limbs, and the limbs with the term's sign. */
interface Operand {
  readonly monomials: readonly number[];
  readonly rows: Float64Array;
  readonly limbs: number;
}

function operand(table: Monomials, places: Float64Array, { monomials, coefficients }: Terms, scale: bigint): Operand {
  let largest = 0n;
  for (const c of coefficients) if (c > largest || -c > largest) largest = abs(c);
  const limbs = 2 * Math.ceil((largest * scale).toString(2).length / (2 * BITS));
  const rows = new Float64Array(monomials.length * (HEAD + limbs));
  const { pool, start } = table;
  for (let term = 0, row = 0; term < monomials.length; term++, row += HEAD + limbs) {
    for (let i = start[monomials[term]]; i < start[monomials[term] + 1]; i++) {
      rows[row] += exponentOf(pool[i]) * places[2 * generatorOf(pool[i])];
      rows[row + 1] += exponentOf(pool[i]) * places[2 * generatorOf(pool[i]) + 1];
    }
    const sign = coefficients[term] < 0n ? -1 : 1;
    let at = row + HEAD;
    for (let rest = abs(scale === 1n ? coefficients[term] : coefficients[term] * scale); rest !== 0n; rest >>= PAIR) {
      const pair = Number(BigInt.asUintN(2 * BITS, rest));
      const upper = Math.floor(pair / BASE);
      rows[at++] = sign * (pair - upper * BASE);
      rows[at++] = sign * upper;
    }
    rows[row + 2] = at - row - HEAD - Number(rows[at - 1] === 0);
  }
  return { monomials, rows, limbs };
}

/** The sum under way: a hash table from packed monomial to row. */
class Sum {
  private readonly monomials: number[] = [];
  private readonly width: number;
  private rows: Float64Array;
  private slots = new Int32Array(1024);
  private shift = 32 - 10;

  constructor(
    private readonly table: Monomials,
    limbs: number,
  ) {
    this.width = HEAD + limbs;
    this.rows = new Float64Array((this.slots.length / 2 + 1) * this.width);
  }

  /** Makes sure that `more` new rows fit, so that the inner loop need not ask. */
  private reserve(more: number): void {
    withinLimit('terms', this.monomials.length, 'a result has too many terms');
    let size = this.slots.length;
    if (2 * (this.monomials.length + more) <= size) return;
    for (; 2 * (this.monomials.length + more) > size; size *= 2) this.shift--;
    const rows = new Float64Array((size / 2 + 1) * this.width);
    rows.set(this.rows);
    this.rows = rows;
    this.slots = new Int32Array(size);
    this.monomials.forEach((m, index) => {
      let slot = Math.imul(this.table.hash[m], 0x9e3779b1) >>> this.shift;
      while (this.slots[slot] !== 0) slot = (slot + 1) & (size - 1);
      this.slots[slot] = (index + 1) * this.width;
    });
  }

  private carry(row: number): void {
    const { rows } = this;
    for (let at = row + HEAD; at < row + this.width - 1; at++) {
      const over = Math.floor(rows[at] / BASE);
      rows[at] -= over * BASE;
      rows[at + 1] += over;
    }
    rows[row + 2] = 0;
  }

  /** Adds one term of `outer` times the whole of `inner`. */
  addMultiple(outer: Operand, term: number, inner: Operand, hashes: Int32Array): void {
    this.reserve(hashes.length);
    const { rows, slots, shift, table } = this;
    const a = outer.rows;
    const b = inner.rows;
    const from = term * (HEAD + outer.limbs);
    const stride = HEAD + inner.limbs;
    const hash = table.hash[outer.monomials[term]];
    const aLimbs = a[from + 2] | 0;
    for (let j = 0, other = 0; j < hashes.length; j++, other += stride) {
      const first = a[from] + b[other];
      const second = a[from + 1] + b[other + 1];
      let slot = Math.imul(hash + hashes[j], 0x9e3779b1) >>> shift;
      let row = slots[slot];
      while (row !== 0 && (rows[row] !== first || rows[row + 1] !== second)) {
        slot = (slot + 1) & (slots.length - 1);
        row = slots[slot];
      }
      if (row === 0) {
        row = slots[slot] = this.monomials.push(table.times(outer.monomials[term], inner.monomials[j])) * this.width;
        rows[row] = first;
        rows[row + 1] = second;
      }
      if (rows[row + 2] + aLimbs > HEADROOM) this.carry(row);
      rows[row + 2] += aLimbs;
      // Two limbs of the outer term at a time, which halves the trips to memory.
      const end = other + HEAD + (b[other + 2] | 0);
      for (let p = 0; p < aLimbs; p += 2) {
        const low = a[from + HEAD + p];
        const high = a[from + HEAD + p + 1];
        let at = row + HEAD + p;
        let previous = 0;
        for (let q = other + HEAD; q < end; q++) {
          const limb = b[q];
          rows[at++] += low * limb + high * previous;
          previous = limb;
        }
        rows[at] += high * previous;
      }
    }
  }

  deliver(add: (monomial: number, coefficient: bigint) => void): void {
    const { rows, width } = this;
    this.monomials.forEach((m, index) => {
      const row = (index + 1) * width;
      this.carry(row);
      let value = 0n;
      for (let at = row + width - 2; at >= row + HEAD; at -= 2) {
        const pair = rows[at] + rows[at + 1] * BASE;
        if (value !== 0n) value = (value << PAIR) + BigInt(pair);
        else if (pair !== 0) value = BigInt(pair);
      }
      add(m, value);
    });
  }
}

/** Hands each term of the sum of `jobs` to `add`. Returns false, having added nothing, if they cannot be packed. */
export function packedProducts(
  table: Monomials,
  jobs: readonly Job[],
  add: (monomial: number, coefficient: bigint) => void,
): boolean {
  const places = placeValues(table, jobs);
  if (!places) return false;
  const pairs = jobs.map(({ short, long, scale }) => [
    operand(table, places, short, scale),
    operand(table, places, long, 1n),
  ]);
  if (pairs.some(([short]) => short.limbs > HEADROOM)) return false;
  // Two spare limbs hold the carries of up to 2^44 products.
  const sum = new Sum(table, 2 + Math.max(...pairs.map(([short, long]) => short.limbs + long.limbs)));
  for (const [short, long] of pairs) {
    const hashes = Int32Array.from(long.monomials, (m) => table.hash[m]);
    for (let term = 0; term < short.monomials.length; term++) sum.addMultiple(short, term, long, hashes);
  }
  sum.deliver(add);
  return true;
}
