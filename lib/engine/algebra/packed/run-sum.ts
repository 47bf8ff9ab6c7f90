import { withinLimit } from '../../../input/limits.js';
import { doublesWithCapacity } from './capacity.js';
import { IndexSet } from './index-set.js';
import { carry, MOST_LOAD } from './limbs.js';
import type { ProductCache } from './monomial-products.js';
import type { ResultBuilder } from './result-builder.js';
import { Task, type Batch, type Schedule } from './schedule.js';
import { Term } from './terms.js';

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

  /** Empties the table, and does the tasks for major part `index`. Returns the count of term products. */
  add({ tasks, batches, ends }: Schedule, index: number, products: ProductCache): number {
    this.minors.clear();
    let count = 0;
    for (let task = index === 0 ? 0 : ends[index - 1]; task < ends[index]; task += Task.LENGTH) {
      const batch = batches[tasks[task + Task.BATCH]];
      count += this.addTask(batch, tasks[task + Task.FROM], tasks[task + Task.TO], products);
    }
    return count;
  }

  /** Multiplies each term from `from` up to `to` by each of its multipliers, and adds the product to its row. */
  private addTask({ store, lists, pieceOfMinor }: Batch, from: number, to: number, products: ProductCache): number {
    const { minors, rowLength } = this;
    const { data, stride } = store;
    let count = 0;
    for (let term = from * stride; term < to * stride; term += stride) {
      const minorIndex = data[term + Term.MINOR];
      const ownMinor = store.minors[minorIndex];
      for (let by = lists[pieceOfMinor === undefined ? 0 : pieceOfMinor[minorIndex]]; by !== undefined; by = by.next) {
        const { column, low, middle, high, load } = by;
        const minor = products.times(by.minor, ownMinor);
        const index = minors.indexOf(minor);
        const row = index < 0 ? this.newRow(minor) : index * rowLength;
        const { rows } = this;
        if ((rows[row + Row.LOAD] += load) > MOST_LOAD) this.carryRow(row, load);
        let at = row + Row.COLUMNS + column;
        // Long multiplication: a column takes `low` times this limb, and `middle` and `high` times the two before it.
        // Those start as -0, which V8 stores as a double. With 0 it would compile the loop twice, first for integers.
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
    return count;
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
