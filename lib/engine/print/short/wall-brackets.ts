/** Where both walls enter a result alike, it is written once for a wall `r`, as a difference between the walls. */
import { call, type Expr } from '../../../input/expression.js';
import { freeProduct } from '../../algebra/gcd.js';
import type { Generator } from '../../algebra/generator.js';
import type { Poly, Power } from '../../algebra/poly.js';
import { Substitution } from '../../algebra/substitution.js';
import { formulaOf } from '../../algebra/to-tree.js';
import type { Frame } from '../../derive/frame.js';
import type { Arrangement } from '../arrangement.js';
import { lengthOf, shortest } from './length.js';
import { isJetOf, type Jet, type Renaming } from './renamings.js';

/** The room that a bracket and its two limits take, in letters. */
const BRACKET = 6;
/** Fewer terms are easier to read written out for both walls. */
const BRACKETED_TERMS = 3;

const keyOf = (powers: readonly Power[]): string => powers.map(([{ id }, exponent]) => `${id}^${exponent}`).join();

const primesIn = (term: Poly): number =>
  term.terms()[0].powers.reduce((sum, [g, exponent]) => sum + (g.kind === 'jet' ? g.order * exponent : 0), 0);

export class WallBrackets {
  private readonly dummy: Jet;
  /** The stand-in of each difference, by the text of what it is the difference of. */
  private readonly standIns = new Map<string, Generator>();
  private readonly meanings = new Map<Generator, { value: Poly; length: number }>();

  constructor(
    private readonly frame: Frame,
    private readonly arrange: Arrangement,
    private readonly walls: readonly Jet[],
    /** The renaming, if any, that has put a rate in place of the slope of either wall. */
    private readonly byRate?: Renaming,
  ) {
    this.dummy = arrange.standIn('function', () => arrange.symbol(arrange.free('ry'))) as Jet;
  }

  readonly lengthOf = (poly: Poly): number =>
    poly.generators().reduce((sum, g) => sum + (this.meanings.get(g)?.length ?? 0), lengthOf(poly));

  undo(poly: Poly): Poly {
    return new Substitution(poly.ring, (leaf) => this.meanings.get(leaf)?.value).apply(poly);
  }

  /** The jets of one function become those of another. Inside a call or a sum they stay. */
  private moved(poly: Poly, from: Jet, to: Jet): Poly {
    const { ring } = poly;
    const image = ([jet, exponent]: Power): Power => [ring.jet(to.name, (jet as Jet).order), exponent];
    return ring.unreduced(
      poly
        .collect((g) => isJetOf(g, from))
        .map(({ powers, coefficient }) => [coefficient, ring.product(powers.map(image))]),
    );
  }

  /** `inner` on the upper wall less `inner` on the lower. That of one term gets a name, and a longer one a bracket. */
  private difference(inner: Poly): Poly {
    const { arrange, dummy, walls } = this;
    const key = formulaOf(inner);
    let standIn = this.standIns.get(key);
    if (!standIn) {
      const value = this.moved(inner, dummy, walls[1]).minus(this.moved(inner, dummy, walls[0]));
      const spelling = (): Expr =>
        inner.size === 1
          ? arrange.abbreviate('wv', arrange.termByTerm(value), true)
          : call('between', arrange.termByTerm(inner), arrange.written(dummy.expr), ...walls.map(({ expr }) => expr));
      this.standIns.set(key, (standIn = arrange.standIn('constant', spelling)));
      this.meanings.set(standIn, { value, length: inner.size === 1 ? 0 : BRACKET + lengthOf(inner) });
    }
    return inner.ring.variable(standIn);
  }

  /** The terms, collected by what they hold of the lower wall and of the upper. */
  private bySide(poly: Poly): { sides: Poly[]; coefficient: Poly }[] {
    const { walls } = this;
    return poly
      .collect((g) => walls.some((wall) => isJetOf(g, wall)))
      .map(({ powers, coefficient }) => ({
        sides: walls.map((wall) => poly.ring.product(powers.filter(([g]) => isJetOf(g, wall)))),
        coefficient,
      }));
  }

