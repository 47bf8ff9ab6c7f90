import type { Complex } from '../numeric/complex.js';

/**
 * A transfer matrix `[a, b, c, d]`, by rows. It acts on the column `(I, V/k)`, with `k = omega/c`: in those variables
 * it is real, and stays finite at 0 Hz.
 */
export type Matrix = readonly [number, number, number, number];

export const IDENTITY: Matrix = [1, 0, 0, 1];

/** First `earlier`, then `later`. */
export const chained = (earlier: Matrix, later: Matrix): Matrix => [
  later[0] * earlier[0] + later[1] * earlier[2],
  later[0] * earlier[1] + later[1] * earlier[3],
  later[2] * earlier[0] + later[3] * earlier[2],
  later[2] * earlier[1] + later[3] * earlier[3],
];

/** Scaled to determinant 1. Deep in a stop band the determinant is lost to rounding, and the matrix is left alone. */
export function unimodular(m: Matrix): Matrix {
  if (Math.abs(m[0] * m[3]) > 1e6) return m;
  const scale = 1 / Math.sqrt(m[0] * m[3] - m[1] * m[2]);
  return [m[0] * scale, m[1] * scale, m[2] * scale, m[3] * scale];
}

export interface Scattering {
  readonly s11: Complex;
  readonly s21: Complex;
  readonly s22: Complex;
}

/** Voltage waves under `exp(+j omega t)`, where the voltage is `j V/k`, between references `near` and `far`. */
export function scattering(m: Matrix, near: number, far: number): Scattering {
  const re = m[0] * far + m[3] * near;
  const im = m[1] * near * far - m[2];
  const norm = re * re + im * im;
  const over = (x: number, y: number): Complex => [(x * re + y * im) / norm, (y * re - x * im) / norm];
  const step = m[0] * far - m[3] * near;
  const reactive = -m[2] - m[1] * near * far;
  return { s11: over(step, reactive), s21: over(2 * Math.sqrt(near * far), 0), s22: over(-step, reactive) };
}

const apart = (a: Complex, b: Complex): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

export const distance = (a: Scattering, b: Scattering): number =>
  Math.max(apart(a.s11, b.s11), apart(a.s21, b.s21), apart(a.s22, b.s22));
