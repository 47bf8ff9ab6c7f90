import { withinLimit } from './limits.js';
import { doubled, type Monomials } from './monomials.js';
import { packedProducts, type Job } from './packed-products.js';
import { gcd, lcm } from './rational.js';

/** A polynomial as it is stored: whole coefficients over one denominator, in no particular order. */
export interface Terms {
  readonly monomials: readonly number[];
  readonly coefficients: readonly bigint[];
  readonly denominator: bigint;
}

/** Packing pays once each term takes part in several products. */
const PACKED_FROM = { shorter: 6, products: 4000 };

/** Adds up many products of polynomials in one pass, with no polynomial made for any one of them. */
export class Accumulator {
  /** Products of two terms made so far: the measure of work that tests pin. */
  termProducts = 0;
  /** For each monomial, one more than its position in the sum under way. */
  private position = new Int32Array(256);
  private monomials: number[] = [];
  private coefficients: bigint[] = [];

  constructor(private readonly table: Monomials) {}

  sumOfProducts(products: readonly (readonly [Terms, Terms])[]): Terms {
    const live = products.filter(([a, b]) => a.monomials.length > 0 && b.monomials.length > 0);
    const denominator = live.reduce((common, [a, b]) => lcm(common, a.denominator * b.denominator), 1n);
    const light: Job[] = [];
    const heavy: Job[] = [];
    for (const [a, b] of live) {
      const [short, long] = a.monomials.length <= b.monomials.length ? [a, b] : [b, a];
      const count = short.monomials.length * long.monomials.length;
      const packs = short.monomials.length >= PACKED_FROM.shorter && count >= PACKED_FROM.products;
      (packs ? heavy : light).push({ short, long, scale: denominator / (a.denominator * b.denominator) });
      this.termProducts += count;
    }
    try {
      const packed = heavy.length > 0 && packedProducts(this.table, heavy, (m, value) => this.add(m, value));
      for (const job of packed ? light : [...heavy, ...light]) this.multiply(job);
      return this.lowestTerms(denominator);
    } finally {
      for (const m of this.monomials) this.position[m] = 0;
      this.monomials = [];
      this.coefficients = [];
    }
  }

  private multiply({ short, long, scale }: Job): void {
    const { monomials, coefficients } = long;
    for (let i = 0; i < short.monomials.length; i++) {
      const m = short.monomials[i];
      const factor = short.coefficients[i] * scale;
      const unit = factor === 1n;
      for (let j = 0; j < monomials.length; j++) {
        this.add(this.table.times(m, monomials[j]), unit ? coefficients[j] : factor * coefficients[j]);
      }
      withinLimit('terms', this.monomials.length, 'a result has too many terms');
    }
  }

  private add(m: number, value: bigint): void {
    while (m >= this.position.length) this.position = doubled(this.position);
    const position = this.position[m];
    if (position !== 0) this.coefficients[position - 1] += value;
    else {
      this.position[m] = this.monomials.push(m);
      this.coefficients.push(value);
    }
  }

  private lowestTerms(denominator: bigint): Terms {
    const all = this.coefficients;
    let common = denominator;
    for (let i = 0; i < all.length && common !== 1n; i++) if (all[i] % common !== 0n) common = gcd(all[i], common);
    const monomials: number[] = [];
    const coefficients: bigint[] = [];
    for (let i = 0; i < all.length; i++) {
      if (all[i] === 0n) continue;
      monomials.push(this.monomials[i]);
      coefficients.push(common === 1n ? all[i] : all[i] / common);
    }
    return { monomials, coefficients, denominator: denominator / common };
  }
}