  /** The terms that hold exactly the wanted walls. */
  private holding(poly: Poly, ...wanted: boolean[]): Poly {
    const parts = this.bySide(poly).filter(({ sides }) => sides.every((side, i) => !side.constant === wanted[i]));
    return poly.ring.unreduced(parts.map(({ sides, coefficient }) => [coefficient, freeProduct(sides[0], sides[1])]));
  }

  /** Each term in the upper wall alone whose opposite stands in the lower goes into one bracket. */
  private bracketed(poly: Poly): Poly {
    const { dummy, walls } = this;
    const { ring } = poly;
    const [lower, upper] = walls.map((wall, i) => this.moved(this.holding(poly, i === 0, i === 1), wall, dummy));
    const unmatched = new Set(
      upper
        .plus(lower)
        .terms()
        .map(({ powers }) => keyOf(powers)),
    );
    const parts = upper.collect(() => true).filter(({ powers }) => !unmatched.has(keyOf(powers)));
    if (parts.length < BRACKETED_TERMS) return poly;
    const matched = ring.unreduced(parts.map(({ powers, coefficient }) => [coefficient, ring.product(powers)]));
    const [{ coefficient: size }] = matched.content().collect((g) => isJetOf(g, dummy));
    const outside = matched.terms()[0].coefficient.num < 0n ? size.negated() : size;
    const bracket = freeProduct(outside, this.difference(matched.without(outside)));
    return poly.minus(this.undo(bracket)).plus(bracket);
  }

  /** Writes `L p`, `L p'` and so on through the walls again, until every term has the same power of the divisor `L`. */
  private levelled(poly: Poly, { name, of: divisor }: NonNullable<Renaming['rate']>): Poly {
    const { ring, dz } = this.frame;
    const slope = dz.of(ring.variable(divisor));
    const timesDivisor = (order: number): Poly =>
      order === 0
        ? slope
        : dz.of(timesDivisor(order - 1)).minus(slope.times(ring.variable(ring.jet(name.name, order - 1))));
    const lowest = poly.lowestPower(divisor);
    const lowered = (part: Power[]): Poly => {
      const [rate] = part.findLast(([g]) => g !== divisor) ?? [];
      const whole = ring.product(part);
      if (rate?.kind !== 'jet' || whole.lowestPower(divisor) === lowest) return whole;
      const pair = ring.product([rate, divisor].map((g) => [g, 1]));
      return level(whole.without(pair).times(timesDivisor(rate.order)));
    };
    const level = (each: Poly): Poly => each.transform((g) => g === divisor || isJetOf(g, name), lowered);
    return level(poly);
  }

  /** Terms in both walls come from products of two differences: `[f][g]` holds `-f(a) g(b) - g(a) f(b)`. */
  private withProducts(poly: Poly): Poly {
    const { dummy, walls, byRate } = this;
    const { ring } = poly;
    const crossed = this.holding(poly, true, true);
    if (crossed.size === 0) return poly;
    const spread = byRate?.rate ? this.holding(this.levelled(crossed, byRate.rate), true, true) : crossed;
    const terms = this.bySide(spread).map(({ sides, coefficient }) => ({
      factors: sides.map((side, i) => this.moved(side, walls[i], dummy)),
      coefficient: coefficient.over(ring.number(-2)),
    }));
    // The differences are numbered in the order in which they are made.
    for (const factor of terms.flatMap(({ factors }) => factors).sort((f, g) => primesIn(f) - primesIn(g))) {
      this.difference(factor);
    }
    const products = ring.unreduced(
      terms.map(({ factors: [f, g], coefficient }) => [coefficient, this.difference(f).times(this.difference(g))]),
    );
    const rest = poly.minus(this.undo(products));
    return (byRate?.apply(rest) ?? rest).plus(products);
  }

  apply(poly: Poly): Poly {
    const { ring } = poly;
    const ways = [poly, this.withProducts(poly)].map((way) =>
      ring.unreduced(
        way
          .collect(this.arrange.isDivisor)
          .map(({ powers, coefficient }) => [
            shortest([coefficient, this.bracketed(coefficient)], this.lengthOf),
            ring.product(powers),
          ]),
      ),
    );
    return shortest([poly, ...ways], this.lengthOf);
  }
}
