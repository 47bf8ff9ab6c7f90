/**
 * New variables in which a thin gap is one small number, `d`. Between walls `a` and `b` it is `b - a`, and a point across
 * the section is `a + t d`. Where the results hold `log(b/a)` it is that logarithm, and the point is `a exp(t d)`. The
 * walls' derivatives give way to those of their offset, since in a thin line they are nearly equal too.
 */
import { InputError } from '../../input/input-error.js';
import { Derivative } from '../algebra/derivative.js';
import type { Generator } from '../algebra/generator.js';
import { applyFunction, logOfRatio } from '../algebra/normal-form.js';
import type { Poly } from '../algebra/poly.js';
import { Series } from '../algebra/series.js';
import { Substitution } from '../algebra/substitution.js';
import type { Derivation } from '../derive/derivation.js';
import { divisorsOf, leavesOf, logarithmsIn, rootOf, type Leaf } from './contents.js';

/** How a distance from the lower wall is measured: as a difference, or as the logarithm of a ratio. */
type Measure = 'difference' | 'logarithm';

/** The measure for the walls themselves, and the one for their derivatives. */
export interface Measures {
  readonly values: Measure;
  readonly slopes: Measure;
}

function offsetOf(measure: Measure, point: Poly, from: Poly): Poly {
  if (measure === 'difference') return point.minus(from);
  // The normal form may write log(b) as log(b/a) + log(a), with an `a` that a special case has removed.
  const [offset, own] = [logOfRatio(point, from), leavesOf([point, from])];
  const { ring } = point;
  const strays: Generator[] = leavesOf([offset]).filter((leaf) => !own.includes(leaf));
  return new Substitution(ring, (leaf) => (strays.includes(leaf) ? ring.one : undefined)).apply(offset);
}

const moved = (measure: Measure, from: Poly, by: Poly): Poly =>
  measure === 'logarithm' ? from.times(applyFunction(from.ring, 'exp', [by])) : from.plus(by);

/** Every wall from the lower to the upper, at the lowest order and in the special case. */
export const wallsOf = ({ section, special }: Derivation): Poly[] =>
  section.boundaries.map((wall) => special.of(Series.constant(wall)).at(0));

/** A name that moves `wall` away from `lower`: for choice, one that moves neither that nor the `others`. */
function moverOf(wall: Poly, lower: Poly, others: readonly Poly[]): Leaf | undefined {
  const offset = wall.minus(lower);
  const movers = leavesOf([offset]).filter((leaf) => rootOf(offset, leaf));
  const shared = leavesOf([lower, ...others]);
  return movers.findLast((leaf) => !shared.includes(leaf)) ?? movers.at(-1);
}

/** A name, and the value of it at which the gap is zero. */
interface Closing {
  readonly mover: Leaf;
  readonly closed: Poly;
  readonly isLinear: boolean;
}

