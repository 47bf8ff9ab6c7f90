import { withinLimit } from '../../../input/limits.js';
import type { Draft } from './draft.js';
import { IndexSet } from './index-set.js';
import { carry, MOST_WEIGHT } from './limbs.js';
import type { ProductCache } from './monomial-products.js';
import { withRoomForDoubles } from './room.js';
import { Task, type Schedule } from './schedule.js';
import { Term } from './terms.js';

/** The record of a row. */
const enum Row {
  /** The weight of all the multipliers that it has taken since the last carry. */
  LOAD,
  /** The columns of the sum, from here on. */
  COLUMNS,
}

/**
 * The inner loop of every derivation. It adds up the products that have one major part, as long multiplication does, in
 * one row of columns for each minor part. So few rows are in use at a time that they stay in the CPU's cache.
 */
export class RunSum {
  private readonly minors = new IndexSet();
  private rows: Float64Array = new Float64Array(256);
  private rowLength = 0;

  start(columns: number): void {
    this.rowLength = Row.COLUMNS + columns;
  }

  /** Starts afresh, and does the list of tasks that begins at `head`. Returns the count of term products. */
  add({ tasks, batches }: Schedule, head: number, products: ProductCache): number {
    const { minors, rowLength } = this;
    minors.clear();
    let count = 0;
    for (let task = head; task >= 0; task = tasks[task + Task.NEXT]) {
      const { store, lists, choices } = batches[tasks[task + Task.BATCH]];
      const { data, stride } = store;
      const to = tasks[task + Task.TO] * stride;
      for (let term = tasks[task + Task.FROM] * stride; term < to; term += stride) {
        const own = data[term + Term.MINOR];
        for (let by = lists[choices === undefined ? 0 : choices[own]]; by !== undefined; by = by.next) {
          const minor = products.times(by.minor, store.minors[own]);
          const index = minors.indexOf(minor);
          const row = index < 0 ? this.newRow(minor) : index * rowLength;
          const { rows } = this;
          if ((rows[row + Row.LOAD] += by.weight) > MOST_WEIGHT) this.carryRow(row, by.weight);
          const { column, low, middle, high } = by;
          let at = row + Row.COLUMNS + column;
          // V8 takes -0 for a double. From 0 it would compile these products for integers first, and then again.
          let last = -0;
          let beforeLast = -0;
          for (let k = term + Term.LIMBS; k < term + stride; k++) {
            const limb = data[k];
            rows[at++] += low * limb + middle * last + high * beforeLast;
            beforeLast = last;
            last = limb;
          }
          rows[at] += middle * last + high * beforeLast;
          rows[at + 1] += high * last;
          if (column === 0) count++;
        }
      }
    }
    return count;
  }

  /** Hands over the rows that are not zero, as terms with the major part `major`. */
  finish(major: number, draft: Draft): void {
    const { rows, rowLength, minors } = this;
    for (let index = 0; index < minors.size; index++) {
      const from = index * rowLength + Row.COLUMNS;
      const used = carry(rows, from, (index + 1) * rowLength);
      if (used > 0) draft.add(minors.members[index], rows, from, used);
    }
    draft.endRun(major);
  }

  private newRow(minor: number): number {
    const row = this.minors.add(minor) * this.rowLength;
    const end = row + this.rowLength;
    if (end > this.rows.length) this.makeRoom(end);
    for (let at = row; at < end; at++) this.rows[at] = 0;
    return row;
  }

  private makeRoom(length: number): void {
    withinLimit('terms', this.minors.size, 'a result has too many terms');
    withinLimit('columns', length, 'a result has too many digits in all');
    this.rows = withRoomForDoubles(this.rows, length);
  }

  /** Makes room in a row for the product that is about to be added. */
  private carryRow(row: number, weight: number): void {
    carry(this.rows, row + Row.COLUMNS, row + this.rowLength);
    this.rows[row + Row.LOAD] = weight;
  }
}
