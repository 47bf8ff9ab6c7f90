/**
 * The transfer matrix of a long chain at many frequencies. Each half of a chain needs half as many samples as the
 * whole. Halving again and again, the work grows as `n log n` where the steps and the frequencies both grow as `n`.
 */
import { areFew, panelsFor, type Stretch } from '../panels.js';
import { chained, type Matrix } from '../two-port.js';

export interface Link {
  /** The phase that it gives a wave, over `k`. */
  readonly delay: number;
  /** The work of one frequency, in steps. */
  readonly cost: number;
  transfers(level: number, ks: readonly number[]): Matrix[];
}

export interface Chain extends Pick<Stretch, 'impedance' | 'hasLeak'> {
  readonly links: readonly Link[];
  readonly level: number;
}

/** What interpolation between frequencies may add. */
export const PANEL_ERROR = 1e-11;
/** The work of interpolating one frequency, in steps. */
const INTERPOLATION_COST = 4;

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
  if (areFew(ks) || sum(({ cost }) => cost) <= INTERPOLATION_COST) return direct(chain, ks);
  const panels = panelsFor({ ...chain, delay: sum(({ delay }) => delay), precision: PANEL_ERROR }, ks);
  if (!panels) return split(chain, ks);
  // Where one panel fails, as near a cutoff or where an order breaks down, a shorter stretch would fail too.
  return panels.interpolate(split(chain, panels.points)) ?? (panels.count > 1 ? split(chain, ks) : direct(chain, ks));
}