function vanishesAt(gap: Poly, leaf: Leaf, value: Poly): boolean {
  try {
    return Substitution.of(leaf, value).apply(gap).isZero();
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Where the gap is not linear in a name of its own, as `b^2 - a^2` is not, it may still close at 0, 1 or another name. */
function closingOf(upper: Poly, lower: Poly, inner: readonly Poly[]): Closing | undefined {
  const { ring } = upper;
  const gap = upper.minus(lower);
  const own = leavesOf([gap]).filter((leaf) => !leavesOf([lower, ...inner]).includes(leaf));
  const linear = moverOf(upper, lower, inner);
  const root = linear && rootOf(gap, linear);
  const asLinear = root && { mover: linear, closed: root, isLinear: true };
  if (linear && own.includes(linear)) return asLinear;
  const values = [...leavesOf([lower]).map((leaf) => ring.variable(leaf)), ring.zero, ring.one];
  for (const mover of own) {
    const closed = values.find((value) => vanishesAt(gap, mover, value));
    if (closed) return { mover, closed, isLinear: false };
  }
  return asLinear;
}

/**
 * Walls are measured by the logarithm if the results hold that of a wall or of a ratio. Its derivatives shorten results
 * that divide by it. In other results they would cancel as the inner radius goes to zero.
 */
export function measuresFor(derivation: Derivation, polys: readonly Poly[]): Measures {
  const walls = wallsOf(derivation);
  const [lower, upper] = [walls[0], walls[walls.length - 1]];
  const mover = moverOf(upper, lower, []);
  const hasRatio = mover && walls.every(({ size }) => size > 0) && !(lower.dependsOn(mover) && upper.dependsOn(mover));
  const ofWalls = hasRatio
    ? [...walls, ...walls.map((wall) => wall.over(lower))].filter(({ constant }) => !constant)
    : [];
  const measure = (among: readonly Poly[]): Measure =>
    logarithmsIn(among).some((argument) => ofWalls.some((each) => each.equals(argument))) ? 'logarithm' : 'difference';
  const divisors = divisorsOf(polys).map((divisor) => lower.ring.variable(divisor, -1));
  return { values: measure(polys), slopes: measure(divisors) };
}

export class GapChart {
  readonly gap: Generator;
  /** The new variables that are never negative between the walls. */
  readonly positive: Generator[] = [];
  /** The value of each new variable, in the old ones. */
  readonly definitions = new Map<Generator, Poly>();
  private readonly slopes: Substitution[] = [];
  private readonly values: Substitution[] = [];

  /** Nothing, unless it is known where the gap closes. */
  static of(derivation: Derivation, measures: Measures): GapChart | undefined {
    const [lower, ...inner] = wallsOf(derivation);
    const [upper] = inner.splice(-1);
    const closing = closingOf(upper, lower, inner);
    if (!closing) return undefined;
    const used = closing.isLinear ? measures : ({ values: 'difference', slopes: 'difference' } as const);
    return new GapChart(derivation, used, { lower, inner, upper }, closing);
  }

  private constructor(
    private readonly derivation: Derivation,
    private readonly measures: Measures,
    { lower, inner, upper }: { lower: Poly; inner: Poly[]; upper: Poly },
    { mover, closed, isLinear }: Closing,
  ) {
    const { ring, s } = derivation.frame;
    const isLogarithmic = measures.values === 'logarithm';
    // A gap such as 2 a is small with a, which can stay.
    const stays = closed.size === 0 && !isLogarithmic;
    this.gap = stays ? mover : ring.jet('#gap');
    if (isLogarithmic) this.positive.push(this.gap);

    // A logarithm's derivatives are huge where the inner radius is tiny, so then it is the outer one's that are kept.
    const ofLower = measures.slopes === 'logarithm' ? leavesOf([lower]).filter((leaf) => !upper.dependsOn(leaf)) : [];
    const anchor = ofLower.length > 0 ? upper : lower;
    const origin = isLogarithmic ? lower : Substitution.of(mover, closed).apply(lower);
    this.asFraction(ring.variable(s), s, origin, '#across');
    inner.forEach((wall, i) => {
      const others = [...inner.toSpliced(i, 1), upper];
      const leaf = moverOf(wall, lower, others);
      if (!leaf || leavesOf([lower, upper]).includes(leaf)) return;
      this.asFraction(wall, leaf, origin, `#fraction${i}`);
      if (lower.size > 0) this.replaceSlopes(offsetOf(measures.slopes, wall, anchor), [leaf], `#offset${i}`);
    });
    if (stays) return;
    const [moving, fixed] = isLinear ? [upper, lower] : [ring.variable(mover), closed];
    if (mover.kind === 'jet')
      this.replaceSlopes(
        offsetOf(measures.slopes, moving, fixed),
        [...ofLower, mover, ...leavesOf([lower])],
        '#offset',
      );
    this.replace(mover, moving.minus(moved(measures.values, fixed, ring.variable(this.gap))));
    this.definitions.set(this.gap, offsetOf(measures.values, moving, fixed));
  }

  /** Puts in for `leaf` the value that makes `equation` zero. */
  private replace(leaf: Generator, equation: Poly): void {
    const value = rootOf(equation, leaf);
    if (value) this.values.push(Substitution.of(leaf, value));
  }

  /** Writes a point, which `leaf` moves, as a fraction of the gap from `origin`. */
  private asFraction(point: Poly, leaf: Generator, origin: Poly, name: string): void {
    const { ring } = point;
    const [fraction, d] = [ring.symbol(name), ring.variable(this.gap)];
    this.replace(leaf, point.minus(moved(this.measures.values, origin, ring.variable(fraction).times(d))));
    this.definitions.set(fraction, offsetOf(this.measures.values, point, origin).over(d));
    if (this.measures.values === 'logarithm') this.positive.push(fraction);
  }

  /** Writes the derivatives of the first free function among `candidates` through those of `offset` itself, which is called `name`. */
  private replaceSlopes(offset: Poly, candidates: readonly Leaf[], name: string): void {
    const { frame, expander, special } = this.derivation;
    const { ring } = frame;
    const bound = expander.boundFunctions();
    const free = candidates.find((f) => f.kind === 'jet' && f.order === 0 && !bound.includes(f) && offset.dependsOn(f));
    if (!free) return;
    const slopeOf = (leaf: Generator): Poly => special.of(expander.of(frame.dz.of(ring.variable(leaf)))).at(0);
    const withSlope = (slope: Poly): Derivative => new Derivative((leaf) => (leaf === free ? slope : slopeOf(leaf)));
    const ownShare = ring.variable(ring.jet(name, 1)).minus(withSlope(ring.zero).of(offset));
    const [before, after] = [
      new Derivative(slopeOf),
      withSlope(ownShare.over(Derivative.by(free, ring.one).of(offset))),
    ];
    const change = (leaf: Generator): Poly | undefined => {
      if (leaf.kind !== 'jet' || leaf.name !== free.key || leaf.order === 0) return undefined;
      for (let j = 1; j <= leaf.order; j++) {
        const jet = ring.jet(name, j);
        if (!this.definitions.has(jet)) this.definitions.set(jet, before.of(offset, j));
      }
      return after.of(ring.variable(free), leaf.order);
    };
    this.slopes.push(new Substitution(ring, change));
  }

  /** Has each logarithm that `change` is about to make be measured from its value in a closed gap, which then cancels. */
  private nameLogarithms(poly: Poly, change: Substitution): void {
    const closing = Substitution.of(this.gap, poly.ring.zero);
    for (const argument of logarithmsIn([poly]).map((each) => change.apply(each))) {
      if (argument.size < 2 || !argument.dependsOn(this.gap) || divisorsOf([argument]).length > 0) continue;
      const closed = closing.apply(argument);
      if (closed.size > 0 && !closed.constant) logOfRatio(argument, closed);
    }
  }

  apply(poly: Poly): Poly {
    const inOffsets = this.slopes.reduce((value, change) => change.apply(value), poly);
    return this.values.reduce((value, change) => {
      this.nameLogarithms(value, change);
      return change.apply(value);
    }, inOffsets);
  }
}
