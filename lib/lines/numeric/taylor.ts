/** Truncated Taylor series in doubles: element `k` is the k-th derivative over `k!`. A result is as long as the shorter operand. */
import type { FunctionName } from '../../input/functions.js';
import { VALUES } from '../../kernel/special-functions.js';

export type Taylor = readonly number[];

export function constant(value: number, length: number): number[] {
  const series: number[] = [];
  for (let k = 0; k < length; k++) series.push(k === 0 ? value : 0);
  return series;
}

export const variable = (at: number, length: number): Taylor => constant(at, length).fill(1, 1, 2);

export const scale = (a: Taylor, by: number): Taylor => a.map((value) => value * by);
export const shift = (a: Taylor, by: number): Taylor => a.map((value, k) => (k === 0 ? value + by : value));

export function add(a: Taylor, b: Taylor, factor = 1): Taylor {
  const sum: number[] = [];
  for (let k = 0; k < a.length && k < b.length; k++) sum.push(a[k] + factor * b[k]);
  return sum;
}

export const subtract = (a: Taylor, b: Taylor): Taylor => add(a, b, -1);
export const mean = (a: Taylor, b: Taylor): Taylor => scale(add(a, b), 0.5);

export function multiply(a: Taylor, b: Taylor): Taylor {
  const product: number[] = [];
  for (let k = 0; k < a.length && k < b.length; k++) {
    let sum = 0;
    for (let j = 0; j <= k; j++) sum += a[j] * b[k - j];
    product.push(sum);
  }
  return product;
}

export function divide(a: Taylor, b: Taylor): Taylor {
  const quotient: number[] = [];
  for (let k = 0; k < a.length && k < b.length; k++) {
    let rest = a[k];
    for (let j = 0; j < k; j++) rest -= quotient[j] * b[k - j];
    quotient.push(rest / b[0]);
  }
  return quotient;
}

export const derivative = (a: Taylor): Taylor => a.slice(1).map((value, k) => value * (k + 1));
export const integral = (a: Taylor, start: number): Taylor => [start, ...a.map((value, k) => value / (k + 1))];

export function power(a: Taylor, exponent: number): Taylor {
  if (exponent < 0) return divide(constant(1, a.length), power(a, -exponent));
  if (exponent < 2) return exponent === 0 ? constant(1, a.length) : a;
  const half = power(a, Math.floor(exponent / 2));
  return exponent % 2 === 0 ? multiply(half, half) : multiply(multiply(half, half), a);
}

/** The polynomial with the coefficients `outer`, at `inner`. */
export const compose = (outer: Taylor, inner: Taylor): Taylor =>
  outer.reduceRight((sum: Taylor, coefficient) => shift(multiply(sum, inner), coefficient), constant(0, inner.length));

/** Coefficient `k` of `f`, where `f' = slope * a'`. */
function chain(a: Taylor, slope: Taylor, k: number): number {
  let sum = 0;
  for (let j = 1; j <= k; j++) sum += j * a[j] * slope[k - j];
  return sum / k;
}

/** `f` and `g`, where `f' = g a'` and `g' = sign f a'`. */
function rotation(a: Taylor, f0: number, g0: number, sign: number): [Taylor, Taylor] {
  const [f, g] = [[f0], [g0]];
  for (let k = 1; k < a.length; k++) {
    f.push(chain(a, g, k));
    g.push(sign * chain(a, f, k));
  }
  return [f, g];
}

/** `f`, where `f' = (1 + sign f^2) a'`. */
function tangent(a: Taylor, f0: number, sign: number): Taylor {
  const f = [f0];
  for (let k = 1; k < a.length; k++) f.push(chain(a, shift(scale(multiply(f, f), sign), 1), k));
  return f;
}

/** `f`, where `f' = slopeAt(a) a'`. Its slope needs one term fewer than `f`, and a bare value needs none. */
function withSlope(a: Taylor, f0: number, slopeAt: (a: Taylor) => Taylor): Taylor {
  const f = [f0];
  const slope = a.length > 1 ? slopeAt(a.slice(0, -1)) : [];
  for (let k = 1; k < a.length; k++) f.push(chain(a, slope, k));
  return f;
}

const gaussian = (a: Taylor): Taylor => scale(TAYLOR.exp(scale(multiply(a, a), -1)), 2 / Math.sqrt(Math.PI));

export const TAYLOR: Record<FunctionName, (a: Taylor) => Taylor> = {
  exp: (a) => {
    const f = [Math.exp(a[0])];
    for (let k = 1; k < a.length; k++) f.push(chain(a, f, k));
    return f;
  },
  sin: (a) => rotation(a, Math.sin(a[0]), Math.cos(a[0]), -1)[0],
  cos: (a) => rotation(a, Math.sin(a[0]), Math.cos(a[0]), -1)[1],
  sinh: (a) => rotation(a, Math.sinh(a[0]), Math.cosh(a[0]), 1)[0],
  cosh: (a) => rotation(a, Math.sinh(a[0]), Math.cosh(a[0]), 1)[1],
  tan: (a) => tangent(a, Math.tan(a[0]), 1),
  tanh: (a) => tangent(a, Math.tanh(a[0]), -1),
  log: (a) => withSlope(a, Math.log(a[0]), (u) => power(u, -1)),
  atan: (a) => withSlope(a, Math.atan(a[0]), (u) => power(shift(multiply(u, u), 1), -1)),
  erf: (a) => withSlope(a, VALUES.erf(a[0]), gaussian),
  sqrt: (a) => {
    const root = [Math.sqrt(a[0])];
    for (let k = 1; k < a.length; k++) {
      let rest = a[k];
      for (let j = 1; j < k; j++) rest -= root[j] * root[k - j];
      root.push(rest === 0 ? 0 : rest / (2 * root[0]));
    }
    return root;
  },
};

/** The value and its derivatives. With `speed`, they are taken by the variable whose rate that is. */
export function jetOf(f: Taylor, speed?: Taylor): number[] {
  const jet: number[] = [];
  for (; f.length > 0; f = speed ? divide(derivative(f), speed) : derivative(f)) jet.push(f[0]);
  return jet;
}
