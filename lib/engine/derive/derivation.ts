import { InputError, within } from '../../input/input-error.js';
import { checkedOrder, withinLimit } from '../../input/limits.js';
import { inLowestTerms } from '../algebra/lowest-terms.js';
import { logOfRatio } from '../algebra/normal-form.js';
import type { Equation } from '../../input/parser.js';
import type { Poly } from '../algebra/poly.js';
import type { Rule } from '../algebra/rewriter.js';
import type { Series } from '../algebra/series.js';
import { Substitution } from '../algebra/substitution.js';
import { standardRules } from './catalogue.js';
import { Expander } from './expander.js';
import { Frame } from './frame.js';
import type { Geometry } from './geometry.js';
import { metricOf, type Metric } from './metric.js';
import { operatorOf, type Operator } from './operator.js';
import { CrossSection } from './cross-section.js';
import { solve, type Gauge, type Pair, type Solution } from './solve.js';
import { readSettings, SpecialCase, type Setting } from './special-case.js';

export interface DerivationOptions {
  readonly order: number;
  readonly gauge: Gauge;
  readonly set?: readonly Equation[];
  readonly rules?: readonly Rule[];
  /** Called as each order of `P` and `Q` is finished. */
  readonly onOrder?: (n: number) => void;
}

/**
 * The one result from which documents, verdicts and kernels are made. Its series are those of the special case, if
 * there is one. They are lazy: `P` and `Q` are ready through `order`, and the rest is computed when it is asked for.
 */
export interface Derivation extends Solution {
  readonly geometry: Geometry;
  readonly order: number;
  readonly gauge: Gauge;
  readonly frame: Frame;
  readonly metric: Metric;
  readonly operator: Operator;
  readonly expander: Expander;
  readonly section: CrossSection;
  readonly special: SpecialCase;
  /** The solution before the special case was put in. */
  readonly general: Solution;
}

/** A wall that holds eta is derived as a plain function, and put back like any other shift. */
function wallsOf(frame: Frame): { walls: [Poly, Poly]; shifts: Setting[] } {
  const { ring, geometry, eta } = frame;
  const shifts: Setting[] = [];
  const written = geometry.walls.map((formula) => frame.lower(formula, [frame.s, frame.T]));
  const [lower, upper] = written.map((value, side) => {
    if (!value.dependsOn(eta)) return value;
    const target = ring.jet(`#wall${side}`);
    shifts.push({ target, value, place: geometry.walls[side].place });
    return ring.variable(target);
  });
  const { place } = geometry.walls[0];
  const leading = within(place, () => written.map((wall) => Substitution.of(eta, ring.zero).apply(wall)));
  if (leading[0].equals(leading[1])) {
    const hint = shifts.length > 0 ? ' as eta goes to 0; put eta in the map, not in the gap' : '';
    throw new InputError(`the two walls touch${hint}`, place);
  }
  return { walls: [lower, upper], shifts };
}

/** Round an axis, the lowest order divides by the logarithm of the ratio of the two radii. */
function nameLogarithm(frame: Frame, metric: Metric, expander: Expander, section: CrossSection): void {
  const { geometry, ring, eta } = frame;
  if (geometry.symmetry !== 'axial' || geometry.field !== 'maxwell') return;
  const radius = expander.of(metric.x);
  const leading = radius.at(radius.valuation() ?? 0);
  if (!leading.dependsOn(frame.s)) return;
  const unshifted = geometry.walls.map((wall) => Substitution.of(eta, ring.zero).apply(frame.lower(wall)));
  for (const walls of [unshifted, section.walls]) {
    const [inner, outer] = walls.map((wall) => Substitution.of(frame.s, wall).apply(leading));
    if (inner.size > 0 && outer.size > 0) logOfRatio(outer, inner);
  }
}

/** Term counts grow at least as fast as the power of the order that they have followed so far. */
function refuseRunaway(P: Series, n: number, order: number): void {
  const [before, now] = [n - 2, n].map((m) => P.at(m).size);
  if (n < 4 || before === 0 || now < 500) return;
  const expected = now * (order / n) ** (Math.log(now / before) / Math.log(n / (n - 2)));
  // The field has several times the terms of P.
  withinLimit('terms', 10 * expected, `order ${order} would have too many terms (order ${n} has ${now})`);
}

export function derive(geometry: Geometry, options: DerivationOptions): Derivation {
  const { order, gauge } = options;
  checkedOrder(order);
  return within({ file: geometry.file }, () => {
    const frame = new Frame(geometry, options.rules ?? standardRules());
    const metric = metricOf(frame);
    const { walls, shifts } = wallsOf(frame);
    const section = new CrossSection(frame, walls);
    const expander = new Expander(frame, metric, section);
    nameLogarithm(frame, metric, expander, section);
    const operator = operatorOf(frame, metric, expander);
    const general = solve(frame, expander, section, operator, gauge);

    const special = new SpecialCase(frame, expander, readSettings(frame, options.set ?? []), shifts);
    special.checkAgainstRules(order);
    const pair = ([f, g]: Pair): Pair => [inLowestTerms(special.of(f)), inLowestTerms(special.of(g))];
    const [P, Q] = pair([general.P, general.Q]);
    const [M, K] = pair([general.M, general.K]);
    const fields = ['h', 'hz', 'hs', 'Fz', 'Fs', 'flow', 'supply'] as const;
    const [h, hz, hs, Fz, Fs, flow, supply] = fields.map((key) => pair(general[key]));
    for (let n = 0; n <= order; n++) {
      P.at(n);
      Q.at(n);
      refuseRunaway(general.P, n, order);
      options.onOrder?.(n);
    }
    const parts = { geometry, order, gauge, frame, metric, operator, expander, section, special, general };
    return { ...parts, P, Q, M, K, h, hz, hs, Fz, Fs, flow, supply };
  });
}
