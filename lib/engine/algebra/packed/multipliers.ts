import { withinLimit } from '../../../input/limits.js';
import { carry, HEADROOM, LIMBS_AT_ONCE } from './limbs.js';
import { withRoomForDoubles } from './room.js';
import { Term, type Terms } from './terms.js';

/** The record of a multiplier. */
export const enum Multiplier {
  /** The number of its minor part. */
  MINOR,
  /** The column to which the lowest limb belongs. */
  COLUMN,
  LOW,
  MIDDLE,
  HIGH,
  LENGTH,
}

/**
 * The shorter factor of each product in a sum, made ready for the inner loop. Its coefficients are brought to the
 * denominator of the sum, and a long one is cut into several multipliers.
 */
export class Multipliers {
  data: Float64Array = new Float64Array(256);
  /** Where the next record will start. */
  end = 0;
  private columns: Float64Array = new Float64Array(64);

  /** Appends the terms of `store` from `from` up to `to`, times `scale`. Returns the most limbs that one needed. */
  append({ data: source, stride, width, minors }: Terms, from: number, to: number, scale: readonly number[]): number {
    const room = width + scale.length + LIMBS_AT_ONCE;
    const most = this.end + (to - from) * Math.ceil(room / LIMBS_AT_ONCE) * Multiplier.LENGTH;
    if (most > this.data.length || room > this.columns.length) this.makeRoom(most, room);
    const { data, columns } = this;
    let widest = 0;
    for (let term = from * stride; term < to * stride; term += stride) {
      for (let k = 0; k < room; k++) columns[k] = 0;
      for (let p = 0; p < scale.length; p++) {
        for (let q = 0; q < width; q++) columns[p + q] += scale[p] * source[term + Term.LIMBS + q];
        if (p % HEADROOM === HEADROOM - 1) carry(columns, 0, room);
      }
      const used = carry(columns, 0, room);
      widest = Math.max(widest, used);
      for (let column = 0; column < used; column += LIMBS_AT_ONCE, this.end += Multiplier.LENGTH) {
        data[this.end + Multiplier.MINOR] = minors[source[term + Term.MINOR]];
        data[this.end + Multiplier.COLUMN] = column;
        for (let k = 0; k < LIMBS_AT_ONCE; k++) data[this.end + Multiplier.LOW + k] = columns[column + k];
      }
    }
    return widest;
  }

  private makeRoom(length: number, columns: number): void {
    withinLimit('columns', length, 'a result has too many digits in all');
    this.data = withRoomForDoubles(this.data, length);
    this.columns = withRoomForDoubles(this.columns, columns);
  }
}
