import type { Terms } from './accumulator.js';
import { compareGenerators, type Generator } from './generator.js';
import { withinLimit } from './limits.js';
import { generatorOf } from './monomials.js';
import { abs, gcd, rational, type Rational } from './rational.js';
import type { Ring } from './ring.js';

export type Power = readonly [generator: Generator, exponent: number];

export interface Term {
  readonly coefficient: Rational;
  readonly powers: readonly Power[];
}

/** A sparse Laurent polynomial with exact rational coefficients: the normal form of every formula. */
export class Poly implements Terms {
  constructor(
    readonly ring: Ring,
    readonly monomials: readonly number[],
    readonly coefficients: readonly bigint[],
    readonly denominator: bigint,
  ) {}

  get size(): number {
    return this.monomials.length;
  }

  /** The value, if no generator appears. */
  get constant(): Rational | undefined {
    if (this.size > 1 || this.monomials[0] > 0) return undefined;
    return rational(this.coefficients[0] ?? 0n, this.denominator);
  }

  /** Exact, also where inverted sums hide the cancellation. */
  isZero(): boolean {
    return this.ring.relations.withoutDenominators(this).size === 0;
  }

  equals(other: Poly): boolean {
    return this.minus(other).isZero();
  }

  plus(other: Poly): Poly {
    return this.ring.sum([this, other]);
  }

  minus(other: Poly): Poly {
    return this.plus(other.negated());
  }

  negated(): Poly {
    const coefficients = this.coefficients.map((c) => -c);
    return new Poly(this.ring, this.monomials, coefficients, this.denominator);
  }

  times(other: Poly): Poly {
    return this.ring.sumOfProducts([[this, other]]);
  }

  over(other: Poly): Poly {
    return this.times(other.inverse());
  }

  inverse(): Poly {
    return this.ring.relations.inverse(this);
  }

  power(exponent: number): Poly {
    if (exponent < 0) return this.inverse().power(-exponent);
    if (exponent < 2) return exponent === 0 ? this.ring.one : this;
    const half = this.power(exponent >> 1);
    withinLimit('terms', half.size ** 2 / 20, 'a power has too many terms');
    const largest = half.coefficients.reduce((most, c) => (abs(c) > most ? abs(c) : most), half.denominator);
    withinLimit('digits', 2 * largest.toString().length, 'a power has too many digits');
    return exponent % 2 === 0 ? half.times(half) : half.times(half).times(this);
  }

  generators(): Generator[] {
    const { pool, start } = this.ring.table;
    const seen = new Uint8Array(this.ring.generators.length);
    for (const m of this.monomials) for (let i = start[m]; i < start[m + 1]; i++) seen[generatorOf(pool[i])] = 1;
    return this.ring.generators.filter(({ id }) => seen[id] === 1);
  }

  dependsOn(leaf: Generator): boolean {
    return this.generators().some(({ leaves }) => leaves.has(leaf));
  }

  /** The terms that `keyOf` gives a key, grouped by it. Their monomials are left whole. */
  groups<Key>(keyOf: (monomial: number) => Key): Map<Key, Poly> {
    const groups = new Map<Key, [number[], bigint[]]>();
    for (let i = 0; i < this.size; i++) {
      const key = keyOf(this.monomials[i]);
      let group = groups.get(key);
      if (!group) groups.set(key, (group = [[], []]));
      group[0].push(this.monomials[i]);
      group[1].push(this.coefficients[i]);
    }
    return new Map([...groups].map(([key, [ms, cs]]) => [key, new Poly(this.ring, ms, cs, this.denominator)]));
  }

  private byPart(chosen: (generator: Generator) => boolean): [number, Poly][] {
    const marked = Uint8Array.from(this.ring.generators, (generator) => Number(chosen(generator)));
    return [...this.groups((m) => this.ring.table.select(m, marked))];
  }

  /** As a polynomial in the chosen generators, with coefficients in the rest. */
  collect(chosen: (generator: Generator) => boolean): { powers: Power[]; coefficient: Poly }[] {
    const { ring } = this;
    return this.byPart(chosen).map(([part, group]) => ({
      powers: ring.powersOf(part),
      coefficient: ring.unreduced([[group, ring.monomial(ring.table.power(part, -1))]]),
    }));
  }

  /** The coefficient of one power of one generator. */
  coefficient(generator: Generator, exponent: number): Poly {
    const parts = this.collect((other) => other === generator);
    return parts.find(({ powers }) => (powers[0]?.[1] ?? 0) === exponent)?.coefficient ?? this.ring.zero;
  }

  /** The linear map that replaces the part of each term in the chosen generators by its image. */
  transform(chosen: (generator: Generator) => boolean, image: (part: number) => Poly): Poly {
    const { ring } = this;
    return ring.sumOfProducts(
      this.byPart(chosen).map(([part, group]) => [
        group,
        ring.unreduced([[image(part), ring.monomial(ring.table.power(part, -1))]]),
      ]),
    );
  }

  /** The largest single term that divides every term and leaves whole coefficients and no negative power. */
  content(): Poly {
    const { ring } = this;
    const lowest = this.generators().map(({ id }): [number, number] => [
      id,
      this.monomials.reduce((least, m) => Math.min(least, ring.table.exponent(m, id)), Infinity),
    ]);
    const { num, den } = rational(this.coefficients.reduce(gcd, 0n) || 1n, this.denominator);
    return new Poly(ring, [ring.table.of(lowest)], [num], den);
  }

  /** Divides by a single term, exponent by exponent, applying no relation. */
  without(term: Poly): Poly {
    const { num, den } = rational(term.denominator, term.coefficients[0]);
    const reciprocal = new Poly(this.ring, [this.ring.table.power(term.monomials[0], -1)], [num], den);
    return this.ring.unreduced([[this, reciprocal]]);
  }

  /** The terms in a fixed order: by falling power of the generator that ranks last, and so on. */
  terms(): Term[] {
    const order = this.generators().sort(compareGenerators);
    const place = new Map(order.map(({ id }, index) => [id, index]));
    const rows = this.monomials.map((m, index) => ({
      index,
      factors: this.ring.table
        .factors(m)
        .map(([id, exponent]) => [place.get(id) ?? 0, exponent])
        .sort((a, b) => b[0] - a[0]),
    }));
    rows.sort(({ factors: a }, { factors: b }) => {
      for (let i = 0; i < a.length || i < b.length; i++) {
        const [left, right] = [a[i]?.[0] ?? -1, b[i]?.[0] ?? -1];
        if (left !== right) return left > right ? -a[i][1] : b[i][1];
        if (a[i][1] !== b[i][1]) return b[i][1] - a[i][1];
      }
      return 0;
    });
    return rows.map(({ index, factors }) => ({
      coefficient: rational(this.coefficients[index], this.denominator),
      powers: factors.reverse().map(([rank, exponent]) => [order[rank], exponent]),
    }));
  }
}
