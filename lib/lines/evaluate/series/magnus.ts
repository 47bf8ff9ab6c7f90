/**
 * `I' = V/M`, `V' = K I` by sixth-order Magnus steps, each of determinant 1. The generator is `[[0, p], [q, 0]]`, with
 * `p = k/M` and `q = K/k`. A lossless line takes the same steps in real arithmetic, which is many times faster.
 */
import {
  exponential,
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
} from '../../numeric/complex.js';
import { chained, IDENTITY, real, type Matrix } from '../two-port.js';

const ROOT15 = Math.sqrt(15);
export const NODES = [0.5 - ROOT15 / 10, 0.5, 0.5 + ROOT15 / 10];

/**
 * The steps of one order. Each node has the length of its step, the least `M` that still has a meaning, and then the
 * coefficients of `M` and of `K` by power of `T`. In a lossy line each is a pair, and they repeat by power of the leak.
 */
export interface Steps {
  readonly data: readonly number[];
  readonly terms: number;
  /** How many powers of the leak there are, from the 0th; none in a lossless line. */
  readonly leaks: number;
  readonly resistance: number;
}

export const strideOf = ({ terms, leaks }: Omit<Steps, 'data'>): number => 2 + 2 * terms * Math.max(1, 2 * leaks);

const BROKEN = real([NaN, NaN, NaN, NaN]);

function lossless({ data, terms }: Steps, from: number, to: number, k: number): Matrix {
  const T = -k * k;
  const stride = 2 + 2 * terms;
  let a = 1,
    b = 0,
    c = 0,
    d = 1;
  for (let at = from; at < to;) {
    let p1 = 0,
      p2 = 0,
      p3 = 0,
      q1 = 0,
      q2 = 0,
      q3 = 0;
    for (let node = 0; node < 3; node++, at += stride) {
      let M = 0;
      let K = 0;
      for (let j = at + 1 + terms; j > at + 1; j--) {
        M = M * T + data[j];
        K = K * T + data[j + terms];
      }
      if (!(M > data[at + 1])) return BROKEN;
      p1 = p2;
      p2 = p3;
      p3 = (k * data[at]) / M;
      q1 = q2;
      q2 = q3;
      q3 = (data[at] * K) / k;
    }
    // The generator's mean, slope and curvature over the step, and their commutators:
    const dp = (ROOT15 / 3) * (p3 - p1);
    const dq = (ROOT15 / 3) * (q3 - q1);
    const ddp = (10 / 3) * (p3 - 2 * p2 + p1);
    const ddq = (10 / 3) * (q3 - 2 * q2 + q1);
    const twist = p2 * dq - q2 * dp;
    const leftP = -20 * p2 - ddp;
    const leftQ = -20 * q2 - ddq;
    const rightD = (q2 * ddp - p2 * ddq) * (1 / 30);
    const rightP = dp + p2 * twist * (1 / 30);
    const rightQ = dq - q2 * twist * (1 / 30);
    const diagonal = (leftP * rightQ - leftQ * rightP) * (1 / 240);
    const upper = p2 + ddp * (1 / 12) + (twist * rightP - leftP * rightD) * (1 / 120);
    const lower = q2 + ddq * (1 / 12) + (leftQ * rightD - twist * rightQ) * (1 / 120);
    const square = diagonal * diagonal + upper * lower;
    const angle = Math.sqrt(Math.abs(square));
    const even = square < 0 ? Math.cos(angle) : Math.cosh(angle);
    const odd = angle === 0 ? 1 : (square < 0 ? Math.sin(angle) : Math.sinh(angle)) / angle;
    const nextA = even * a + odd * (diagonal * a + upper * c);
    const nextB = even * b + odd * (diagonal * b + upper * d);
    c = even * c + odd * (lower * a - diagonal * c);
    d = even * d + odd * (lower * b - diagonal * d);
    a = nextA;
    b = nextB;
  }
  return real([a, b, c, d]);
}

