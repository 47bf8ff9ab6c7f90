import { InputError } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';

export interface LineOptions {
  /** Through this power of eta. It selects the series. Without it, the series goes on while its terms fall. */
  readonly order?: number;
  /** A built-in geometry, or a geometry file, that fits the line. It selects the series. */
  readonly geometry?: string;
  /** Without it, or an order or geometry, whichever method reaches the tolerance is used. */
  readonly method?: 'series' | 'coupled';
  /** The error allowed in an S-parameter; 1e-4 if absent. */
  readonly tolerance?: number;
  /** Told what share of the work is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

export const DEFAULT_TOLERANCE = 1e-4;

export function requirePositive(value: number | undefined, what: string): void {
  if (value !== undefined && !(value > 0 && value < Infinity))
    throw new InputError(`${what} must be a positive number`);
}

export function checkOptions({ method, order, geometry, tolerance }: LineOptions): void {
  requirePositive(tolerance, 'the tolerance');
  if (method === 'coupled' && (order !== undefined || geometry !== undefined))
    throw new InputError(
      `${order === undefined ? 'a geometry' : 'an order'} selects the series, so it does not go with the coupled form`,
    );
}

export function checkFrequencies(frequencies: readonly number[]): void {
  if (frequencies.length === 0) throw new InputError('give at least one frequency');
  withinLimit('frequencies', frequencies.length, 'there are too many frequencies');
  const bad = frequencies.find((f) => !(f >= 0 && f < 1e18));
  if (bad !== undefined) throw new InputError(`a frequency must be 0 or more, and below 1e18 Hz, but one is ${bad}`);
}
