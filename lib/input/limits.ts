import { InputError } from './input-error.js';

/** Every size past which input is refused. */
export const LIMITS = {
  order: 40,
  /** Amplitudes in the exact matrices of the coupled form. */
  amplitudes: 16,
  /** Half waves across the section. */
  mode: 100,
  /** Terms in one polynomial. */
  terms: 1_000_000,
  /** The memory for one sum of polynomials, in the pieces into which its long whole numbers are cut. */
  columns: 40_000_000,
  /** Depth of brackets, powers and quotients in a formula. */
  depth: 200,
  /** Terms that one document may show, and that one page may. */
  documentTerms: 400_000,
  pageTerms: 120_000,
  exponent: 1000,
  /** Digits in one number. */
  digits: 5000,
  /** Primes on one name, as in `a'''`. */
  primes: 64,
  /** Bytes in a table. */
  fileBytes: 20_000_000,
  /** Bytes in a line, geometry or claims file. */
  yamlBytes: 2_000_000,
  rows: 200_000,
  sections: 10_000,
  /** Parameters that one optimisation varies. */
  varied: 20,
  frequencies: 200_001,
  fieldPoints: 1_000_000,
  /** The length of a line, at the highest frequency. */
  wavelengths: 20_000,
  /** Cells in a SPICE ladder. */
  cells: 100_000,
  /** Steps along a line, or expansions of the abbreviations in a claim. */
  steps: 400_000,
} as const;

/** The one check of an order in eta, however it was given. */
export function checkedOrder(order: unknown): number {
  if (typeof order !== 'number' || !Number.isInteger(order) || order < 0)
    throw new InputError(`the order must be a whole number, 0 or more, not "${String(order)}"`);
  withinLimit('order', order, `order ${order} is too high`);
  return order;
}

export function withinLimit(limit: keyof typeof LIMITS, size: number, what: string): void {
  if (size > LIMITS[limit]) throw new InputError(`${what}: the limit is ${LIMITS[limit].toLocaleString('en-US')}`);
}
