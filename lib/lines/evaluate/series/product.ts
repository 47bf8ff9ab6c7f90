/**
 * The transfer matrix of a long chain at many frequencies. A stretch of line varies with the frequency no faster than
 * its length allows, so each half of a chain needs half as many samples as the whole. Halving again and again, the
 * work grows as `n log n` where the steps and the frequencies both grow as `n`.
 */
import { largest, range, smallest } from '../../numeric/arrays.js';
import { chebyshevPoints, Interpolant } from '../../numeric/interpolation.js';
import { chained, unimodular, type Matrix } from '../two-port.js';

export interface Link {
  /** The phase that it gives a wave, over `k`. */
  readonly delay: number;
  /** The work of one frequency, in steps. */
  readonly cost: number;
  transfers(level: number, ks: readonly number[]): Matrix[];
}

export interface Chain {
  readonly links: readonly Link[];
  readonly level: number;
  /** Brings the entries of a matrix to one size. */
  readonly impedance: number;
  /** A leak goes as `k^1.5`, which is smooth only in the root of `k`. */
  readonly hasLeak: boolean;
}

/** Over half a panel of frequencies, the phase of a stretch changes by at most this. */
const PANEL_PHASE = 10;
/** What the last coefficient of a panel may be, against the smallest matrix on it. */
export const PANEL_ERROR = 1e-11;
/** The fewest points on a panel. A joint's modes vary with the frequency, however short it is. */
const FEWEST_POINTS = 16;
/** The work of interpolating one frequency, in steps. */
const INTERPOLATION_COST = 4;

/** How many Chebyshev points resolve `exp(j phase x)`, whose coefficients are below `(phase/2)^n/n!`. */
function pointsFor(phase: number): number {
  let count = 1;
  for (let size = 1; size > PANEL_ERROR / 100; count++) size *= phase / (2 * count);
  return Math.max(FEWEST_POINTS, count);
}

function interpolated(chain: Chain, ks: readonly number[], panels: number, count: number): Matrix[] | undefined {
  const [low, high] = [smallest(ks), largest(ks)];
  const variable = (k: number): number => (chain.hasLeak ? Math.sqrt(k) : k);
  const edges = range(panels + 1).map((i) => variable(low + ((high - low) * i) / panels));
  const points = range(panels).flatMap((i) => chebyshevPoints(edges[i], edges[i + 1], count));
  const scales = [1, chain.impedance, 1 / chain.impedance, 1];
  const samples = split(chain, chain.hasLeak ? points.map((x) => x * x) : points).map((m) => {
    const flat = new Float64Array(8);
    for (let i = 0; i < 8; i++) flat[i] = m[i >> 1][i & 1] * scales[i >> 1];
    return flat;
  });
  const fits: Interpolant[] = [];
  for (let i = 0; i < panels; i++) {
    const own = samples.slice(i * count, (i + 1) * count);
    const fit = new Interpolant(edges[i], edges[i + 1], own);
    const allowed = PANEL_ERROR * smallest(own.map((flat) => Math.hypot(...flat)));
    if (!(Math.max(fit.coefficient(count - 1), fit.coefficient(count - 2)) <= allowed)) return undefined;
    fits.push(fit);
  }
  const [, b, c] = scales;
  return ks.map((k) => {
    const m = fits[Math.min(panels - 1, Math.floor((panels * (k - low)) / (high - low)))].at(variable(k));
    return unimodular([
      [m[0], m[1]],
      [m[2] / b, m[3] / b],
      [m[4] / c, m[5] / c],
      [m[6], m[7]],
    ]);
  });
}

function split(chain: Chain, ks: readonly number[], each = productOf): Matrix[] {
  const { links, level } = chain;
  if (links.length === 1) return links[0].transfers(level, ks);
  const half = links.length >> 1;
  const [first, second] = [links.slice(0, half), links.slice(half)].map((some) => each({ ...chain, links: some }, ks));
  return first.map((matrix, i) => chained(matrix, second[i]));
}

const direct = (chain: Chain, ks: readonly number[]): Matrix[] => split(chain, ks, direct);

/** `ks` are positive. */
export function productOf(chain: Chain, ks: readonly number[]): Matrix[] {
  const sum = (of: (link: Link) => number): number => chain.links.reduce((total, link) => total + of(link), 0);
  if (ks.length <= 1.5 * FEWEST_POINTS || sum(({ cost }) => cost) <= INTERPOLATION_COST) return direct(chain, ks);
  const phase = ((largest(ks) - smallest(ks)) / 2) * sum(({ delay }) => delay) * (chain.hasLeak ? 2 : 1);
  const panels = Math.max(1, Math.ceil(phase / PANEL_PHASE));
  const count = pointsFor(phase / panels);
  if (ks.length <= 1.5 * panels * count || largest(ks) === smallest(ks)) return split(chain, ks);
  // Where one panel fails, as near a cutoff or where an order breaks down, a shorter stretch would fail too.
  return interpolated(chain, ks, panels, count) ?? (panels > 1 ? split(chain, ks) : direct(chain, ks));
}
