import type { FunctionName } from '../../input/functions.js';
import { abs, floorRoot, type Rational } from '../../input/rational.js';

/** A formula has no value at the point that was tried. */
export class NoValue extends Error {}

/** Past this, `exp` and `sin` would take too long. */
const LARGEST_ARGUMENT = 2000n;

/** Real numbers to any precision, as whole multiples of `2^-bits`. */
export class Reals {
  readonly one: bigint;
  private readonly bits: bigint;

  constructor(digits: number) {
    this.bits = BigInt(Math.ceil((digits * 10) / 3));
    this.one = 1n << this.bits;
  }

  of({ num, den }: Rational): bigint {
    return (num << this.bits) / den;
  }

  times(a: bigint, b: bigint): bigint {
    return (a * b) >> this.bits;
  }

  over(a: bigint, b: bigint): bigint {
    if (b === 0n) throw new NoValue();
    return (a << this.bits) / b;
  }

  power(base: bigint, exponent: number): bigint {
    if (exponent < 0) return this.power(this.over(this.one, base), -exponent);
    if (exponent < 2) return exponent === 0 ? this.one : base;
    return this.times(this.power(this.times(base, base), exponent >> 1), exponent % 2 ? base : this.one);
  }

  /** The decimal logarithm of the size, which a double can hold where the number itself would underflow. */
  magnitude(x: bigint): number {
    const dropped = Math.max(0, abs(x).toString(2).length - 60);
    return Math.log10(Number(abs(x) >> BigInt(dropped))) + (dropped - Number(this.bits)) * Math.log10(2);
  }

  /** The sum of the terms, where term `k` is the one before times `x` times the fraction `ratio(k)`. */
  private series(first: bigint, x: bigint, ratio: (k: bigint) => [bigint, bigint]): bigint {
    let sum = 0n;
    for (let [term, k] = [first, 1n]; abs(term) > 1n; k++) {
      sum += term;
      const [top, bottom] = ratio(k);
      term = (this.times(term, x) * top) / bottom;
    }
    return sum;
  }

  get pi(): bigint {
    return 4n * this.call('atan', this.one);
  }

  call(name: FunctionName, x: bigint): bigint {
    const { one } = this;
    const square = this.times(x, x);
    const isLarge = abs(x) > one / 4n;
    // Here exp(-x^2) is below the last bit.
    if (name === 'erf' && square > this.bits * one) return x < 0n ? -one : one;
    if (name !== 'sqrt' && name !== 'log' && name !== 'atan' && abs(x) > LARGEST_ARGUMENT * one) throw new NoValue();
    switch (name) {
      case 'sqrt':
        if (x < 0n) throw new NoValue();
        return floorRoot(x << this.bits);
      case 'exp':
        return isLarge ? this.power(this.call('exp', x / 2n), 2) : this.series(one, x, (k) => [1n, k]);
      case 'log': {
        // Of the size, as the rules take it: log(u*v) is log(u) + log(v) whatever their signs.
        if (x === 0n) throw new NoValue();
        const u = this.over(abs(x) - one, abs(x) + one);
        if (abs(u) > one / 16n) return 2n * this.call('log', this.call('sqrt', abs(x)));
        return this.series(2n * u, this.times(u, u), (k) => [2n * k - 1n, 2n * k + 1n]);
      }
      case 'sin': {
        if (!isLarge) return this.series(x, -square, (k) => [1n, 2n * k * (2n * k + 1n)]);
        const third = this.call('sin', x / 3n);
        return 3n * third - 4n * this.power(third, 3);
      }
      case 'cos':
        return one - 2n * this.power(this.call('sin', x / 2n), 2);
      case 'tan':
        return this.over(this.call('sin', x), this.call('cos', x));
      case 'sinh':
        return (this.call('exp', x) - this.call('exp', -x)) / 2n;
      case 'cosh':
        return (this.call('exp', x) + this.call('exp', -x)) / 2n;
      case 'tanh':
        return this.over(this.call('sinh', x), this.call('cosh', x));
      case 'atan':
        if (isLarge) return 2n * this.call('atan', this.over(x, one + this.call('sqrt', one + square)));
        return this.series(x, -square, (k) => [2n * k - 1n, 2n * k + 1n]);
      case 'erf': {
        const sum = this.series(2n * x, square, (k) => [2n, 2n * k + 1n]);
        return this.over(sum, this.times(this.call('exp', square), this.call('sqrt', this.pi)));
      }
    }
  }
}
