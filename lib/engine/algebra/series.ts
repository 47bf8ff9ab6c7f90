import { InputError } from '../../input/input-error.js';
import type { Poly } from './poly.js';
import type { Product, Ring } from './ring.js';

/**
 * How many orders to search for a coefficient that is not zero. A lazy series cannot be proved zero, and a map or a
 * medium starts with a far lower power of the small parameter than this.
 */
const SEARCHED_ORDERS = 12;

/** The orders from `first` through `last`. */
export const ordersThrough = (last: number, first = 0): number[] =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i);

/**
 * A lazy Laurent series. A coefficient is a list of products until someone asks for it, so `a*b + c*d` is added up in
 * one pass; from then on it is kept. A series may be defined through itself, if each order needs only lower ones.
 */
export class Series {
  private readonly known = new Map<number, Poly>();

  constructor(
    readonly ring: Ring,
    /** No coefficient below this one can be other than zero. */
    readonly lowest: number,
    private readonly pending: (n: number) => readonly Product[],
  ) {}

  /** The series whose coefficients `coefficient` gives. It is asked once for each. */
  static from(ring: Ring, lowest: number, coefficient: (n: number) => Poly): Series {
    const series: Series = new Series(ring, lowest, (n) => {
      const value = coefficient(n);
      series.known.set(n, value);
      return [[value, ring.one]];
    });
    return series;
  }

  static constant(value: Poly): Series {
    return new Series(value.ring, 0, (n) => (n === 0 ? [[value, value.ring.one]] : []));
  }

  static sum(ring: Ring, parts: readonly Series[]): Series {
    const lowest = parts.reduce((least, part) => Math.min(least, part.lowest), parts[0]?.lowest ?? 0);
    return new Series(ring, lowest, (n) => parts.flatMap((part) => part.products(n)));
  }

  private products(n: number): readonly Product[] {
    if (n < this.lowest) return [];
    const known = this.known.get(n);
    return known ? [[known, this.ring.one]] : this.pending(n);
  }

  /** A coefficient that is wanted only once, and so is not kept. */
  once(n: number): Poly {
    const products = this.products(n);
    // A coefficient that came whole is left in the form that it was given.
    return this.known.get(n) ?? this.ring.sumOfProducts(products);
  }

  at(n: number): Poly {
    const value = this.once(n);
    this.known.set(n, value);
    return value;
  }

  /** The sum of the coefficients through order `last`: the truncated series, with the parameter set to 1. */
  through(last: number): Poly {
    return this.ring.sum(ordersThrough(last, this.lowest).map((n) => this.at(n)));
  }

  plus(other: Series): Series {
    return Series.sum(this.ring, [this, other]);
  }

  minus(other: Series): Series {
    return this.plus(other.negated());
  }

  negated(): Series {
    return new Series(this.ring, this.lowest, (n) => this.products(n).map(([a, b]) => [a.negated(), b]));
  }

  /** In each product the coefficient of lower order is computed first. If it is zero, the other is never asked for. */
  times(other: Series): Series {
    return new Series(this.ring, this.lowest + other.lowest, (n) => {
      const products: Product[] = [];
      for (let i = this.lowest; i <= n - other.lowest; i++) {
        const first = i <= n - i ? this.at(i) : other.at(n - i);
        if (first.size > 0) products.push([first, i <= n - i ? other.at(n - i) : this.at(i)]);
      }
      return products;
    });
  }

  /** Applies a linear map to each coefficient. */
  map(change: (coefficient: Poly) => Poly): Series {
    return Series.from(this.ring, this.lowest, (n) => change(this.once(n)));
  }

  /** Times the small parameter to the power `by`. */
  shifted(by: number): Series {
    return Series.from(this.ring, this.lowest + by, (n) => this.at(n - by));
  }

  /** The part of order `lowest` and above. */
  from(lowest: number): Series {
    return Series.from(this.ring, lowest, (n) => this.at(n));
  }

  /** The order of the first coefficient that is not zero, if one is found. */
  valuation(): number | undefined {
    for (let n = this.lowest; n <= Math.max(0, this.lowest) + SEARCHED_ORDERS; n++) if (!this.at(n).isZero()) return n;
    return undefined;
  }

  /** Each coefficient of the quotient comes from the earlier ones, so no reciprocal series is formed. */
  over(divisor: Series): Series {
    const first = divisor.valuation();
    if (first === undefined) throw new InputError('division by a series that is zero');
    const reciprocal = divisor.at(first).inverse();
    const quotient: Series = Series.from(this.ring, this.lowest - first, (n) => rest.once(n + first).times(reciprocal));
    const rest = this.minus(divisor.from(first + 1).times(quotient));
    return quotient;
  }

  power(exponent: number): Series {
    if (exponent < 0) return Series.constant(this.ring.one).over(this.power(-exponent));
    if (exponent < 2) return exponent === 0 ? Series.constant(this.ring.one) : this;
    const half = this.power(exponent >> 1);
    return exponent % 2 === 0 ? half.times(half) : half.times(half).times(this);
  }

  /** The sum over `m` of `parameter^m * image(coefficient m)`, where no image has a negative order. */
  flatMap(image: (coefficient: Poly) => Series): Series {
    const images = new Map<number, Series>();
    return new Series(this.ring, this.lowest, (n) => {
      for (let m = this.lowest; m <= n; m++) if (!images.has(m)) images.set(m, image(this.at(m)));
      return [...images].flatMap(([m, series]) => (m <= n ? series.products(n - m) : []));
    });
  }
}
