/**
 * Round an axis the results hold `log(outer/inner)`. Where a function of an emitted file takes one of the two radii, it
 * often takes the other too, whether or not its code reads it. Programs rely on these arguments.
 */
import { Derivative } from '../algebra/derivative.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import { Series } from '../algebra/series.js';
import { Substitution } from '../algebra/substitution.js';
import type { Derivation } from '../derive/derivation.js';
import { derivativeOf, leavesOf, logarithmsIn, type Leaf } from './contents.js';

type Radii = readonly [inner: Poly, outer: Poly];

/** The radii at the lowest order and before any setting, if the geometry's results hold the logarithm of their ratio. */
function radiiOf({ geometry, frame, metric, expander, section }: Derivation): Radii | undefined {
  if (geometry.symmetry !== 'axial' || geometry.field !== 'maxwell') return undefined;
  const radius = expander.of(metric.x);
  const leading = radius.at(radius.valuation() ?? 0);
  if (!leading.dependsOn(frame.s)) return undefined;
  const [inner, outer] = section.extent.map((wall) => Substitution.of(frame.s, wall).apply(leading));
  // The logarithm of a product falls apart, and makes no ratio.
  const isWhole =
    outer.size > 1
      ? outer.content().equals(frame.ring.one)
      : leavesOf([outer]).some((leaf) => outer.equals(frame.ring.variable(leaf)));
  return isWhole ? [inner, outer] : undefined;
}

const holdsLogarithmOf = (radius: Poly, polys: readonly Poly[]): boolean =>
  logarithmsIn(polys).some((argument) => leavesOf([radius]).every((leaf) => argument.dependsOn(leaf)));

/** The lower and the upper function of a quotient of two. */
function functionsOf(ratio: Poly): Generator[] | undefined {
  if (ratio.size !== 1) return undefined;
  const [{ powers }] = ratio.terms();
  const radii = [-1, 1].flatMap((sign) => powers.flatMap(([f, n]) => (n === sign && f.kind === 'jet' ? [f] : [])));
  const isPlain = radii.length === 2 && ratio.equals(ratio.ring.variable(radii[1]).over(ratio.ring.variable(radii[0])));
  return isPlain ? radii : undefined;
}

/**
 * What depends on the gap is a function of the logarithm of `ratio`, which is `b/a`. So a part that takes `b`, or a point
 * between the two, takes `a` as well, and one that takes a slope of the gap takes both walls' slopes.
 */
function leavesOfGap(
  { expander, frame, section }: Derivation,
  ratio: Poly,
  leaves: readonly Leaf[],
): Leaf[] | undefined {
  const { ring, dz, s } = frame;
  const radii = functionsOf(ratio);
  const free = radii?.findLast((f) => !expander.boundFunctions().includes(f));
  if (!radii || !free) return undefined;
  const isBetween = section.walls.every((wall, side) => wall.equals(ring.variable(radii[side])));
  const holdsGap = leaves.some((leaf) => leaf === radii[1] || (leaf === s && isBetween));
  const slope = new Derivative((leaf) => expander.of(dz.of(ring.variable(leaf))).at(0));
  const orders = leaves.filter(({ name }) => name === free.key).map(derivativeOf);
  const slopes = orders.filter((j) => j > 0).map((j) => slope.of(slope.of(ratio).over(ratio), j - 1));
  return leavesOf([...(holdsGap ? [ratio] : []), ...slopes]);
}

/** Adds to the `leaves` of one part, whose results are `polys`. An inner radius stays an argument even if it is set. */
export function withBothRadii(derivation: Derivation, polys: readonly Poly[], leaves: readonly Leaf[]): Leaf[] {
  const { special, M } = derivation;
  const radii = radiiOf(derivation);
  const all = [...leaves];
  if (!radii) return all;
  const ratios = M.at(0)
    .generators()
    .flatMap((each) => (each.kind === 'call' && each.name === 'log' ? each.args : []));
  const [isInnerSet, isOuterSet] = radii.map((radius) => !special.profiled(radius).equals(radius));
  if (isInnerSet && !isOuterSet) {
    const [inner, outer] = [radii[0], special.of(Series.constant(radii[1])).at(0)];
    if (holdsLogarithmOf(outer, polys)) all.push(...leavesOf([inner]));
    if (holdsLogarithmOf(outer, [M.at(0)])) ratios.unshift(outer.over(inner));
  }
  return [...all, ...(ratios.map((ratio) => leavesOfGap(derivation, ratio, all)).find(Boolean) ?? [])];
}
