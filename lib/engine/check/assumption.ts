/** Looks for the `assume` line under which a claim would hold. */
import { integer, integerOf, name, negative, nodesOf, quotient, type Expr } from '../../input/expression.js';
import { textOfInequality, type Inequality } from '../../input/inequality.js';
import type { Poly } from '../algebra/poly.js';
import { treeOf } from '../algebra/to-tree.js';
import { unlessRefused } from './attempt.js';
import type { Comparison } from './comparison.js';
import type { Domain } from './domain.js';
import { cofactorsOf, isPiecewise, seemsToHold, tryAtPoints } from './numeric.js';
import { generatorsIn, namesOf, type Sample } from './sample.js';

const MOST = {
  /** In one inequality. Nobody would write a longer one. */
  terms: 8,
  characters: 80,
  /** Inequalities that are considered, and that are offered together. */
  candidates: 40,
  together: 3,
  /** Sets of them that are tried over a whole domain. */
  tries: 10,
};

/** `poly > 0` as people write it: `a < 1`, not `-2*a^2 + 2*a > 0`. */
export function positivityOf(poly: Poly, domain: Domain): Inequality {
  const { ring } = poly;
  if (poly.constant) return { sides: [treeOf(poly), integer(0)], relations: ['>'], place: {} };
  const [{ powers }] = poly.content().terms();
  const signed = powers.filter((power) => !domain.isPlainlyPositive(ring.product([power])));
  const bare = ring.unreduced([
    [poly.without(poly.content()), ring.product(signed.map(([generator]) => [generator, 1]))],
  ]);
  const terms = (sign: bigint): Poly =>
    ring.sum(
      bare
        .terms()
        .flatMap(({ coefficient: { num, den }, powers: factors }) =>
          num * sign > 0n ? [ring.unreduced([[ring.number(num * sign, den), ring.product(factors)]])] : [],
        ),
    );
  const [larger, smaller] = [terms(1n), terms(-1n)];
  return larger.constant && !smaller.constant
    ? { sides: [smaller, larger].map(treeOf), relations: ['<'], place: {} }
    : { sides: [larger, smaller].map(treeOf), relations: ['>'], place: {} };
}

/** The ranges over which an angle's sine, cosine or both keep their signs. */
function rangesOf(angle: Expr): Inequality[] {
  const [zero, pi, right] = [integer(0), name('pi'), quotient(name('pi'), integer(2))];
  const ends = [
    [negative(right), right],
    [zero, pi],
    [negative(pi), pi],
    [zero, right],
  ];
  return ends.map(([low, high]) => ({ sides: [low, angle, high], relations: ['<', '<'], place: {} }));
}

/** The sums and calls that stand inside a function or under a fractional power, such as the `1 - a` of `sqrt((1 - a)^2)`. */
function innerFormulas({ sides, abbreviations }: Comparison): Expr[] {
  const isFunction = (node: Expr): boolean =>
    node.kind === 'call' ? node.args.length === 1 : node.kind === 'power' && integerOf(node.args[1]) === undefined;
  const inside = [sides.left, sides.right, ...abbreviations.map(({ value }) => value)]
    .flatMap((root) => nodesOf(root))
    .flatMap((node) => ('args' in node && isFunction(node) ? nodesOf(node.args[0]) : []));
  return [...new Set(inside)].filter(({ kind }) => kind === 'sum' || kind === 'call').slice(0, MOST.candidates);
}

/** The signs that may decide the claim: of its conditions, its names, and what its functions hold. */
function candidatesFor(comparison: Comparison, domain: Domain): Inequality[] {
  const { difference } = comparison.test;
  const { ring } = difference;
  const isShort = (poly: Poly): boolean => poly.size <= MOST.terms;
  const conditions = comparison.test.conditions.flat().map(({ value }) => value);
  const calls = generatorsIn([difference, ...conditions]).flatMap((each) => (each.kind === 'call' ? [each] : []));
  const argumentsOf = (...names: string[]): Poly[] =>
    calls.flatMap((each) => (names.includes(each.name) ? each.args : [])).filter(isShort);
  const cofactors = cofactorsOf(difference).flatMap(([d, c]) => (isShort(c) && isShort(d) ? [c.times(d)] : []));
  const signs = [
    ...namesOf([difference, ...conditions]).map((each) => ring.variable(each)),
    ...innerFormulas(comparison).flatMap((node) => unlessRefused(() => comparison.valueOf(node))),
    ...cofactors,
    ...argumentsOf('atan').flatMap((tangent) => [tangent, ring.one.minus(tangent.times(tangent))]),
  ];
  const inequalities = (polys: readonly Poly[]): Inequality[] =>
    polys
      .filter((poly) => isShort(poly) && !poly.constant)
      .filter((poly) => ![poly, poly.negated()].some((each) => domain.isPlainlyPositive(each)))
      .map((poly) => positivityOf(poly, domain));
  const all = [
    ...inequalities(conditions),
    ...argumentsOf('sin', 'cos').map(treeOf).flatMap(rangesOf),
    ...inequalities(signs.flatMap((poly) => [poly, poly.negated()])),
  ];
  // A name that starts with # is the engine's own, and cannot be written in a claim.
  return [...new Map(all.map((each) => [textOfInequality(each), each]))]
    .flatMap(([text, each]) => (text.includes('#') || text.length > MOST.characters ? [] : [each]))
    .slice(0, MOST.candidates);
}

function subsetsOf<T>(items: readonly T[], size: number): T[][] {
  return size === 0
    ? [[]]
    : items.flatMap((item, i) => subsetsOf(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
}

/** The fewest inequalities that shut out every failure found, and keep the most points at which the claim holds. */
export function assumptionFor(comparison: Comparison): Inequality[] | undefined {
  const { test, outcome } = comparison;
  if (!outcome.counterexample || !isPiecewise(test)) return undefined;
  const domain = comparison.domain();
  const good = [...domain.samples()].filter((sample) => seemsToHold(test, sample));
  if (good.length === 0) return undefined;
  const candidates = candidatesFor(comparison, domain).flatMap((inequality) =>
    unlessRefused(() => {
      const bounds = comparison.boundsOf(inequality);
      const admits = (sample: Sample): boolean => bounds.every((bound) => sample.value(bound) > 0);
      return { inequality, admits, kept: good.map(admits), length: textOfInequality(inequality).length };
    }),
  );
  const ranked = Array.from({ length: MOST.together }, (_, i) =>
    subsetsOf(candidates, i + 1)
      .map((set) => ({
        set,
        kept: good.filter((_, j) => set.every(({ kept }) => kept[j])).length,
        length: set.reduce((sum, { length }) => sum + length, 0),
      }))
      .filter(({ kept }) => kept > 0)
      .sort((a, b) => b.kept - a.kept || a.length - b.length),
  ).flat();
  const failures = [outcome.counterexample.sample];
  let tries = 0;
  for (const { set } of ranked) {
    if (failures.some((sample) => set.every(({ admits }) => admits(sample)))) continue;
    const further = set.map(({ inequality }) => inequality);
    const { holds, counterexample } = tryAtPoints(test, comparison.domain(further));
    if (holds) return further;
    if (counterexample) failures.push(counterexample.sample);
    if (++tries === MOST.tries) break;
  }
  return undefined;
}
