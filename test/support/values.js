import { Point } from '../../lib/engine/verify/point.ts';
import { Reals } from '../../lib/engine/verify/reals.ts';

const reals = new Reals(80);
const SCALE = 2 ** 60;

class Given extends Point {
  constructor(values) {
    super(reals);
    this.values = values;
  }

  jet(name, order) {
    const value = this.values[name + "'".repeat(order)] ?? (order > 0 ? 0 : undefined);
    if (value === undefined) throw new Error(`no value for ${name}`);
    return reals.of({ num: BigInt(Math.round(value * SCALE)), den: BigInt(SCALE) });
  }
}

/** A polynomial as a double, for `values` such as `{ a: 1, "a'": 0.2 }`. A derivative that is not given is 0. */
export const valueOf = (poly, values) => Number((new Given(values).polynomial(poly) << 120n) / reals.one) / 2 ** 120;
