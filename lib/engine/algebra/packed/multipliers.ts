import { withinLimit } from '../../../input/limits.js';
import { doublesWithCapacity } from './capacity.js';
import { carry, HEADROOM } from './limbs.js';
import type { Operand } from './operand.js';
import { Run, Term, type Terms } from './terms.js';

/** The inner loop multiplies by this many limbs at a time, which saves trips to memory. */
const LIMBS_AT_ONCE = 3;

/**
 * A term of the shorter factor of a product, in the form that the inner loop wants: the id of its minor part, and three
 * limbs of its coefficient. A longer coefficient takes several multipliers. Those of one run make a linked list.
 */
export class Multiplier {
  /** What one product with it adds to the load on a column. See `MOST_LOAD`. */
  readonly load: number;

  constructor(
    readonly minor: number,
    /** The place of `low` in the whole coefficient: 0, 3, 6 and so on. */
    readonly column: number,
    readonly low: number,
    readonly middle: number,
    readonly high: number,
    readonly next: Multiplier | undefined,
  ) {
    this.load = Math.abs(low) + Math.abs(middle) + Math.abs(high);
  }
}

/** Turns runs of terms into lists of multipliers. */
export class MultiplierBuilder {
  /** The most limbs in a coefficient of the last run, once it was scaled. */
  width = 0;
  /** The limbs made for this sum so far, which are limited to bound its memory. */
  private limbsMade = 0;
  private columns: Float64Array = new Float64Array(64);

  start(): void {
    this.limbsMade = 0;
  }

  /** The list for the run at offset `r` of an operand, with each coefficient multiplied by the limbs `scale`. */
  listFor({ store, runs }: Operand, r: number, scale: readonly number[]): Multiplier | undefined {
    const capacity = store.width + scale.length + LIMBS_AT_ONCE;
    const columns = (this.columns = doublesWithCapacity(this.columns, capacity));
    let list: Multiplier | undefined = undefined;
    this.width = 0;
    for (let t = runs[r + Run.FROM]; t < runs[r + Run.TO]; t++) {
      const used = this.scaleCoefficient(store, t, scale, capacity);
      this.width = Math.max(this.width, used);
      this.limbsMade += capacity;
      for (let k = 0; k < used; k += LIMBS_AT_ONCE) {
        list = new Multiplier(store.minorOf(t), k, columns[k] | 0, columns[k + 1] | 0, columns[k + 2] | 0, list);
      }
    }
    withinLimit('columns', this.limbsMade, 'a result has too many digits in all');
    return list;
  }

  /** Puts term `t`'s coefficient times `scale` into the first `capacity` columns, and returns how many it uses. */
  private scaleCoefficient(
    { data, stride, width }: Terms,
    t: number,
    scale: readonly number[],
    capacity: number,
  ): number {
    const { columns } = this;
    for (let k = 0; k < capacity; k++) columns[k] = 0;
    for (let p = 0; p < scale.length; p++) {
      for (let q = 0; q < width; q++) columns[p + q] += scale[p] * data[t * stride + Term.LIMBS + q];
      if (p % HEADROOM === HEADROOM - 1) carry(columns, 0, capacity);
    }
    return carry(columns, 0, capacity);
  }
}
