/** Which way round a map, a gap or a length is. The normal form cannot tell: it writes 1/(2 - cos z) as -1/(cos z - 2). */
import type { Expr } from '../../input/expression.js';
import { exactQuotient } from '../algebra/gcd.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import { Substitution } from '../algebra/substitution.js';
import { Point, seededValue } from '../verify/point.js';
import { NoValue, Reals } from '../verify/reals.js';
import type { Frame } from './frame.js';

export type Sign = 1 | -1;

/** Enough that a formula of either sign, such as `b - a`, is negative at all of them once in millions. */
const SAMPLES = 24;
const DIGITS = 40;

/** Raised to this power, the seeded values of 0.3 to 1.3 spread from 0.0007 to 5, and three times that reaches 14. */
const SPREAD = 6;

/** Eta, an angle and the coordinate along the line are divided by this: they are taken near the start of their range. */
const NEAR_ZERO = 1000n;

class Sample extends Point {
  constructor(
    reals: Reals,
    private readonly value: (name: string, order: number, at: Sample) => bigint,
  ) {
    super(reals);
  }

  jet(name: string, order: number): bigint {
    return this.value(name, order, this);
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

/**
 * The sign that `poly` has at the start of the line, half way between `walls`, whatever positive values the functions
 * and constants take. Nothing, if it can have either.
 */
export function signOf(frame: Frame, poly: Poly, walls: readonly [Poly, Poly]): Sign | undefined {
  const reals = new Reals(DIGITS);
  const small = new Set([frame.eta, frame.z, ...anglesIn(poly)].map(({ key }) => key));
  const signs = new Set<Sign>();
  for (let seed = 0; seed < SAMPLES && signs.size < 2; seed++) {
    const sample = new Sample(reals, (name, order, at) => {
      if (name === frame.s.key) return (at.polynomial(walls[0]) + at.polynomial(walls[1])) / 2n;
      const size = 3n * reals.power(seededValue(reals, seed, `${name} ${order}`), SPREAD);
      return order === 0 && small.has(name) ? size / NEAR_ZERO : size;
    });
    try {
      const value = sample.polynomial(poly);
      if (value !== 0n) signs.add(value < 0n ? -1 : 1);
    } catch (error) {
      if (!(error instanceof NoValue)) throw error;
    }
  }
  return signs.size === 1 ? [...signs][0] : undefined;
}

const sumsIn = (expr: Expr): Expr[] =>
  'args' in expr ? [...(expr.kind === 'sum' ? [expr] : []), ...expr.args.flatMap(sumsIn)] : [];

/**
 * Whether a factor that is nowhere zero in the section is negative there. Where its values in the middle and on the lower
 * wall do not tell, a sum that the geometry's file holds, such as `1 - k*s`, is taken to be positive as it is written.
 */
export function isNegativeIn(frame: Frame, poly: Poly, walls: readonly [Poly, Poly]): boolean {
  const sign = signOf(frame, poly, walls) ?? signOf(frame, poly, [walls[0], walls[0]]);
  if (sign) return sign < 0;
  const { map, weight, layers } = frame.geometry;
  const formulas = [
    map.x,
    map.z,
    ...(weight ? [weight] : []),
    ...layers.flatMap((layer) => Object.values({ ...layer })),
  ];
  const trueSize = Substitution.of(frame.eta, frame.ring.one);
  return formulas.some(({ expr, place }) =>
    sumsIn(expr).some((sum) => {
      const ratio = exactQuotient(trueSize.apply(frame.lower({ expr: sum, place })), poly);
      return ratio?.size === 1 && signOf(frame, ratio, walls) === -1;
    }),
  );
}
