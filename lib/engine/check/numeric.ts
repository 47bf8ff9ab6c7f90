/** The normal form does not know every identity of roots and angles, so a difference that holds calls is also sampled. */
import { isFunctionName } from '../../input/functions.js';
import type { Expr } from '../../input/expression.js';
import type { Poly } from '../algebra/poly.js';
import { unparse } from '../../input/unparse.js';
import { Point, seededValue } from '../verify/point.js';
import { NoValue, Reals } from '../verify/reals.js';

export const NUMERIC = { digits: 100, points: 5 };
const TRIES = 60;

/** Every name lies between 0.2 and 0.9. A function that has no values here, such as `hankel`, is one more name. */
class Sample extends Point {
  constructor(
    reals: Reals,
    private readonly seed: number,
  ) {
    super(reals);
  }

  jet(name: string, order: number): bigint {
    return (seededValue(this.reals, this.seed, `${name} ${order}`) * 69n) / 100n;
  }

  protected prime(): bigint {
    throw new NoValue();
  }

  override formula(expr: Expr): bigint {
    return expr.kind === 'call' && !isFunctionName(expr.name) ? this.jet(unparse(expr), 0) : super.formula(expr);
  }
}

/** Whether the terms cancel to the stated digits at every point. It is relative, so a tiny coefficient cannot pass. */
export function vanishesAtSamples(difference: Poly): boolean {
  if (!difference.ring.generators.some(({ kind }) => kind === 'call')) return false;
  const bare = difference.without(difference.content());
  const largest = bare.numerators.reduce((most, c) => Math.max(most, c.toString().length), 0);
  const reals = new Reals(2 * NUMERIC.digits + 2 * largest);
  let agreed = 0;
  for (let seed = 0; seed < TRIES && agreed < NUMERIC.points; seed++) {
    try {
      if (reals.magnitude(new Sample(reals, seed).polynomial(bare)) > -NUMERIC.digits) return false;
      agreed++;
    } catch (error) {
      if (!(error instanceof NoValue)) throw error;
    }
  }
  return agreed === NUMERIC.points;
}
