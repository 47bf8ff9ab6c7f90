/** Polynomials arranged as people write them: collected, with common factors outside, and names for what recurs. */
import { call, integer, negative, product, quotient, sum, type Expr } from '../../input/expression.js';
import { freeProduct } from '../algebra/gcd.js';
import { compareGenerators, type Generator } from '../algebra/generator.js';
import { lowestTerms } from '../algebra/lowest-terms.js';
import type { Poly, Power } from '../algebra/poly.js';
import { speltTreeOf, toThe, treeOf, withPowers } from '../algebra/to-tree.js';
import { ordersThrough, type Series } from '../algebra/series.js';
import type { Frame } from '../derive/frame.js';
import { asProduct, gathered, isSum, ledByPlus, recurringSum, withPositiveSums, type Sum } from './factors.js';
import { Lettering } from './lettering.js';
import { factored } from './nerdamer.js';
import { etaTo, isNumber } from './wording.js';

/** A longer sum is split further, by the powers of the next kind of generator. */
const SHORT = 4;
/** In a result of more terms, which nobody will read, no factors are looked for. */
const FACTORED_TERMS = 1500;
/** In one of more terms still, many small brackets cost more time than all else, so it has one level of them. */
const NESTED_TERMS = 5000;

/** A flat product, with its sign in front. */
export function multiplied(...factors: Expr[]): Expr {
  const flips = factors.filter(({ kind }) => kind === 'negative').length;
  const sizes = factors.map((factor) => (factor.kind === 'negative' ? factor.args[0] : factor));
  const size = product(
    sizes.flatMap((factor) => (factor.kind === 'product' ? factor.args : isNumber(factor, 1n) ? [] : [factor])),
  );
  return flips % 2 === 0 ? size : negative(size);
}

/** `factor` times `expr`, above the bar if that starts with a fraction. */
function intoNumerator(factor: Expr, expr: Expr): Expr {
  if (expr.kind === 'negative') return negative(intoNumerator(factor, expr.args[0]));
  if (expr.kind === 'product') return multiplied(intoNumerator(factor, expr.args[0]), ...expr.args.slice(1));
  return expr.kind === 'quotient' ? quotient(multiplied(factor, expr.args[0]), expr.args[1]) : multiplied(factor, expr);
}

export const added = (terms: readonly Expr[]): Expr =>
  sum(terms.flatMap((term) => (term.kind === 'sum' ? term.args : [term])));

/** A kind of generator by whose powers a sum may be split, if that leaves more than `terms` to a group on average. */
interface Level {
  readonly holds: (generator: Generator) => boolean;
  readonly terms: number;
}

export class Arrangement extends Lettering {
  /** How many terms have been arranged. */
  shown = 0;
  private readonly positive = withPositiveSums(this.frame);
  /** The sums that have been shown as divisors or as recurring factors. */
  private readonly sums = new Set<Sum>();
  private readonly levels: readonly Level[] = [
    { holds: ({ leaves, expr }) => leaves.has(this.frame.s) && expr.kind === 'call', terms: 1 },
    { holds: ({ leaves }) => leaves.has(this.frame.s), terms: 1 },
    { holds: isSum, terms: SHORT },
    { holds: this.isDivisor, terms: 1 },
    { holds: ({ kind }) => kind === 'call', terms: 1 },
    { holds: (generator) => generator.kind === 'jet' && generator.order === 0, terms: SHORT },
  ];
  private readonly onlyLevel: Level = { holds: (g) => g.leaves.has(this.frame.s) || this.isDivisor(g), terms: 1 };

  /** `tidy` lets nerdamer look for factors, which pays in a special case. */
  constructor(
    frame: Frame,
    private readonly tidy = false,
    taken: readonly string[] = [],
  ) {
    super(frame, taken);
  }

  /** With no factor taken out. */
  termByTerm(poly: Poly): Expr {
    return withPowers(poly)(ledByPlus(speltTreeOf(poly, this.power)));
  }

  /** What goes outside the bracket. A denominator stays inside where it would be multiplied into more terms than it leaves. */
  private commonFactor(poly: Poly): Poly {
    const content = poly.content();
    const below = content.terms()[0].powers.filter(([, lowest]) => lowest < 0);
    // A sum that is multiplied back in would show as (k^2 + 1) - 1.
    const isWhole = (g: Generator): boolean => this.isDivisor(g) || g.key.startsWith('sqrt(');
    // Where one denominator stays, clearing the others would leave the fractions and lengthen them.
    const staysInside = below.some(([g, lowest]) => !isWhole(g) && poly.termsWith(g, lowest) < poly.termsWith(g, 0));
    const kept = below
      .filter(([g]) => staysInside || isWhole(g))
      .map(([g, lowest]): Power => [g, Math.min(0, poly.highestPower(g)) - lowest]);
    const size = freeProduct(content, poly.ring.product(kept));
    return poly.numerators.every((c) => c < 0n) ? size.negated() : size;
  }

