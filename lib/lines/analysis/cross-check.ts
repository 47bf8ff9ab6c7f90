/** The error of the series, measured against the coupled form at a few frequencies. */
import { refinementsOf, type Refinement } from '../evaluate/coupled/refinement.js';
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
/** The series is held against the finer of two degrees, whose error is this share of that stated for the coarser. */
const FINER = 0.2;
/** That error is added to what the check finds. It may be this many times as large, or as large as `FINEST`. */
const [BLUR, FINEST] = [1, 1e-9];
/** A finer check that takes more multiplications than this is not worth its time, once the tolerance is met. */
const CHEAP = 2e8;
/** Between the frequencies that were checked, the error may be this many times as large. */
const BETWEEN = 2;
/** Methods that differ by this many times all that the series adds to circuit theory do not describe the same line. */
const SUSPECT = 10;

function probesOf({ ks, weights }: Question, expected: readonly number[]): number[] {
  const counted = range(ks.length).filter((i) => weights[i] >= Math.min(SLIGHT, largest(weights)));
  if (counted.length <= FEW) return counted;
  const bestBy = (score: (i: number) => number): number => counted.reduce((a, b) => (score(b) > score(a) ? b : a));
  const top = largest(counted.map((i) => ks[i]));
  const spread = SHARES.map((share) => bestBy((i) => -Math.abs(ks[i] - share * top)));
  return [...new Set([...spread, bestBy((i) => expected[i] * weights[i])])];
}

export interface Checked extends Answer {
  /** The largest difference between the methods, if it is more than the series can account for. */
  readonly disagreement?: { readonly size: number; readonly at: number };
}

export function crossChecked(network: Network, part: Part, question: Question, series: SeriesAnswer): Checked {
  const { results, errors: expected, all } = series;
  const probes = probesOf(question, expected);
  const atProbes = <T>(values: readonly T[]): T[] => probes.map((i) => values[i]);
  const few = { ...question, ks: atProbes(question.ks), weights: atProbes(question.weights) };
  const differences = ({ finer }: Refinement): number[] => finer.map((s, n) => distance(s, results[probes[n]]));
  const check = refinedUntil(
    refinementsOf(surveyFor(part, few), taskOf(few)),
    ({ errors }) => FINER * worstOf(few, errors),
    (refinement, size) => {
      const found = worstOf(few, differences(refinement));
      const meets = BETWEEN * (found + size) <= question.tolerance;
      const isDecided = meets || BETWEEN * (found - size) > question.tolerance || size < question.tolerance / 10;
      return (
        (isDecided && size <= Math.max(BLUR * found, FINEST)) || (meets && refinement.work > CHEAP) || size < found / 10
      );
    },
  );
  const found = differences(check);
  const measured = found.map((difference, n) => difference + FINER * check.errors[n]);

  // Elsewhere the error follows the series' last change, scaled to what was measured; and it falls no faster than k.
  const scale = worstOf(few, measured) / Math.max(worstOf(few, atProbes(expected)), worstOf(few, measured) / SUSPECT);
  const floor = numericalError(network);
  const errors = question.ks.map((k, i) => {
    if (probes.length === question.ks.length) return measured[i] + floor;
    let near = 0;
    for (let n = 0; n < probes.length; n++)
      near = Math.max(
        near,
        measured[n] * Math.min(k / few.ks[n], 1) * Math.min(1, few.weights[n] / question.weights[i]),
      );
    return BETWEEN * Math.max(near, scale * expected[i]) + floor;
  });

  const added = largest(
    probes.map((i) => expected[i] + distance(results[i], all[0][i]) + residueOf(network, question.ks[i])),
  );
  const size = largest(found.map((difference, n) => difference - check.errors[n]));
  const isSuspect = size > SUSPECT * (added + floor + FINEST) && !network.seams.some(({ junction }) => junction);
  return {
    results,
    errors: errors.map((error) => Math.min(error, WORST_ERROR)),
    degree: check.degree,
    ...(isSuspect && { disagreement: { size, at: few.ks[found.indexOf(largest(found))] } }),
  };
}
