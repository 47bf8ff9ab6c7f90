import type { Complex } from '../numeric/complex.js';

/** The field `h` at a point, and its derivatives by the geometry's two coordinates, each over `k`. */
export interface Reading {
  readonly h: Complex;
  readonly hz: Complex;
  readonly hs: Complex;
  /** Relative, and complex where it has a loss that the field knows of. If absent, it is the kernel's. */
  readonly permittivity?: Complex;
}

/**
 * Reads the field at the line file's `z` and the geometry's `s`. The wave that enters port 1 has the amplitude
 * `1/sqrt(Z)`, where `Z` is the port's impedance in the evaluator's units, so its power does not depend on the port.
 */
export type Probe = (u: number, s: number) => Reading;
