import { withinLimit } from '../../../input/limits.js';
import { doublesWithCapacity } from './capacity.js';
import { IndexSet } from './index-set.js';
import { carry, MOST_LOAD } from './limbs.js';
import type { ProductCache } from './monomial-products.js';
import type { Multiplier } from './multipliers.js';
import type { ResultBuilder } from './result-builder.js';
import { Task, type Schedule } from './schedule.js';
import { Term, type Terms } from './terms.js';

/** The record of a row, in which the coefficient of one term of the result is added up. */
const enum Row {
  /** The load on its columns since they were last carried. See `MOST_LOAD`. */
  LOAD,
  /** The columns, from here to the end of the record. */
  COLUMNS,
}

/**
 * The inner loop of every derivation. It adds up one run of the result, in a table with a row for each minor part. A
 * run has few terms, so the table stays in the CPU's cache.
 */
export class RunSum {
  /** The minor parts met in this run. The index of a part is also that of its row. */
  private readonly minors = new IndexSet();
  private rows: Float64Array = new Float64Array(256);
  private rowLength = 0;

  /** Begins a sum whose coefficients fit in this many columns. */
  start(columns: number): void {
    this.rowLength = Row.COLUMNS + columns;
  }

  /** Empties the table, and does the list of tasks that begins at `head`. Returns the count of term products. */
  add({ tasks, batches }: Schedule, head: number, products: ProductCache): number {
    this.minors.clear();
    let count = 0;
    for (let task = head; task >= 0; task = tasks[task + Task.NEXT]) {
      const { store, lists, pieceOfMinor } = batches[tasks[task + Task.BATCH]];
      const to = tasks[task + Task.TO];
      for (let from = tasks[task + Task.FROM]; from < to;) {
        // A piecewise factor has a list of multipliers for each term. Otherwise the whole run shares one.
        const end = pieceOfMinor === undefined ? to : from + 1;
        const list = pieceOfMinor === undefined ? 0 : pieceOfMinor[store.data[from * store.stride + Term.MINOR]];
        for (let by = lists[list]; by !== undefined; by = by.next) {
          this.addProducts(by, store, from, end, products);
          if (by.column === 0) count += end - from;
        }
        from = end;
      }
    }
    return count;
  }

  /** Adds to the table the product of one multiplier with each term of `store` from `from` up to `to`. */
  private addProducts(by: Multiplier, store: Terms, from: number, to: number, products: ProductCache): void {
    const { minors, rowLength } = this;
    const { data, stride, minors: ownMinors } = store;
    const { minor: byMinor, column, low, middle, high, load } = by;
    for (let term = from * stride; term < to * stride; term += stride) {
      const minor = products.times(byMinor, ownMinors[data[term + Term.MINOR]]);
      const index = minors.indexOf(minor);
      const row = index < 0 ? this.newRow(minor) : index * rowLength;
      const { rows } = this;
      if ((rows[row + Row.LOAD] += load) > MOST_LOAD) this.carryRow(row, load);
      let at = row + Row.COLUMNS + column;
      // Long multiplication: a column takes `low` times this limb, and `middle` and `high` times the two limbs before.
      // Those start as -0, which V8 stores as a double. With 0 it would compile the loop for integers, and then again.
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
    }
  }

  /** Adds the rows that are not zero to the result, as a run with this major part. */
  finish(major: number, result: ResultBuilder): void {
    const { rows, rowLength, minors } = this;
    for (let index = 0; index < minors.size; index++) {
      const from = index * rowLength + Row.COLUMNS;
      const used = carry(rows, from, (index + 1) * rowLength);
      if (used > 0) result.addTerm(minors.members[index], rows, from, used);
    }
    result.endRun(major);
  }

  private newRow(minor: number): number {
    const row = this.minors.add(minor) * this.rowLength;
    const end = row + this.rowLength;
    if (end > this.rows.length) this.grow(end);
    for (let at = row; at < end; at++) this.rows[at] = 0;
    return row;
  }

  private grow(length: number): void {
    withinLimit('terms', this.minors.size, 'a result has too many terms');
    withinLimit('columns', length, 'a result has too many digits in all');
    this.rows = doublesWithCapacity(this.rows, length);
  }

  /** Carries a full row. Its load is then only that of the product which is about to be added. */
  private carryRow(row: number, load: number): void {
    carry(this.rows, row + Row.COLUMNS, row + this.rowLength);
    this.rows[row + Row.LOAD] = load;
  }
}
