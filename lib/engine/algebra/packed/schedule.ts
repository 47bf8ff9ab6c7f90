import { IndexSet } from './index-set.js';
import { withRoom } from './room.js';
import { Term, type Runs, type Terms } from './terms.js';

/** The record of a task: a run of terms, the batch of multipliers for it, and the next task in its list. */
export const enum Task {
  FROM,
  TO,
  BATCH,
  /** Negative at the end of a list. */
  NEXT,
  LENGTH,
}

/** The record of a batch of multipliers. */
export const enum Batch {
  /** Which of the `targets` it multiplies. */
  TARGET,
  /** Where its multipliers lie, from here on. Those for case `c` lie from bound `c` up to bound `c + 1`. */
  BOUNDS,
}

/** The longer factor of a product, and the case of each of its minor parts, if there are several cases. */
export interface Target {
  readonly store: Terms;
  readonly runs: Runs;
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
  batches: Int32Array = new Int32Array(256);
  targets: Target[] = [];
  private tasksEnd = 0;
  private batchesEnd = 0;

  /** Empties the schedule, and makes room for this many tasks. */
  start(tasks: number): void {
    this.majors.clear();
    this.targets = [];
    this.tasksEnd = this.batchesEnd = 0;
    if (this.tasks.length < Task.LENGTH * tasks) this.tasks = new Int32Array(2 * Task.LENGTH * tasks);
  }

  /** Schedules a batch of multipliers, whose major part is `own`, times each run of the target. */
  add(own: number, bounds: readonly number[], target: Target): void {
    if (this.targets.at(-1) !== target) this.targets.push(target);
    const batch = this.batchesEnd;
    this.batches = withRoom(this.batches, (this.batchesEnd += Batch.BOUNDS + bounds.length));
    this.batches[batch + Batch.TARGET] = this.targets.length - 1;
    for (let c = 0; c < bounds.length; c++) this.batches[batch + Batch.BOUNDS + c] = bounds[c];
    this.addTasks(own, batch, target);
  }

  private addTasks(own: number, batch: number, { store, runs }: Target): void {
    const { majors, tasks } = this;
    const { data, stride } = store;
    const { majorProducts } = store.parts;
    for (let r = 0; r < runs.length; r += 2) {
      const major = majorProducts.times(own, data[runs[r] * stride + Term.MAJOR]);
      let list = majors.indexOf(major);
      if (list < 0) list = this.startList(major);
      const task = this.tasksEnd;
      this.tasksEnd += Task.LENGTH;
      tasks[task + Task.FROM] = runs[r];
      tasks[task + Task.TO] = runs[r + 1];
      tasks[task + Task.BATCH] = batch;
      tasks[task + Task.NEXT] = this.heads[list];
      this.heads[list] = task;
    }
  }

  private startList(major: number): number {
    const list = this.majors.add(major);
    this.heads = withRoom(this.heads, list + 1);
    this.heads[list] = -1;
    return list;
  }
}
