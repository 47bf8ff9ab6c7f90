import { InputError, within } from '../../input/input-error.js';
import { checkedOrder, withinLimit } from '../../input/limits.js';
import { inLowestTerms } from '../algebra/lowest-terms.js';
import type { Equation } from '../../input/parser.js';
import type { Rule } from '../algebra/rewriter.js';
import type { Series } from '../algebra/series.js';
import { OpenIntegral } from './advice.js';
import { standardRules } from './catalogue.js';
import { examineDivisors } from './divisors.js';
import { Expander } from './expander.js';
import { Frame } from './frame.js';
import type { Geometry } from './geometry.js';
import { metricOf, type Metric } from './metric.js';
import { operatorOf } from './operator.js';
import { CrossSection } from './cross-section.js';
import { solve, type Gauge, type Pair, type Problem, type Solution } from './solve.js';
import { isPlainConstant, readSettings, SpecialCase } from './special-case.js';
import { waveOf } from './standing-wave.js';
import { boundariesOf } from './walls.js';

export interface DerivationOptions {
  readonly order: number;
  /** If absent, `axis`; but `mean` for a mode, which has no other. */
  readonly gauge?: Gauge;
  readonly set?: readonly Equation[];
  readonly rules?: readonly Rule[];
  /** Called as each order of `P` and `Q` is finished. */
  readonly onOrder?: (n: number) => void;
}

/**
 * The one result from which documents, verdicts and kernels are made. Its series are those of the special case, if
 * there is one. They are lazy: `P` and `Q` are ready through `order`, and the rest is computed when it is asked for.
 */
export interface Derivation extends Problem, Solution {
  readonly geometry: Geometry;
  readonly order: number;
  readonly metric: Metric;
  readonly special: SpecialCase;
  /** The solution before the special case was put in. */
  readonly general: Solution;
}

/** Term counts grow at least as fast as the power of the order that they have followed so far. */
function refuseRunaway(P: Series, n: number, order: number): void {
  const [before, now] = [n - 2, n].map((m) => P.at(m).size);
  if (n < 4 || before === 0 || now < 500) return;
  const expected = now * (order / n) ** (Math.log(now / before) / Math.log(n / (n - 2)));
  // The field has several times the terms of P.
  withinLimit('terms', 10 * expected, `order ${order} would have too many terms (order ${n} has ${now})`);
}

/** Computes one order. If an integral does not close, the refusal says how far the user can go. */
function closeOrder(results: readonly Series[], n: number): void {
  try {
    for (const series of results) series.at(n);
  } catch (error) {
    if (!(error instanceof OpenIntegral) || n === 0) throw error;
    throw new OpenIntegral(`${error.reason}. The equation closes through order ${n - 1}`, error.place);
  }
}

function gaugeOf({ mode }: Geometry, wanted?: Gauge): Gauge {
  if (mode > 0 && wanted === 'axis') {
    throw new InputError(
      'a mode has only the mean gauge, in which A is the projection of the field on its leading shape',
      {
        key: 'gauge',
      },
    );
  }
  return wanted ?? (mode > 0 ? 'mean' : 'axis');
}

/** With `constantsFirst`, the constants that are set go into the geometry's formulas before anything is derived. */
function derived(geometry: Geometry, options: DerivationOptions, constantsFirst: boolean): Derivation {
  const { order } = options;
  const gauge = gaugeOf(geometry, options.gauge);
  const frame = new Frame(geometry, options.rules ?? standardRules());
  const early = constantsFirst ? readSettings(frame, options.set ?? []) : undefined;
  for (const { target, value } of early?.filter((setting) => isPlainConstant(frame, setting)) ?? [])
    frame.values.set(target, value);
  const metric = metricOf(frame);
  const { boundaries, unshifted, shifts } = boundariesOf(frame);
  const wave = geometry.mode > 0 ? waveOf(frame, [boundaries[0], boundaries[boundaries.length - 1]]) : undefined;
  const section = new CrossSection(frame, boundaries, { unshifted, onWalls: wave?.onWalls });
  const expander = new Expander(frame, metric, section);
  examineDivisors(frame, metric, section, (exact) => expander.leading(exact));
  const operator = operatorOf(frame, metric, expander, section);
  const along = (series: Series): Series => (wave ? expander.dz(series).shifted(1) : expander.dz(series));
  const problem = { frame, expander, section, operator, gauge, wave, along };
  const general = solve(problem);

  const special = new SpecialCase(frame, expander, early ?? readSettings(frame, options.set ?? []), shifts);
  special.checkAgainstRules(order);
  const result = (series: Series): Series => inLowestTerms(special.of(series));
  const pair = ([f, g]: Pair): Pair => [result(f), result(g)];
  const [P, Q, M, K] = [general.P, general.Q, general.M, general.K].map(result);
  const [flow, supply] = [general.flow, general.supply].map(pair);
  const layers = general.layers.map(({ h, hz, hs, Fz, Fs }) => ({
    h: pair(h),
    hz: pair(hz),
    hs: pair(hs),
    Fz: pair(Fz),
    Fs: pair(Fs),
  }));
  for (let n = 0; n <= order; n++) {
    closeOrder([P, Q], n);
    special.checkConvergence(section);
    refuseRunaway(wave ? general.Q : general.P, n, order);
    options.onOrder?.(n);
  }
  return { ...problem, geometry, order, metric, special, P, Q, M, K, layers, flow, supply, general };
}

export function derive(geometry: Geometry, options: DerivationOptions): Derivation {
  checkedOrder(options.order);
  return within({ file: geometry.file }, () => {
    try {
      return derived(geometry, options, false);
    } catch (refusal) {
      const setsConstant = options.set?.some(
        ({ left }) => left.kind === 'name' && geometry.constants.includes(left.name),
      );
      if (!(refusal instanceof InputError && setsConstant)) throw refusal;
      // A constant's value may close an integral that the general case does not, or call for another antiderivative.
      try {
        return derived(geometry, options, true);
      } catch (error) {
        throw error instanceof InputError ? refusal : error;
      }
    }
  });
}

/** What a certificate can check: the derivation without its special case, but for constants that had to go in first. */
export function generalCase(derivation: Derivation, set: readonly Equation[]): Derivation {
  if (set.length === 0) return derivation;
  const { geometry, order, gauge, frame } = derivation;
  const first = [...frame.values.keys()].map(({ key }) => key);
  const kept = set.filter(({ left }) => left.kind === 'name' && first.includes(left.name));
  return within({ file: geometry.file }, () => derived(geometry, { order, gauge, set: kept }, kept.length > 0));
}
