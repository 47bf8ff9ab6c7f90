import { withinLimit } from '../../../input/limits.js';
import { withCapacity } from './capacity.js';
import { IndexSet } from './index-set.js';
import type { Multiplier } from './multipliers.js';
import { Run, type Runs, type Terms } from './terms.js';

/** The record of a task, which is to multiply one run of the longer factor by one run of the shorter. */
export const enum Task {
  /** The first term of the longer factor's run, and the one after its last. */
  FROM,
  TO,
  /** The index in `batches` of what multiplies those terms. */
  BATCH,
  /** The offset of the next task in the same list, or -1 at the end. */
  NEXT,
  LENGTH,
}

/** What the tasks for one run of the shorter factor have in common. */
export interface Batch {
  /** The terms of the longer factor. */
  readonly store: Terms;
  /** The multipliers of the run. There is one list, or one for each piece of a `PiecewiseFactor`. */
  readonly lists: readonly (Multiplier | undefined)[];
  readonly pieceOfMinor: Int32Array | undefined;
}

/**
 * The tasks of one sum. All the products of a task have the same major part, and the tasks for each major part make a
 * linked list. So one list holds all the work for one run of the result.
 */
export class Schedule {
  /** The major parts of the result. The index of a part is also that of its list. */
  readonly majors = new IndexSet();
  /** The offset in `tasks` of the first task of each list. */
  heads: Int32Array = new Int32Array(64);
  tasks: Int32Array = new Int32Array(256);
  batches: Batch[] = [];
  private tasksEnd = 0;

  /** Empties the schedule, and makes room for this many tasks. */
  start(tasks: number): void {
    this.majors.clear();
    this.batches = [];
    this.tasksEnd = 0;
    if (this.tasks.length < Task.LENGTH * tasks) this.tasks = new Int32Array(2 * Task.LENGTH * tasks);
  }

  /** Adds a task for each of the longer factor's `runs`. The batch's multipliers have the major part `batchMajor`. */
  add(batchMajor: number, batch: Batch, runs: Runs): void {
    const { majors, tasks } = this;
    const { majorProducts } = batch.store.tables;
    const index = this.batches.push(batch) - 1;
    for (let r = 0; r < runs.length; r += Run.LENGTH) {
      const major = majorProducts.times(batchMajor, runs[r + Run.MAJOR]);
      let list = majors.indexOf(major);
      if (list < 0) list = this.startList(major);
      const task = this.tasksEnd;
      this.tasksEnd += Task.LENGTH;
      tasks[task + Task.FROM] = runs[r + Run.FROM];
      tasks[task + Task.TO] = runs[r + Run.TO];
      tasks[task + Task.BATCH] = index;
      tasks[task + Task.NEXT] = this.heads[list];
      this.heads[list] = task;
    }
  }

  private startList(major: number): number {
    withinLimit('terms', this.majors.size, 'a result has too many terms');
    const list = this.majors.add(major);
    this.heads = withCapacity(this.heads, list + 1);
    this.heads[list] = -1;
    return list;
  }
}
