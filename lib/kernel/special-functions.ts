import type { FunctionName } from '../input/functions.js';

/** From the series of `erf(x) exp(x^2)`, whose terms are all positive. Past 6 it is 1 to the last digit. */
function erf(x: number): number {
  if (Math.abs(x) > 6) return Math.sign(x);
  let sum = 1;
  for (let i = 20 + Math.ceil(17 * Math.abs(x)); i > 0; i--) sum = 1 + (sum * 2 * x * x) / (2 * i + 1);
  return (2 / Math.sqrt(Math.PI)) * x * Math.exp(-x * x) * sum;
}

const { sqrt, exp, log, sin, cos, tan, sinh, cosh, tanh, atan } = Math;

export const VALUES: Record<FunctionName, (x: number) => number> = {
  ...{ sqrt, exp, log, sin, cos, tan },
  ...{ sinh, cosh, tanh, atan, erf },
};

/** The sum over `i` of `x^i first!/(first + step i)!`, for a step of 1 or 2. */
export function tail(first: number, step: number, x: number): number {
  let sum = 1;
  for (let i = 20 + Math.ceil(3 * Math.min(Math.abs(x), 300)); i > 0; i--) {
    const last = first + step * i;
    sum = 1 + (sum * x) / (step === 1 ? last : last * (last - 1));
  }
  return sum;
}

/**
 * The sum over `i` of `x^i first/(first + step i)`, by Gauss's continued fraction. For `x` from -2 to 2/3 each of its 40
 * levels gains a factor of 3.7 or more.
 */
export function logTail(first: number, step: number, x: number): number {
  let rest = 1;
  for (let i = 19; i >= 0; i--) {
    const c = first / step + i;
    rest = 1 - (x * (i + 1) ** 2) / ((c + i + 1) * (c + i + 2) * rest);
    rest = 1 - (x * c ** 2) / ((c + i) * (c + i + 1) * rest);
  }
  return 1 / rest;
}
