/**
 * A transfer matrix varies with the frequency no faster than the line's length allows. So for a dense sweep it is found
 * at the Chebyshev points of a few panels of frequencies, and interpolated.
 */
import { largest, range, smallest, zeros } from '../numeric/arrays.js';
import { chebyshevPoints, Interpolant } from '../numeric/interpolation.js';
import { unimodular, type Matrix } from './two-port.js';

export interface Stretch {
  /** The phase that it gives a wave, over `k`. */
  readonly delay: number;
  /** Brings the entries of a matrix to one size. */
  readonly impedance: number;
  /** A leak goes as `k^1.5`, which is smooth only in the root of `k`. */
  readonly hasLeak: boolean;
  /** What the last coefficients of a panel may be, against the smallest matrix on it. */
  readonly precision: number;
}

/** Over half a panel, the phase of a stretch changes by at most this. */
const PANEL_PHASE = 10;
/** The fewest points on a panel. The evanescent modes of a corner vary with the frequency, however short it is. */
const FEWEST_POINTS = 16;
/** Interpolation pays where there are this many frequencies for each point. */
const PAYS = 1.5;
/** A panel has the points that a plain wave would need for a precision this many times finer. */
const MARGIN = 100;

export const areFew = (ks: readonly number[]): boolean => ks.length <= PAYS * FEWEST_POINTS;

/** How many Chebyshev points resolve `exp(j phase x)`, whose coefficients are below `(phase/2)^n/n!`. */
function pointsFor(phase: number, precision: number): number {
  let count = 1;
  for (let size = 1; size > precision / MARGIN; count++) size *= phase / (2 * count);
  return Math.max(FEWEST_POINTS, count);
}

export interface Panels {
  readonly count: number;
  /** The wavenumbers at which the matrix is needed. */
  readonly points: readonly number[];
  /** From the matrices at `points` to those asked for; nothing if they are not smooth enough, as near a cutoff. */
  interpolate(samples: readonly Matrix[]): Matrix[] | undefined;
}

/** Nothing, where the panels would need nearly as many points as there are `ks`. */
export function panelsFor(
  { delay, impedance, hasLeak, precision }: Stretch,
  ks: readonly number[],
): Panels | undefined {
  const [low, high] = [smallest(ks), largest(ks)];
  const phase = ((high - low) / 2) * delay * (hasLeak ? 2 : 1);
  const count = Math.max(1, Math.ceil(phase / PANEL_PHASE));
  const size = pointsFor(phase / count, precision);
  if (ks.length <= PAYS * count * size || high === low) return undefined;

  const variable = (k: number): number => (hasLeak ? Math.sqrt(k) : k);
  const edges = range(count + 1).map((i) => variable(low + ((high - low) * i) / count));
  const scales = [1, impedance, 1 / impedance, 1];
  const flat = (m: Matrix): Float64Array => zeros(8).map((_, i) => m[i >> 1][i & 1] * scales[i >> 1]);
  const interpolate = (samples: readonly Matrix[]): Matrix[] | undefined => {
    const fits: Interpolant[] = [];
    for (let i = 0; i < count; i++) {
      const own = samples.slice(i * size, (i + 1) * size).map(flat);
      const fit = new Interpolant(edges[i], edges[i + 1], own);
      const allowed = precision * smallest(own.map((entries) => Math.hypot(...entries)));
      if (!(Math.max(fit.coefficient(size - 1), fit.coefficient(size - 2)) <= allowed)) return undefined;
      fits.push(fit);
    }
    const m = zeros(8);
    return ks.map((k) => {
      fits[Math.min(count - 1, Math.floor((count * (k - low)) / (high - low)))].at(variable(k), m);
      return unimodular([
        [m[0], m[1]],
        [m[2] / impedance, m[3] / impedance],
        [m[4] * impedance, m[5] * impedance],
        [m[6], m[7]],
      ]);
    });
  };
  const points = range(count).flatMap((i) => chebyshevPoints(edges[i], edges[i + 1], size));
  return { count, points: hasLeak ? points.map((x) => x * x) : points, interpolate };
}