  /** A sum of constants that divides every term, such as `d^2 - 1`, and the quotient. */
  private constantFactor(poly: Poly): [Poly, Poly] | undefined {
    const { ring, z, s } = this.frame;
    if (!this.tidy) return undefined;
    const groups = poly.collect(({ leaves }) =>
      [...leaves].some((leaf) => leaf.kind === 'jet' || leaf === z || leaf === s),
    );
    if (groups.length < 2 || groups[0].coefficient.size < 2) return undefined;
    const factor = groups[0].coefficient.without(groups[0].coefficient.content());
    const shares = groups.map(({ coefficient }) => {
      const size = coefficient.content();
      return [size, size.negated()].find((share) => share.times(factor).equals(coefficient)) ?? ring.zero;
    });
    if (shares.some(({ size }) => size === 0)) return undefined;
    return [factor, ring.sumOfProducts(groups.map(({ powers }, i) => [ring.product(powers), shares[i]]))];
  }

  /** With each sum that the reader has met, or that recurs among the constants, kept whole. */
  private withSums(poly: Poly): Poly {
    const { names, z, s, eta } = this.frame;
    const isConstant = (g: Generator): boolean => g.kind === 'symbol' && names.has(g.key) && ![z, s, eta].includes(g);
    for (const sum of [...poly.generators().filter(isSum), ...recurringSum(poly, isConstant)]) this.sums.add(sum);
    return [...this.sums].reduce(gathered, poly);
  }

  /** `poly` times the single term `factor`. */
  private nested(poly: Poly, factor: Poly, levels: readonly Level[], isFactored: boolean): Expr {
    if (poly.size < 2) return this.termByTerm(freeProduct(poly, factor));
    const common = this.commonFactor(poly);
    const [outside, rest] = [this.termByTerm(freeProduct(common, factor)), poly.without(common)];
    const constant = this.constantFactor(rest);
    if (constant)
      return multiplied(outside, ...constant.map((each) => this.nested(each, poly.ring.one, levels, isFactored)));
    const split = isFactored && asProduct(rest);
    if (split) {
      const sums = split.sums.map(([each, n]) => toThe(this.nested(each, poly.ring.one, levels, false), n));
      return multiplied(this.termByTerm([common, factor, split.term].reduce(freeProduct)), ...sums);
    }
    for (const [i, { holds, terms }] of rest.size > SHORT ? levels.entries() : []) {
      const groups = rest.generators().some(holds) ? this.sorted(rest, holds) : [];
      if (groups.length < 2 || groups.length * terms >= rest.size) continue;
      const inner = groups.map(([part, coefficient]) =>
        this.nested(coefficient, part, levels.slice(i + 1), isFactored),
      );
      return multiplied(outside, ledByPlus(added(inner)));
    }
    const plain = this.termByTerm(rest);
    return multiplied(outside, (this.tidy && factored(rest, this.written)) || plain);
  }

  /** By the powers of the chosen generators, those nearest zero first. */
  private sorted(poly: Poly, chosen: (generator: Generator) => boolean): [Poly, Poly][] {
    const groups = poly.collect(chosen);
    const order = [...new Set(groups.flatMap(({ powers }) => powers.map(([g]) => g)))].sort((a, b) =>
      a.key < b.key ? 1 : -1,
    );
    const degrees = groups.map(({ powers }) =>
      order.map((g) => Math.abs(powers.find(([each]) => each === g)?.[1] ?? 0)),
    );
    const compare = (i: number, j: number): number =>
      degrees[i].map((n, k) => n - degrees[j][k]).find((apart) => apart !== 0) ?? 0;
    return [...groups.keys()].sort(compare).map((i) => [poly.ring.product(groups[i].powers), groups[i].coefficient]);
  }

  /** `poly` times `operand`, as one term for each power of `T`, and of any generator that `also` picks. */
  terms(given: Poly, operand: Expr = integer(1), also: (generator: Generator) => boolean = () => false): Expr[] {
    this.shown += given.size;
    const isFactored = given.size <= FACTORED_TERMS;
    const poly = this.positive(given);
    const levels = poly.size > NESTED_TERMS ? [this.onlyLevel] : this.levels;
    const { ring, T } = this.frame;
    for (const generator of poly.generators().sort(compareGenerators)) this.introduce(generator);
    return this.sorted(poly, (g) => g === T || also(g)).map(([part, coefficient]) =>
      multiplied(
        this.nested(isFactored ? this.withSums(coefficient) : coefficient, ring.one, levels, isFactored),
        treeOf(part),
        operand,
      ),
    );
  }

  of(poly: Poly): Expr {
    return added(this.terms(poly));
  }

  /** The orders from the lowest through `last`, and unless they are `exact` the mark of what is left out. */
  series(series: Series, last: number, exact = false): Expr {
    const terms = ordersThrough(last, series.lowest).flatMap((n) => {
      const coefficient = lowestTerms(series.at(n));
      return coefficient.size > 0 ? intoNumerator(etaTo(n), this.of(coefficient)) : [];
    });
    if (exact) return added(terms);
    const next = [last + 1, last + 2].find((n) => !series.at(n).isZero()) ?? last + 3;
    return added([...terms, call('O', etaTo(next))]);
  }
}
