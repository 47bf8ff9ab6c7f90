/** The error of the series, measured against the coupled form at a few frequencies, or at all of them. */
import { FINER, refinementsOf, type Refinement } from '../evaluate/coupled/refinement.js';
import type { Network } from '../evaluate/series/network.js';
import { distance } from '../evaluate/two-port.js';
import { largest, range } from '../numeric/arrays.js';
import type { Part } from '../part/regions.js';
import { refinedUntil, surveyFor, taskOf } from './by-coupled-form.js';
import { numericalError, residueOf, WORST_ERROR, type SeriesAnswer } from './by-series.js';
import { worstOf, type Answer, type Question } from './question.js';

/** Up to this many frequencies are all checked. */
const FEW = 6;
/** Of more, these shares of the top one are. They are in no simple ratio, so echoes cannot cancel at them all. */
const SHARES = [1, 0.786, 0.382];
/** A frequency that counts for less than this is not checked, since it would only make the mesh finer. */
const SLIGHT = 1e-3;
/** The coupled form's own error blurs the check. The blur is of no account at this size, or this many times below the result. */
const [FINEST, CLEAR] = [1e-9, 10];
/**
 * Once the tolerance is met, a sharper check is worth this many multiplications. It is worth the larger number while
 * the methods differ by more than the series' own terms explain.
 */
const [CHEAP, DEAR] = [1e8, 1e9];
/** Between the frequencies that were checked, the error may be this many times as large. */
const BETWEEN = 2;
/** Methods that differ by this many times all that the series adds to circuit theory do not describe the same line. */
const SUSPECT = 10;

/** A disagreement below this share of the tolerance harms nobody, and is not reported. */
const HARMLESS = 0.01;

/** A lower order is offered if its error is at most this share. */
const MUCH_BETTER = 0.5;

function probesOf({ ks, weights }: Question, expected: readonly number[], isThorough: boolean): number[] {
  const least = Math.min(SLIGHT, largest(weights));
  const counted = range(ks.length).filter((i) => weights[i] >= least);
  if (isThorough || counted.length <= FEW) return counted;
  const bestBy = (score: (i: number) => number): number => counted.reduce((a, b) => (score(b) > score(a) ? b : a));
  const top = largest(counted.map((i) => ks[i]));
  const spread = SHARES.map((share) => bestBy((i) => -Math.abs(ks[i] - share * top)));
  return [...new Set([...spread, bestBy((i) => expected[i] * weights[i])])];
}

export interface Checked extends Answer {
  /** The largest difference between the methods, if it is more than the series can account for. */
  readonly disagreement?: { readonly size: number; readonly at: number };
  /** An order that comes much nearer to the coupled form, although the series' own terms did not show that. */
  readonly better?: number;
}

/** A step or a steep wall can resonate where the series' terms show nothing. `isThorough` checks every frequency. */
export function crossChecked(
  network: Network,
  part: Part,
  question: Question,
  series: SeriesAnswer,
  isThorough: boolean,
): Checked {
  const { results, errors: expected } = series;
  const probes = probesOf(question, expected, isThorough);
  const atProbes = <T>(values: readonly T[]): T[] => probes.map((i) => values[i]);
  const few = { ...question, ks: atProbes(question.ks), weights: atProbes(question.weights) };
  const differences = ({ finer }: Refinement): number[] => finer.map((s, n) => distance(s, results[probes[n]]));
  const own = probes.map((i) => series.fall * expected[i] + residueOf(network, question.ks[i]));
  const isEnough = (refinement: Refinement, blur: number): boolean => {
    const { tolerance } = question;
    const found = worstOf(few, differences(refinement));
    const meets = BETWEEN * (found + blur) <= tolerance;
    const isDecided = meets || BETWEEN * (found - blur) > tolerance || blur < tolerance / CLEAR;
    const isExplained = found <= Math.max(BETWEEN * worstOf(few, own), FINEST);
    if (blur < found / CLEAR || (isDecided && isExplained && blur <= Math.max(found, FINEST))) return true;
    return meets && refinement.work > (isExplained ? CHEAP : DEAR);
  };
  const refinements = refinementsOf(surveyFor(part, few), taskOf(few));
  const check = refinedUntil(refinements, ({ errors }) => FINER * worstOf(few, errors), isEnough);
  const found = differences(check);
  // The coupled form's error may hide some of the series'. But two unlike methods do not agree by chance.
  const measured = found.map((difference, n) => difference + Math.min(FINER * check.errors[n], difference + own[n]));

  // Elsewhere the error follows the series' last change, scaled to what was measured; and it falls no faster than k.
  const scale = worstOf(few, measured) / Math.max(worstOf(few, atProbes(expected)), worstOf(few, measured) / SUSPECT);
  const floor = numericalError(network);
  const isDense = isThorough || probes.length === question.ks.length;
  const known = new Map(isDense ? probes.map((i, n) => [i, measured[n]]) : []);
  const most = largest(measured);
  const errors = question.ks.map((k, i) => {
    const atProbe = known.get(i);
    if (atProbe !== undefined) return atProbe + floor;
    let near = isDense ? most : 0;
    for (let n = 0; !isDense && n < probes.length; n++)
      near = Math.max(
        near,
        measured[n] * Math.min(k / few.ks[n], 1) * Math.min(1, few.weights[n] / question.weights[i]),
      );
    return BETWEEN * Math.max(near, scale * expected[i]) + floor;
  });

  const lower = range(series.level + 1).map((level) =>
    isDense ? atProbes(series.at(level)) : network.scattering(level, few.ks).map(question.referred),
  );
  const added = largest(probes.map((i, n) => own[n] + expected[i] + distance(results[i], lower[0][n])));
  const size = largest(found.map((difference, n) => difference - check.errors[n]));
  const isSuspect =
    size > Math.max(SUSPECT * (added + floor + FINEST), HARMLESS * question.tolerance) &&
    !network.seams.some(({ junction }) => junction);
  const misses = lower.map((each) =>
    worstOf(
      few,
      check.finer.map((s, n) => distance(s, each[n])),
    ),
  );
  const best = range(series.level).reduce((a, b) => (misses[b] < MUCH_BETTER * misses[a] ? b : a), series.level);
  return {
    results,
    ...(best < series.level && misses[series.level] > question.tolerance && { better: network.levels[best] }),
    errors: errors.map((error) => Math.min(error, WORST_ERROR)),
    degree: check.degree,
    ...(isSuspect && { disagreement: { size, at: few.ks[found.indexOf(largest(found))] } }),
  };
}
