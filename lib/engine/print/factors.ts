/** Sums as factors. The normal form multiplies them out and fixes their signs, and a reader wants them back. */
import { sum, type Expr } from '../../input/expression.js';
import { exactQuotient, freeProduct, plainFactor, primitive } from '../algebra/gcd.js';
import type { Generator } from '../algebra/generator.js';
import { divided, withRelated } from '../algebra/lowest-terms.js';
import type { Poly } from '../algebra/poly.js';
import { formulaOf, treeOf } from '../algebra/to-tree.js';
import type { Frame } from '../derive/frame.js';
import { isNegativeIn, signOf } from '../derive/sign.js';
import { lengthOf } from './short/length.js';

export type Sum = Extract<Generator, { kind: 'sum' }>;

export const isSum = (generator: Generator): generator is Sum => generator.kind === 'sum';

/** A sum of constants is kept as a factor if it stands before this many terms, so that a chance pair of terms is not. */
const RECURRING = 3;
/** Taking a factor out of some terms parts them from the rest, so it must leave at most this share of all. */
const GATHERED_TERMS = 0.8;
/** A longer sum seldom has factors, and the search for them is slow. */
const SPLIT_TERMS = 12;

/** A sum with its first positive term in front. */
export function ledByPlus(expr: Expr): Expr {
  if (expr.kind !== 'sum') return expr;
  const lead = expr.args.findIndex(({ kind }) => kind !== 'negative');
  return lead > 0 ? sum([expr.args[lead], ...expr.args.toSpliced(lead, 1)]) : expr;
}

const sumOf = (value: Poly): Sum => value.ring.generator({ kind: 'sum', value }, ledByPlus(treeOf(value))) as Sum;

/** Turns each inverted sum so that it is positive, where that is known: `1/(2 - cos(z))` for `-1/(cos(z) - 2)`. */
export function withPositiveSums(frame: Frame): (poly: Poly) => Poly {
  const { ring, geometry } = frame;
  const turned = new Map<Generator, Sum | undefined>();
  const opposite = (g: Generator): Sum | undefined => {
    if (isSum(g) && !turned.has(g)) {
      const [lower, upper] = geometry.walls.map((wall) => frame.lower(wall));
      const isMinusGap = g.value.equals(lower.minus(upper)) && signOf(frame, g.value, [lower, upper]) === undefined;
      turned.set(g, isMinusGap || isNegativeIn(frame, g.value, [lower, upper]) ? sumOf(g.value.negated()) : undefined);
    }
    return turned.get(g);
  };
  return (poly) =>
    ring.unreduced(
      poly
        .collect((g) => opposite(g) !== undefined)
        .map(({ powers, coefficient }) => [
          powers.reduce((all, [, exponent]) => all + exponent, 0) % 2 === 0 ? coefficient : coefficient.negated(),
          ring.product(powers.map(([g, exponent]) => [opposite(g) ?? g, exponent])),
        ]),
    );
}

/** The commonest coefficient of two terms in the chosen generators, such as the contrast `e2 - e1` of two layers. */
export function recurringSum(poly: Poly, chosen: (generator: Generator) => boolean): Sum[] {
  const counts = new Map<string, { value: Poly; count: number }>();
  for (const { coefficient } of poly.collect((g) => !chosen(g))) {
    if (coefficient.size !== 2) continue;
    const value = primitive(coefficient);
    const key = formulaOf(value);
    counts.set(key, { value, count: 1 + (counts.get(key)?.count ?? 0) });
  }
  const [commonest] = [...counts.values()].sort((a, b) => b.count - a.count);
  return commonest && commonest.count >= RECURRING ? [sumOf(commonest.value)] : [];
}

/** Takes powers of `factor` out of each group of terms that it divides and shortens. */
export function gathered(poly: Poly, factor: Sum): Poly {
  const { ring } = poly;
  const own = withRelated(ring, factor.value.generators());
  if (!poly.generators().some((g) => own.has(g))) return poly;
  const extracted = (group: Poly): Poly => {
    const quotient = group.size >= factor.value.size && divided(group, factor.value);
    return quotient && quotient.size < group.size ? freeProduct(extracted(quotient), ring.variable(factor)) : group;
  };
  const shorter = ring.unreduced(
    poly.collect((g) => !own.has(g)).map(({ powers, coefficient }) => [extracted(coefficient), ring.product(powers)]),
  );
  return shorter.size <= GATHERED_TERMS * poly.size ? shorter : poly;
}

function split(poly: Poly): Poly[] {
  const factor = poly.size > 2 && plainFactor(poly);
  const rest = factor && exactQuotient(poly, factor);
  return factor && rest ? [factor, rest].flatMap(split) : [poly];
}

/** A short sum as one term times powers of sums, such as `(a*b' - a'*b)^2`, if it has that form and that is shorter. */
export function asProduct(poly: Poly): { term: Poly; sums: [sum: Poly, exponent: number][] } | undefined {
  const parts = poly.size <= SPLIT_TERMS ? split(poly).map(primitive) : [];
  const term = parts.length > 1 && exactQuotient(poly, parts.reduce(freeProduct));
  const distinct = parts.filter((part, i) => parts.findIndex((other) => other.equals(part)) === i);
  if (!term || distinct.reduce((all, part) => all + lengthOf(part), 0) >= lengthOf(poly)) return undefined;
  return { term, sums: distinct.map((part) => [part, parts.filter((other) => other.equals(part)).length]) };
}