/** `M` and `K` of a lossy line, from their coefficients at `data[at]`. */
export function lossyCoefficients({ data, terms, leaks, resistance }: Steps, at: number, k: number): Complex[] {
  const leak = scaled([-1, 1], resistance * k * Math.sqrt(k));
  const sums = [ZERO, ZERO];
  for (let i = 2 * leaks - 1; i >= 0; i--) {
    let [re, im] = [0, 0];
    for (let j = at + 2 * (i * terms + terms - 1); j >= at + 2 * i * terms; j -= 2) {
      re = data[j] - re * k * k;
      im = data[j + 1] - im * k * k;
    }
    sums[i % 2] = plus(times(sums[i % 2], leak), [re, im]);
  }
  return sums;
}

/** Below this angle, `sinh(x)/x` is better found from its series. */
const SMALL_ANGLE = 1e-2;

function lossyStep(p: readonly Complex[], q: readonly Complex[]): Matrix {
  const cross = (a: Complex, b: Complex, c: Complex, d: Complex, by = 1): Complex =>
    scaled(minus(times(a, b), times(c, d)), by);
  const [dp, dq] = [p, q].map((f) => scaled(minus(f[2], f[0]), ROOT15 / 3));
  const [ddp, ddq] = [p, q].map((f) => scaled(minus(plus(f[2], f[0]), scaled(f[1], 2)), 10 / 3));
  const twist = cross(p[1], dq, q[1], dp);
  const [leftP, leftQ] = [minus(scaled(p[1], -20), ddp), minus(scaled(q[1], -20), ddq)];
  const rightD = cross(q[1], ddp, p[1], ddq, 1 / 30);
  const rightP = plus(dp, scaled(times(p[1], twist), 1 / 30));
  const rightQ = minus(dq, scaled(times(q[1], twist), 1 / 30));
  const diagonal = cross(leftP, rightQ, leftQ, rightP, 1 / 240);
  const upper = plus(plus(p[1], scaled(ddp, 1 / 12)), cross(twist, rightP, leftP, rightD, 1 / 120));
  const lower = plus(plus(q[1], scaled(ddq, 1 / 12)), cross(leftQ, rightD, twist, rightQ, 1 / 120));
  const square = plus(times(diagonal, diagonal), times(upper, lower));
  const angle = squareRoot(square);
  const [rising, falling] = [exponential(angle), exponential(scaled(angle, -1))];
  const even = scaled(plus(rising, falling), 0.5);
  const odd =
    magnitude(angle) < SMALL_ANGLE
      ? plus(ONE, times(square, plus([1 / 6, 0], scaled(square, 1 / 120))))
      : over(minus(rising, falling), scaled(angle, 2));
  const skew = times(odd, diagonal);
  return [plus(even, skew), times(odd, upper), times(odd, lower), minus(even, skew)];
}

function lossy(steps: Steps, from: number, to: number, k: number): Matrix {
  const [{ data }, stride] = [steps, strideOf(steps)];
  let total = IDENTITY;
  for (let at = from; at < to;) {
    const [p, q]: Complex[][] = [[], []];
    for (let node = 0; node < 3; node++, at += stride) {
      const [M, K] = lossyCoefficients(steps, at + 2, k);
      if (!(M[0] > data[at + 1])) return BROKEN;
      p.push(over([k * data[at], 0], M));
      q.push(scaled(K, data[at] / k));
    }
    total = chained(total, lossyStep(p, q));
  }
  return total;
}

/** Over the steps numbered `from` up to `to`, at a positive `k`. An order that has broken down gives NaN. */
export function integrate(steps: Steps, k: number, from = 0, to = Infinity): Matrix {
  const size = 3 * strideOf(steps);
  return (steps.leaks > 0 ? lossy : lossless)(steps, from * size, Math.min(to * size, steps.data.length), k);
}
