/** Where a result may be 0/0, and which of its terms must cancel there. */
import type { Rational } from '../../input/rational.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly, Power } from '../algebra/poly.js';
import { allGenerators, divisorsOf, isLeaf, leavesIn, leavesOf, rootOf } from './contents.js';
import type { GapChart } from './gap-chart.js';

/** A name, and a value of it at which some denominator vanishes. */
export type Zero = readonly [leaf: Generator, value: Poly];

/** `scale * factors * numerator`. The numerator has whole coefficients and no negative power. */
export interface Fraction {
  readonly scale: Rational;
  readonly factors: readonly Power[];
  readonly numerator: Poly;
}

/** The logarithm of one name, which has no series where that name is zero. */
const isBareLogarithm = (generator: Generator): boolean =>
  generator.kind === 'call' &&
  generator.name === 'log' &&
  generator.args[0].size === 1 &&
  leavesIn([generator]).length === 1;

/**
 * In lowest terms a fraction is 0/0 only through a call, as `(exp(k a) - 1)/k` is. So these are the names inside calls,
 * each at the values where a divisor is zero. `k = -1` comes before the gap and `k = 0` after it, because a tail can be
 * taken further only where its own argument vanishes.
 */
export function zerosOf(polys: readonly Poly[], chart?: GapChart): Zero[] {
  const inCalls = leavesIn(allGenerators(polys).filter((each) => each.kind === 'call' && !isBareLogarithm(each)));
  const names: Generator[] = inCalls.filter((leaf) => leaf !== chart?.gap && !chart?.definitions.has(leaf));
  const divisors = divisorsOf(polys);
  const apartFromZero = divisors.flatMap((divisor): Zero[] => {
    if (divisor.kind !== 'sum' || !divisor.value.generators().every(({ kind }) => kind === 'symbol')) return [];
    const leaf = names.find((name) => divisor.leaves.has(name));
    const value = leaf && rootOf(divisor.value, leaf);
    return leaf && value?.generators().every(isLeaf) ? [[leaf, value]] : [];
  });
  const atZero = [
    ...inCalls.filter((leaf) => leaf === chart?.gap),
    ...leavesIn(divisors).filter((leaf) => names.includes(leaf)),
  ];
  return [...apartFromZero, ...atZero.map((leaf): Zero => [leaf, polys[0].ring.zero])];
}

/** The generators that can take part in a cancellation: all that a call or a sum links to one of the zeros. */
export function involvedIn(polys: readonly Poly[], zeros: readonly Zero[]): Set<Generator> {
  const generators = allGenerators(polys);
  const inSums = generators.flatMap((each) => (each.kind === 'sum' ? each.value.generators() : []));
  const logarithms = generators.filter((each) => each.kind === 'call' && each.name === 'log' && !isBareLogarithm(each));
  // log(a) cancels with nothing, unless it is what another logarithm, such as log(a + d), starts from.
  const standsAlone = (generator: Generator): boolean =>
    isBareLogarithm(generator) &&
    !inSums.includes(generator) &&
    !logarithms.some(({ leaves }) => [...generator.leaves].every((leaf) => leaves.has(leaf)));
  const linked = new Set(zeros.flatMap(([leaf, value]) => [leaf, ...leavesOf([value])]));
  const involved = new Set<Generator>();
  for (const leaf of linked) {
    for (const generator of generators.filter(({ leaves }) => leaves.has(leaf))) {
      if (!standsAlone(generator)) involved.add(generator);
      generator.leaves.forEach(linked.add, linked);
    }
  }
  return involved;
}

/** Over one denominator, so that the series of the numerator is not cut short by the poles of the separate terms. */
export function asFraction(poly: Poly, varies: (generator: Generator) => boolean): Fraction {
  const { ring } = poly;
  const divisor = poly
    .generators()
    .findLast((each) => varies(each) && ring.relations.rightSide(each) && poly.lowestPower(each) < 0);
  if (divisor) {
    const exponent = poly.lowestPower(divisor);
    const cleared = asFraction(poly.times(ring.variable(divisor, -exponent)), varies);
    return { ...cleared, factors: [...cleared.factors, [divisor, exponent]] };
  }
  const content = poly.content();
  const [{ coefficient, powers }] = content.terms();
  return { scale: coefficient, factors: powers, numerator: poly.without(content) };
}
