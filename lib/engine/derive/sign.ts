/** Which way round a map, a gap or a length is. The normal form cannot tell: it writes 1/(2 - cos z) as -1/(cos z - 2). */
import type { Expr } from '../../input/expression.js';
import { exactQuotient } from '../algebra/gcd.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly, Power, Term } from '../algebra/poly.js';
import { Substitution } from '../algebra/substitution.js';
import { Point, seededSize, seededValue } from '../verify/point.js';
import { NoValue, Reals } from '../verify/reals.js';
import type { Frame } from './frame.js';

export type Sign = 1 | -1;

/** Enough that a formula of either sign, such as `b - 20`, is negative at all of them less than once in a billion. */
const SAMPLES = 48;

/** A value within half of these digits of zero may be rounding, and tells nothing. */
const DIGITS = 120;

class Sample extends Point {
  private readonly known = new Map<Generator, bigint>();

  constructor(
    reals: Reals,
    private readonly value: (name: string, order: number, at: Sample) => bigint,
  ) {
    super(reals);
  }

  jet(name: string, order: number): bigint {
    return this.value(name, order, this);
  }

  /** The numbers are fixed-point, so a term that multiplies the huge by the tiny would lose all its digits. */
  override polynomial(poly: Poly): bigint {
    const decades = ([generator, exponent]: Power): number => {
      const value = this.generator(generator);
      return value === 0n ? 0 : Math.abs(exponent * this.reals.magnitude(value));
    };
    const isExtreme = ({ powers }: Term): boolean =>
      powers.reduce((sum, power) => sum + decades(power), 0) > DIGITS / 2;
    if (poly.terms().some(isExtreme)) throw new NoValue();
    return super.polynomial(poly);
  }

  protected override generator(generator: Generator): bigint {
    const value = this.known.get(generator) ?? super.generator(generator);
    this.known.set(generator, value);
    return value;
  }

  protected prime(): bigint {
    throw new NoValue();
  }
}

const anglesIn = (poly: Poly): Generator[] =>
  poly.generators().flatMap((generator) => {
    if (generator.kind === 'sum') return anglesIn(generator.value);
    if (generator.kind !== 'call') return [];
    return ['sin', 'cos'].includes(generator.name) ? [...generator.leaves] : generator.args.flatMap(anglesIn);
  });

/** A positive number of any size, or one under a radian for an angle. */
const drawn = (reals: Reals, seed: number, name: string, isAngle: boolean): bigint =>
  isAngle ? seededValue(reals, seed, name) - (3n * reals.one) / 10n : seededSize(reals, seed, name);

/**
 * The sign that `poly` has half way between `walls`, if it is the same for all positive values of the functions and
 * constants and of the coordinate along the line, and for all acute angles.
 */
export function signOf(frame: Frame, poly: Poly, walls: readonly [Poly, Poly]): Sign | undefined {
  if (poly.constant) return poly.size === 0 ? undefined : poly.constant.num < 0n ? -1 : 1;
  const reals = new Reals(DIGITS);
  const angles = new Set(anglesIn(poly).map(({ key }) => key));
  const signs = new Set<Sign>();
  for (let seed = 0; seed < SAMPLES && signs.size < 2; seed++) {
    const sample = new Sample(reals, (name, order, at) =>
      name === frame.s.key
        ? (at.polynomial(walls[0]) + at.polynomial(walls[1])) / 2n
        : drawn(reals, seed, `${name} ${order}`, order === 0 && angles.has(name)),
    );
    try {
      const value = sample.polynomial(poly);
      if (value * value > reals.one) signs.add(value < 0n ? -1 : 1);
    } catch (error) {
      if (!(error instanceof NoValue)) throw error;
    }
  }
  return signs.size === 1 ? [...signs][0] : undefined;
}

const sumsIn = (expr: Expr): Expr[] =>
  'args' in expr ? [...(expr.kind === 'sum' ? [expr] : []), ...expr.args.flatMap(sumsIn)] : [];

/** A sum that the geometry's file holds, such as `1 - k*s`, is taken to be positive as it is written. */
function writtenSign(frame: Frame, poly: Poly, walls: readonly [Poly, Poly]): Sign | undefined {
  const { map, weight, layers } = frame.geometry;
  const formulas = [
    map.x,
    map.z,
    ...(weight ? [weight] : []),
    ...layers.flatMap((layer) => Object.values({ ...layer })),
  ];
  const trueSize = Substitution.of(frame.eta, frame.ring.one);
  const ratio = formulas
    .flatMap(({ expr, place }) => sumsIn(expr).map((sum) => trueSize.apply(frame.lower({ expr: sum, place }))))
    .map((sum) => exactQuotient(sum, poly))
    .find((quotient) => quotient?.size === 1);
  return ratio && signOf(frame, ratio, walls);
}

/** Whether a factor that is nowhere zero in the section is negative there, by the first of these signs that is clear. */
export function isNegativeIn(frame: Frame, poly: Poly, walls: readonly [Poly, Poly]): boolean {
  const on = (s: Poly): Sign | undefined => signOf(frame, poly, [s, s]);
  return (signOf(frame, poly, walls) ?? on(walls[0]) ?? writtenSign(frame, poly, walls) ?? on(frame.ring.zero)) === -1;
}
