/** The series at every order, the choice among them, and what their convergence says of the error. */
import type { Network } from '../evaluate/series/network.js';
import { PANEL_ERROR } from '../evaluate/series/product.js';
import { STEP_ERROR } from '../evaluate/series/track.js';
import { distance, isFinite, type Scattering } from '../evaluate/two-port.js';
import { range, smallest } from '../numeric/arrays.js';
import { worstOf, type Answer, type Question } from './question.js';

/** No S-parameter of a passive line can be further off than this. */
export const WORST_ERROR = 2;

/** A change below this is rounding: the series has ended, as it does on a uniform line. */
const ENDED = 1e-12;

export interface SeriesAnswer extends Answer {
  readonly level: number;
  /** The lowest level that had to stand in for it. */
  readonly lowest: number;
  /** The errors of the highest order are its last changes. The next would be this share of them, if they went on falling. */
  readonly fall: number;
  /** The results of any level, computed when first asked for. NaN marks an order that has broken down. */
  at(level: number): readonly Scattering[];
  /** The frequencies, by index, at which a lower order had to stand in. */
  readonly fallbacks: readonly number[];
}

/** What the steps along the line, and interpolation between frequencies, may leave. The steps' errors add like noise. */
export const numericalError = ({ tracks }: Network): number =>
  STEP_ERROR * Math.sqrt(tracks.reduce((sum, { edges }) => sum + edges.length, 0)) + PANEL_ERROR;

/**
 * Each error is the change that the next even order makes. For the highest order it is the last change, as is usual
 * for an asymptotic series. Without `order`, the series is cut where its changes stop falling.
 */
export function bySeries(network: Network, question: Question, order?: number): SeriesAnswer {
  const { levels } = network;
  const { ks, referred, onProgress } = question;
  const known: Scattering[][] = [];
  const at = (level: number): Scattering[] => {
    if (!known[level]) onProgress?.(known.filter(Boolean).length / (levels.length + 1));
    return (known[level] ??= network.scattering(level, ks).map(referred));
  };
  const levelOf = (n: number): number => levels.findLastIndex((each) => each <= n);
  /** From two orders below to this one. */
  const change = (n: number, i: number): number =>
    n < 2 || n > levels[levels.length - 1] ? NaN : distance(at(levelOf(n))[i], at(levelOf(n - 2))[i]);
  const worstChange = (n: number): number =>
    worstOf(
      question,
      ks.map((_, i) => {
        const size = change(n, i);
        return Number.isNaN(size) ? WORST_ERROR : size;
      }),
    );

  let best = order ?? 0;
  for (let last = WORST_ERROR; order === undefined; best += 2) {
    const next = worstChange(best + 2);
    if (!(next < last && next > ENDED) || best + 2 > levels[levels.length - 1]) break;
    last = next;
  }
  const level = levelOf(best);
  const usable = ks.map((_, i) => {
    let each = level;
    while (each > 0 && !isFinite(at(each)[i])) each--;
    return each;
  });
  const errors = usable.map((each, i) => {
    const next = change(levels[each] + 2, i);
    const size = next >= 0 ? next : change(levels[each], i);
    return size >= 0 ? size : WORST_ERROR;
  });
  const isLast = best + 2 > levels[levels.length - 1];
  return {
    level,
    fall: isLast ? Math.min(1, worstChange(best) / (worstChange(best - 2) + ENDED)) : 1,
    lowest: smallest(usable),
    at,
    results: usable.map((each, i) => at(each)[i]),
    errors,
    fallbacks: range(ks.length).filter((i) => usable[i] < level),
  };
}

/** What no order removes: each corner leaves about its own effect times its angle, and arcs may not be quite plane. */
export function residueOf({ seams, description }: Network, k: number): number {
  const corners = seams.flatMap((seam) => seam.corners);
  return k * description.misfit + corners.reduce((sum, corner) => sum + corner.strength(k) * corner.abruptness, 0);
}
