/**
 * What the normal form cannot settle. It does not know every identity of roots and angles, nor where a formula has a
 * value, so both are tried at the points of a domain.
 */
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import type { Condition } from './conditions.js';
import type { Domain } from './domain.js';
import { readingAt } from './precise.js';
import { generatorsIn, isFree, type Sample } from './sample.js';

/** The first few points are tried precisely, then every so many, and any other at which doubles leave a doubt. */
const PRECISE = { first: 5, every: 24 };
/** More of a sum than this is left over only if it is not zero, or an argument has lost most of its digits. */
const DOUBTFUL = 1e-9;

const STEEP = ['exp', 'sinh', 'cosh', 'tanh', 'erf'];

/** What there is to try: the left side less the right, and the conditions of each side. */
export interface Test {
  readonly difference: Poly;
  readonly conditions: readonly [readonly Condition[], readonly Condition[]];
}

export interface Counterexample {
  readonly sample: Sample;
  /** Set if a side has no value there. Otherwise the two values differ. */
  readonly lacking?: { readonly side: 'left' | 'right'; readonly condition: Condition };
}

export interface Outcome {
  readonly holds: boolean;
  readonly counterexample?: Counterexample;
  /** It is not taken to hold only because too few points could be evaluated. */
  readonly isUntried?: boolean;
  /** Conditions whose failure takes the value from both sides at once. The claim says nothing there. */
  readonly provided: readonly Condition[];
}

const isCallOf = (generator: Generator, ...names: string[]): generator is Extract<Generator, { kind: 'call' }> =>
  generator.kind === 'call' && names.includes(generator.name);

/** Without calls the normal form is unique, so one that is not zero differs. */
const holdsCalls = (poly: Poly): boolean => generatorsIn([poly]).some((each) => each.kind === 'call' && !isFree(each));

/** The arguments at whose zeros or poles a formula may change its branch. With none, it is analytic. */
export const branchesOf = (poly: Poly): Poly[] =>
  generatorsIn([poly]).flatMap((each) => (isCallOf(each, 'sqrt', 'log', 'atan') ? each.args : []));

/** For each root, the `d` and `c` of `d + c*root`, which can be zero only where they differ in sign. */
export const cofactorsOf = (poly: Poly): Poly[][] =>
  generatorsIn([poly]).flatMap((each) =>
    isCallOf(each, 'sqrt') ? [[0, 1].map((n) => poly.coefficient(each, n))] : [],
  );

/** The first condition that fails at a point, or `unknown` if one cannot be told. */
function brokenAt(conditions: readonly Condition[], sample: Sample): Condition | 'unknown' | undefined {
  for (const condition of conditions) {
    if (sample.value(condition.value) > 0) continue;
    const sign = readingAt(condition.value, sample)?.sign;
    if (sign === undefined) return 'unknown';
    if (sign < 0 || (sign === 0 && condition.of === 'logarithm')) return condition;
  }
  return undefined;
}

/** Whether, by doubles, both sides have a value at a point, and the same one. */
export const seemsToHold = ({ difference, conditions }: Test, sample: Sample): boolean =>
  conditions.flat().every(({ value }) => sample.value(value) > 0) && sample.residue(difference) < DOUBTFUL;

/** Whether it can hold in one part of a domain and fail in another. */
export const isPiecewise = ({ difference, conditions }: Test): boolean =>
  difference.size === 0 ? conditions.flat().length > 0 : branchesOf(difference).length > 0;

export function tryAtPoints(test: Test, domain: Domain): Outcome {
  const [left, right] = test.conditions.map((side) => side.filter(({ value }) => !domain.isPlainlyPositive(value)));
  const conditions = [...left, ...right].map(({ value }) => value);
  const isZero = test.difference.size === 0;
  if (isZero && conditions.length === 0) return { holds: true, provided: [] };
  // With no common factor, so that a tiny coefficient cannot pass.
  const difference = isZero ? test.difference : test.difference.without(test.difference.content());
  const canHold = isZero || holdsCalls(difference);
  const edges = [...branchesOf(difference), ...conditions];
  const sums = generatorsIn(edges).flatMap((each) => (each.kind === 'sum' ? [each.value] : []));
  // An exponential or an error function changes only where its argument is small.
  const steep = generatorsIn([difference]).flatMap((each) => (isCallOf(each, ...STEEP) ? each.args : []));
  const polynomials = [...edges, ...sums, ...steep].filter((poly) => poly.size > 1 && !holdsCalls(poly));

  const provided = new Set<Condition>();
  let agreed = 0;
  let valueless: Counterexample | undefined;
  const failureAt = (sample: Sample, isPrecise: boolean): Counterexample | undefined => {
    const [onLeft, onRight] = [left, right].map((side) => brokenAt(side, sample));
    if (onLeft === 'unknown' || onRight === 'unknown') return undefined;
    const condition = onLeft ?? onRight;
    if (condition) {
      const failure = { sample, lacking: { side: onLeft ? 'left' : 'right', condition } } as const;
      if (!onLeft || !onRight || onLeft.of === 'pole') return failure;
      provided.add(onLeft);
      valueless ??= failure;
      return undefined;
    }
    const sign =
      isZero || (!isPrecise && sample.residue(difference) < DOUBTFUL) ? 0 : readingAt(difference, sample)?.sign;
    agreed += Number(sign === 0);
    return sign ? { sample } : undefined;
  };
  // Rounding may have let in a point that lies just outside.
  const isInside = ({ sample }: Counterexample): boolean =>
    domain.bounds.every((bound) => readingAt(bound, sample)?.sign === 1);
  for (const sample of domain.samples()) {
    const counterexample = failureAt(sample, agreed < PRECISE.first || agreed % PRECISE.every === 0);
    if (counterexample && isInside(counterexample)) return { holds: false, counterexample, provided: [] };
    // With no branch and no condition it is analytic, and so is zero everywhere if it is at a few points.
    if (edges.length === 0 && agreed >= PRECISE.first) break;
  }
  const signed = [...edges, ...sums, ...cofactorsOf(difference).flat()];
  for (const sample of [...domain.near(polynomials), ...(edges.length > 0 ? domain.across(signed) : [])]) {
    const counterexample = failureAt(sample, true);
    if (counterexample && isInside(counterexample)) return { holds: false, counterexample, provided: [] };
  }
  const holds = canHold && agreed >= PRECISE.first;
  if (holds) return { holds, provided: [...provided] };
  return { holds, counterexample: valueless, isUntried: canHold && !valueless, provided: [] };
}
