import {
  J,
  magnitude,
  minus,
  ONE,
  over,
  plus,
  scaled,
  squareRoot,
  times,
  ZERO,
  type Complex,
} from '../numeric/complex.js';

/**
 * A transfer matrix `[a, b, c, d]`, by rows. It acts on the column `(I, V/k)`, with `k = omega/c`: in those variables
 * it is real for a lossless line, and stays finite at 0 Hz. The voltage is `j V/k`.
 */
export type Matrix = readonly [Complex, Complex, Complex, Complex];

export const IDENTITY: Matrix = [ONE, ZERO, ZERO, ONE];

export const real = (m: readonly number[]): Matrix => [
  [m[0], 0],
  [m[1], 0],
  [m[2], 0],
  [m[3], 0],
];

const sumOfProducts = (a: Complex, b: Complex, c: Complex, d: Complex): Complex => [
  a[0] * b[0] - a[1] * b[1] + c[0] * d[0] - c[1] * d[1],
  a[0] * b[1] + a[1] * b[0] + c[0] * d[1] + c[1] * d[0],
];

/** First `earlier`, then `later`. */
export const chained = (earlier: Matrix, later: Matrix): Matrix => [
  sumOfProducts(later[0], earlier[0], later[1], earlier[2]),
  sumOfProducts(later[0], earlier[1], later[1], earlier[3]),
  sumOfProducts(later[2], earlier[0], later[3], earlier[2]),
  sumOfProducts(later[2], earlier[1], later[3], earlier[3]),
];

/** The column `(I, V/k)` at the far end. */
export const applied = (m: Matrix, [I, V]: readonly Complex[]): Complex[] => [
  sumOfProducts(m[0], I, m[1], V),
  sumOfProducts(m[2], I, m[3], V),
];

/** Past this size of a product of two entries, as deep in a stop band, the determinant is lost to rounding. */
const SWAMPED = 1e6;

/** Scaled to determinant 1, which makes it reciprocal. */
export function unimodular(m: Matrix): Matrix {
  const diagonal = times(m[0], m[3]);
  if (magnitude(diagonal) > SWAMPED) return m;
  const scale = over(ONE, squareRoot(minus(diagonal, times(m[1], m[2]))));
  return [times(m[0], scale), times(m[1], scale), times(m[2], scale), times(m[3], scale)];
}

/** Waves under `exp(+j omega t)`. The two-port is reciprocal, so S12 is S21. */
export interface Scattering {
  readonly s11: Complex;
  readonly s21: Complex;
  readonly s22: Complex;
}

const twiceMean = (near: Complex, far: Complex): Complex => scaled(times(squareRoot(near), squareRoot(far)), 2);

/** Voltage waves, between the reference impedances `near` and `far`. */
export function scattering(m: Matrix, near: Complex, far: Complex): Scattering {
  const [first, last] = [times(m[0], far), times(m[3], near)];
  const [shunt, series] = [times(J, times(m[1], times(near, far))), times(J, m[2])];
  const divisor = plus(plus(first, last), minus(shunt, series));
  const [step, reactive] = [minus(first, last), plus(shunt, series)];
  return {
    s11: over(minus(step, reactive), divisor),
    s21: over(twiceMean(near, far), divisor),
    s22: over(scaled(plus(step, reactive), -1), divisor),
  };
}

/** The inverse of `scattering`. */
export function transferOf({ s11, s21, s22 }: Scattering, near: Complex, far: Complex): Matrix {
  const [through, divisor] = [times(s21, s21), times(s21, twiceMean(near, far))];
  const entry = (first: number, second: number): Complex =>
    over(
      plus(times(plus(ONE, scaled(s11, first)), plus(ONE, scaled(s22, second))), scaled(through, -first * second)),
      divisor,
    );
  return [
    times(entry(1, -1), near),
    over(entry(-1, -1), J),
    times(J, times(entry(1, 1), times(near, far))),
    times(entry(-1, 1), far),
  ];
}

/** From real reference impedances to others. */
export function renormalised(s: Scattering, from: readonly number[], to: readonly number[]): Scattering {
  if (from[0] === to[0] && from[1] === to[1]) return s;
  const [near, far] = [0, 1].map((port) => (to[port] - from[port]) / (to[port] + from[port]));
  const [first, second] = [minus(ONE, scaled(s.s11, near)), minus(ONE, scaled(s.s22, far))];
  const through = times(s.s21, s.s21);
  const divisor = minus(times(first, second), scaled(through, near * far));
  return {
    s11: over(plus(times(minus(s.s11, [near, 0]), second), scaled(through, far)), divisor),
    s21: over(scaled(s.s21, Math.sqrt((1 - near * near) * (1 - far * far))), divisor),
    s22: over(plus(times(minus(s.s22, [far, 0]), first), scaled(through, near)), divisor),
  };
}

/** The waves of the other field: in a guide the amplitude is the electric field, and not the current. */
export const dual = ({ s11, s21, s22 }: Scattering): Scattering => ({
  s11: scaled(s11, -1),
  s21,
  s22: scaled(s22, -1),
});

const apart = (a: Complex, b: Complex): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

/** NaN if either holds one. */
export const distance = (a: Scattering, b: Scattering): number =>
  Math.max(apart(a.s11, b.s11), apart(a.s21, b.s21), apart(a.s22, b.s22));

export const isFinite = (s: Scattering): boolean => distance(s, s) === 0;
