/** What either method is asked, and what it answers. */
import type { Scattering } from '../evaluate/two-port.js';
import { largest } from '../numeric/arrays.js';

export interface Question {
  /** Positive wavenumbers. */
  readonly ks: readonly number[];
  /** How much an error at each of them counts: 1 in a sweep, and less where an edge has little power. */
  readonly weights: readonly number[];
  readonly tolerance: number;
  /** Takes a result from the line's own ports to the reference impedances. */
  readonly referred: (s: Scattering) => Scattering;
  readonly onProgress?: (share: number) => void;
}

export interface Answer {
  readonly results: readonly Scattering[];
  readonly errors: readonly number[];
  /** The degree of the coupled form that gave the results, or that checked them. */
  readonly degree?: number;
}

/** NaN if any of them is. */
export const worstOf = ({ weights }: Pick<Question, 'weights'>, errors: readonly number[]): number =>
  largest(errors.map((error, i) => error * weights[i]));
