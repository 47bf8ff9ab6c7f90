import { compareGenerators, type Generator } from './generator.js';
import { withinLimit } from '../../input/limits.js';
import { abs, gcd, rational, type Rational } from '../../input/rational.js';
import type { Ring } from './ring.js';
import { byPart, Operand, timesByPart, type Factor, type Terms } from './packed/index.js';

export type Power = readonly [generator: Generator, exponent: number];

export interface Term {
  readonly coefficient: Rational;
  readonly powers: readonly Power[];
}

const inverted = (factors: readonly Factor[]): Factor[] => factors.map(([id, exponent]) => [id, -exponent]);

/** A sparse Laurent polynomial with exact rational coefficients: the normal form of every formula. */
export class Poly extends Operand {
  constructor(
    readonly ring: Ring,
    store: Terms,
    denominator: bigint,
  ) {
    super(store, denominator);
  }

  /** The coefficients times the size of the denominator. */
  get numerators(): bigint[] {
    const sign = this.denominator < 0n ? -1n : 1n;
    return Array.from({ length: this.size }, (_, t) => sign * this.store.coefficient(t));
  }

  /** The value, if no generator appears. */
  get constant(): Rational | undefined {
    if (this.size > 1 || this.store.generators.length > 0) return undefined;
    return rational(this.size === 0 ? 0n : this.store.coefficient(0), this.denominator);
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

  override negated(): Poly {
    return new Poly(this.ring, this.store, -this.denominator);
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
    const largest = half.numerators.reduce((most, c) => (abs(c) > most ? abs(c) : most), abs(half.denominator));
    withinLimit('digits', 2 * largest.toString().length, 'a power has too many digits');
    return exponent % 2 === 0 ? half.times(half) : half.times(half).times(this);
  }

  generators(): Generator[] {
    return this.store.generators.map((id) => this.ring.generators[id]);
  }

  dependsOn(leaf: Generator): boolean {
    return this.generators().some(({ leaves }) => leaves.has(leaf));
  }

  /** A mark on each generator that appears and is chosen. */
  marks(chosen: (generator: Generator) => boolean): Uint8Array {
    const marked = new Uint8Array(this.ring.generators.length);
    for (const generator of this.generators()) marked[generator.id] = Number(chosen(generator));
    return marked;
  }

  /** As a polynomial in the chosen generators, with coefficients in the rest. */
  collect(chosen: (generator: Generator) => boolean): { powers: Power[]; coefficient: Poly }[] {
    const { ring } = this;
    return byPart(this, this.marks(chosen)).map(({ part, terms }) => ({
      powers: ring.powersOf(part),
      coefficient:
        terms.size === this.size && part.length === 0 ? this : ring.unreduced([[terms, ring.monomial(inverted(part))]]),
    }));
  }

  /** The coefficient of one power of one generator. */
  coefficient(generator: Generator, exponent: number): Poly {
    const parts = this.collect((other) => other === generator);
    return parts.find(({ powers }) => (powers[0]?.[1] ?? 0) === exponent)?.coefficient ?? this.ring.zero;
  }

  /**
   * The linear map that replaces the part of each term in the chosen generators by its image. A caller that applies one
   * map again and again keeps `known` for it.
   */
  transform(
    chosen: (generator: Generator) => boolean,
    image: (part: Power[]) => Poly,
    known = new Map<string, Poly>(),
  ): Poly {
    const { ring } = this;
    return ring.sumOfProducts(
      timesByPart(this, this.marks(chosen), (part) => {
        let ratio = known.get(part.join());
        if (!ratio)
          known.set(
            part.join(),
            (ratio = ring.unreduced([[image(ring.powersOf(part)), ring.monomial(inverted(part))]])),
          );
        return ratio;
      }),
    );
  }

  lowestPower({ id }: Generator): number {
    let lowest = Infinity;
    for (let t = 0; t < this.size; t++) lowest = Math.min(lowest, this.store.exponent(t, id));
    return lowest;
  }

  /** How many terms hold exactly this power of a generator. */
  termsWith({ id }: Generator, exponent: number): number {
    let count = 0;
    for (let t = 0; t < this.size; t++) count += Number(this.store.exponent(t, id) === exponent);
    return count;
  }

  highestPower({ id }: Generator): number {
    let highest = -Infinity;
    for (let t = 0; t < this.size; t++) highest = Math.max(highest, this.store.exponent(t, id));
    return highest;
  }

  /** The largest single term that divides every term and leaves whole coefficients and no negative power. */
  content(): Poly {
    const lowest = this.generators().map((generator): Factor => [generator.id, this.lowestPower(generator)]);
    return this.ring.monomial(lowest, rational(this.numerators.reduce(gcd, 0n) || 1n, abs(this.denominator)));
  }

  /** Divides by a single term, exponent by exponent, applying no relation. */
  without({ store, denominator }: Poly): Poly {
    const { ring } = this;
    return ring.unreduced([
      [this, ring.monomial(inverted(store.factors(0)), rational(denominator, store.coefficient(0)))],
    ]);
  }

  /** The terms in a fixed order: by falling power of the generator that ranks last, and so on. */
  terms(): Term[] {
    const order = this.generators().sort(compareGenerators);
    const place = new Map(order.map(({ id }, index) => [id, index]));
    const rows = Array.from({ length: this.size }, (_, index) => ({
      index,
      factors: this.store
        .factors(index)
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
      coefficient: rational(this.store.coefficient(index), this.denominator),
      powers: factors.reverse().map(([rank, exponent]) => [order[rank], exponent]),
    }));
  }
}
