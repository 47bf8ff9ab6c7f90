import { withinLimit } from '../../../input/limits.js';
import { carry, HEADROOM } from './limbs.js';
import type { Operand } from './operand.js';
import { withRoomForDoubles } from './room.js';
import { Run, Term, type Terms } from './terms.js';

/** The inner loop multiplies by this many limbs at a time, which saves trips to memory. */
const LIMBS_AT_ONCE = 3;

/** Three limbs of the coefficient of a term, and its minor part. The multipliers of a run make a linked list. */
export class Multiplier {
  /** No product with it adds more to a column than this times the largest limb. */
  readonly weight: number;

  constructor(
    readonly minor: number,
    /** The column to which `low` belongs. */
    readonly column: number,
    readonly low: number,
    readonly middle: number,
    readonly high: number,
    readonly next: Multiplier | undefined,
  ) {
    this.weight = Math.abs(low) + Math.abs(middle) + Math.abs(high);
  }
}

/** Makes the shorter factor of each product in a sum ready for the inner loop. */
export class Multipliers {
  /** The most limbs in a coefficient of the last run, once it was scaled. */
  width = 0;
  private count = 0;
  private columns: Float64Array = new Float64Array(64);

  start(): void {
    this.count = 0;
  }

  /** The multipliers of the run that starts at `r` in the runs of an operand, with its coefficients times `scale`. */
  of({ store, runs }: Operand, r: number, scale: readonly number[]): Multiplier | undefined {
    const room = store.width + scale.length + LIMBS_AT_ONCE;
    const columns = (this.columns = withRoomForDoubles(this.columns, room));
    let list: Multiplier | undefined = undefined;
    this.width = 0;
    for (let t = runs[r + Run.FROM]; t < runs[r + Run.TO]; t++) {
      const used = this.scale(store, t, scale, room);
      this.width = Math.max(this.width, used);
      this.count += room;
      for (let k = 0; k < used; k += LIMBS_AT_ONCE) {
        list = new Multiplier(store.minorOf(t), k, columns[k] | 0, columns[k + 1] | 0, columns[k + 2] | 0, list);
      }
    }
    withinLimit('columns', this.count, 'a result has too many digits in all');
    return list;
  }

  /** Puts the coefficient of term `t` times `scale` into the first `room` columns, and returns how many it needs. */
  private scale({ data, stride, width }: Terms, t: number, scale: readonly number[], room: number): number {
    const { columns } = this;
    for (let k = 0; k < room; k++) columns[k] = 0;
    for (let p = 0; p < scale.length; p++) {
      for (let q = 0; q < width; q++) columns[p + q] += scale[p] * data[t * stride + Term.LIMBS + q];
      if (p % HEADROOM === HEADROOM - 1) carry(columns, 0, room);
    }
    return carry(columns, 0, room);
  }
}
