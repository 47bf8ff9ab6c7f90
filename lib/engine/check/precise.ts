/** The value of a polynomial at a point, to as many digits as it takes to tell it from zero. */
import { isFunctionName } from '../../input/functions.js';
import { abs } from '../../input/rational.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import { Point } from '../verify/point.js';
import { NoValue, Reals } from '../verify/reals.js';
import { generatorsIn, isFree, type Sample } from './sample.js';

/** What is zero to this many digits counts as zero. */
export const DIGITS = 100;
/** Digits that rounding may take from a result. */
const GUARD = 30;
/** A point that needs more working digits than this, for the sake of an exponential, is passed over. */
const MOST_FOR_EXPONENTIALS = 400;
/** Two readings of one number differ by less than this in their logarithms; rounding errors do not. */
const STEADY = 1e-9;

class PrecisePoint extends Point {
  constructor(
    digits: number,
    private readonly sample: Sample,
  ) {
    super(new Reals(digits));
  }

  jet(): bigint {
    throw new NoValue();
  }

  protected prime(): bigint {
    throw new NoValue();
  }

  protected override generator(generator: Generator): bigint {
    if (generator.kind === 'sum') return this.polynomial(generator.value);
    if (generator.kind === 'call' && isFunctionName(generator.name))
      return this.reals.call(generator.name, this.polynomial(generator.args[0]));
    if (!isFree(generator)) return this.reals.pi;
    const [mantissa, exponent] = this.sample.of(generator).toExponential().split('e');
    const shift = Number(exponent) - (mantissa.split('.')[1] ?? '').length;
    const [num, scale] = [BigInt(mantissa.replace('.', '')), 10n ** BigInt(Math.abs(shift))];
    return this.reals.of(shift < 0 ? { num, den: scale } : { num: num * scale, den: 1n });
  }
}

/** The digits to carry, so that no long number, small name or decaying exponential hides below the last one. */
function digitsFor(poly: Poly, sample: Sample): number | undefined {
  const generators = generatorsIn([poly]);
  const calls = generators.flatMap((generator) => (generator.kind === 'call' ? [generator] : []));
  const largest = (sizes: number[]): number => sizes.reduce((a, b) => Math.max(a, b), 0);
  const numbers = [poly, ...calls.flatMap(({ args }) => args)].flatMap((each) => [
    ...each.numerators,
    each.denominator,
  ]);
  const growth = calls.map(({ name, args }) => {
    const power = name === 'erf' ? 2 : ['exp', 'sinh', 'cosh'].includes(name) ? 1 : 0;
    return (2 * Math.abs(sample.value(args[0])) ** power) / Math.LN10;
  });
  if (!(largest(growth) < MOST_FOR_EXPONENTIALS)) return undefined;
  const decades = largest(generators.filter(isFree).map((name) => Math.abs(Math.log10(Math.abs(sample.of(name))))));
  // Twice a number's length and four times a name's decades cover the low terms of a function's series.
  const extra = 2 * largest(numbers.map((n) => abs(n).toString().length)) + 4 * decades + largest(growth);
  return Math.ceil(DIGITS + GUARD + extra);
}

/** A number as its sign and the decimal logarithm of its size, which may be too small for a double. */
export interface Reading {
  readonly sign: -1 | 0 | 1;
  readonly magnitude: number;
}

const ZERO: Reading = { sign: 0, magnitude: -Infinity };

/** The value at a point, if it can be told. It is not zero only if it stays the same at twice the digits. */
export function readingAt(poly: Poly, sample: Sample): Reading | undefined {
  const digits = digitsFor(poly, sample);
  if (digits === undefined) return undefined;
  const at = (precision: number): Reading => {
    const point = new PrecisePoint(precision, sample);
    const value = point.polynomial(poly);
    return { sign: value < 0n ? -1 : 1, magnitude: point.reals.magnitude(value) };
  };
  try {
    const rough = at(digits);
    if (rough.magnitude < GUARD - digits) return ZERO;
    const fine = at(2 * digits);
    if (Math.abs(fine.magnitude - rough.magnitude) < STEADY) return fine;
    return fine.magnitude < GUARD - digits ? ZERO : undefined;
  } catch (error) {
    if (error instanceof NoValue) return undefined;
    throw error;
  }
}
