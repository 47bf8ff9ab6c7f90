/** How far a claim about whole series is compared, and how many orders of each series that takes. */
import { integerOf, nodesOf, type Expr } from '../../input/expression.js';
import { checkedOrder } from '../../input/limits.js';
import type { Poly } from '../algebra/poly.js';
import { Substitution } from '../algebra/substitution.js';
import { unlessRefused } from './attempt.js';
import type { Case } from './case.js';
import type { Abbreviation } from './context.js';
import type { Notation } from './notation.js';
import { isRemainder } from './operators.js';
import type { Result } from './symbols.js';

/** With no `O`, a claim is compared through this order at least, and two beyond the highest that it names. */
const LEAST_COMPARED = 4;
/** Where order 2 of the equation has this many terms, products of order 4 take minutes, so 2 is the least. */
const MANY_TERMS = 250;

export interface Truncation {
  /** The last order that is compared. There is none if each whole series stands inside a `series`. */
  readonly through?: number;
  /** The last order that is kept of each whole series. */
  readonly depth: number;
}

export const withoutRemainders = (poly: Poly): Poly =>
  new Substitution(poly.ring, (leaf) => (isRemainder(leaf) ? poly.ring.zero : undefined)).apply(poly);

/** `subject` and `notation` may cut the series anywhere: only the lowest orders of the formulas matter here. */
export function truncationOf(
  sides: readonly Expr[],
  abbreviations: readonly Abbreviation[],
  results: readonly Result[],
  subject: Case,
  notation: Notation,
): Truncation {
  // A divisor that holds an operator's parameter has no value by itself.
  const lossOfDivisor = (expr: Expr): number => {
    const [value] = unlessRefused(() => notation.value(expr));
    return value ? Math.max(0, subject.expanded(value.poly).valuation() ?? 0) * (value.isWhole ? 2 : 1) : 0;
  };
  const losses = new Map<string, number>();
  const atLeastZero = (orders: readonly number[]): number => orders.reduce((a, b) => Math.max(a, b), 0);
  /** The highest power of eta that multiplies anything. */
  let ofEta = 0;
  /** By how many orders its divisors bring higher terms down. Each factor eta wins one back. */
  const loss = (expr: Expr): number => {
    const orders = lossFrom(expr, 'args' in expr ? expr.args.map(loss) : []);
    ofEta = Math.max(ofEta, -orders);
    return orders;
  };
  const lossFrom = (expr: Expr, inner: readonly number[]): number => {
    if (expr.kind === 'name' && expr.name === 'eta') return -1;
    if (expr.kind === 'quotient') return inner[0] + Math.max(inner[1], 0) + lossOfDivisor(expr.args[1]);
    if (expr.kind === 'product') return inner.reduce((a, b) => a + b);
    if (expr.kind === 'sum' || expr.kind === 'negative') return inner.reduce((a, b) => Math.max(a, b));
    if (expr.kind !== 'power')
      return atLeastZero(['name' in expr ? (losses.get(expr.name) ?? 0) : 0]) + atLeastZero(inner);
    const exponent = Number(integerOf(expr.args[1]) ?? -1n);
    return exponent < 0 ? -exponent * (Math.max(inner[0], 0) + lossOfDivisor(expr.args[0])) : exponent * inner[0];
  };
  for (const { name, value } of abbreviations) losses.set(name, loss(value));

  const nodes = [...sides, ...abbreviations.map(({ value }) => value)].flatMap((root) => nodesOf(root));
  const highest = (orders: readonly Expr[]): number =>
    orders.reduce((most, order) => Math.max(most, Number(integerOf(order) ?? 0)), 0);
  const inSeries = highest(
    nodes.flatMap((node) => (node.kind === 'call' && node.name === 'series' ? node.args.slice(1) : [])),
  );
  const lost = atLeastZero(sides.map(loss));
  const named = results.reduce((most, { order = 0 }) => Math.max(most, order), ofEta);

  const [left, right] = sides.map((side) => notation.value(side));
  const difference = left.poly.minus(right.poly);
  const remainder = subject.expanded(difference.minus(withoutRemainders(difference))).valuation();
  // The telegrapher form's amplitude is cut only where its equation comes in, and that brings eta.
  const isCut =
    results.some(
      ({ quantity, order }) =>
        order === undefined && (quantity !== 'A' || subject.convention.singleThrough === undefined),
    ) || [left, right].some(({ poly }) => poly.dependsOn(subject.derivation.frame.eta));
  const { P, Q } = subject.derivation;
  const least = P.at(2).size + Q.at(2).size > MANY_TERMS ? 2 : LEAST_COMPARED;
  const open = (left.isWhole || right.isWhole) && isCut ? Math.max(least, named + 2) : undefined;
  const through = remainder === undefined ? open : remainder - 1;
  const depth = Math.max(through ?? 0, inSeries, 0) + lost;
  return { through, depth: checkedOrder(depth) };
}
