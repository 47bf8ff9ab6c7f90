import { withinLimit } from '../../../input/limits.js';
import { IndexSet } from './index-set.js';
import type { Multiplier } from './multipliers.js';
import { withRoom } from './room.js';
import { Run, type Runs, type Terms } from './terms.js';

/** The record of a task: a run of terms, the batch of multipliers for it, and the next task in its list. */
export const enum Task {
  FROM,
  TO,
  BATCH,
  /** Negative at the end of a list. */
  NEXT,
  LENGTH,
}

/** What the terms of `store` are multiplied by, for one major part of the other factor. */
export interface Batch {
  readonly store: Terms;
  /** One list of multipliers, or with `choices` one for each case. */
  readonly lists: readonly (Multiplier | undefined)[];
  readonly choices: Int32Array | undefined;
}

/**
 * The work of one sum, sorted by the major part that it makes. A task multiplies one run by another, so all its
 * products have one major part, and it joins the linked list for that part.
 */
export class Schedule {
  readonly majors = new IndexSet();
  /** Where the first task of each list starts, by the index of its major part. */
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

  /** Schedules a batch, whose major part is `own`, times each of some runs of its store. */
  add(own: number, batch: Batch, runs: Runs): void {
    const { majors, tasks } = this;
    const { majorProducts } = batch.store.parts;
    const index = this.batches.push(batch) - 1;
    for (let r = 0; r < runs.length; r += Run.LENGTH) {
      const major = majorProducts.times(own, runs[r + Run.MAJOR]);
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
    this.heads = withRoom(this.heads, list + 1);
    this.heads[list] = -1;
    return list;
  }
}
