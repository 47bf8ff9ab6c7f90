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
  LENGTH,
}

/** One run of the shorter factor, times all the runs of the longer. */
export interface Batch {
  /** The terms and the runs of the longer factor. */
  readonly store: Terms;
  readonly runs: Runs;
  /** The multipliers of the shorter factor's run. There is one list, or one for each piece of a `PiecewiseFactor`. */
  readonly lists: readonly (Multiplier | undefined)[];
  readonly pieceOfMinor: Int32Array | undefined;
}

/**
 * The tasks of one sum. All the products of a task have the same major part, and a counting sort puts the tasks for
 * each major part together. So the inner loop reads all the work for one run of the result from consecutive memory.
 */
export class Schedule {
  /** The major parts of the result. */
  readonly majors = new IndexSet();
  /** After `sort`, the tasks for major part `i` end at the offset `ends[i]`, where those of the next begin. */
  ends: Int32Array = new Int32Array(64);
  tasks: Int32Array = new Int32Array(256);
  batches: Batch[] = [];
  /** The index of the major part of each task, in the order in which they were added. */
  private targets: Int32Array = new Int32Array(64);
  private count = 0;

  /** Empties the schedule, and makes room for this many tasks. */
  start(tasks: number): void {
    this.majors.clear();
    this.batches = [];
    this.count = 0;
    if (this.targets.length >= tasks) return;
    this.targets = new Int32Array(2 * tasks);
    this.tasks = new Int32Array(2 * tasks * Task.LENGTH);
  }

  /** Adds a batch whose multipliers have the major part `batchMajor`. Until `sort`, `ends` counts each part's tasks. */
  add(batchMajor: number, batch: Batch): void {
    const { majors, targets } = this;
    const { runs, store } = batch;
    const { majorProducts } = store.tables;
    this.batches.push(batch);
    for (let r = 0; r < runs.length; r += Run.LENGTH) {
      const major = majorProducts.times(batchMajor, runs[r + Run.MAJOR]);
      let index = majors.indexOf(major);
      if (index < 0) index = this.addMajor(major);
      targets[this.count++] = index;
      this.ends[index]++;
    }
  }

  /** Writes `tasks`. Each entry of `ends` is first set to where its tasks begin, and moves on as they are written. */
  sort(): void {
    const { ends, batches } = this;
    for (let index = 0, start = 0; index < this.majors.size; index++) {
      const length = ends[index] * Task.LENGTH;
      ends[index] = start;
      start += length;
    }
    for (let b = 0, written = 0; b < batches.length; b++) written = this.write(b, written);
  }

  /** Writes the tasks of batch `b`, which follow `written` others. Returns the new count of tasks written. */
  private write(b: number, written: number): number {
    const { ends, tasks, targets } = this;
    const { runs } = this.batches[b];
    for (let r = 0; r < runs.length; r += Run.LENGTH) {
      const index = targets[written++];
      const task = ends[index];
      ends[index] += Task.LENGTH;
      tasks[task + Task.FROM] = runs[r + Run.FROM];
      tasks[task + Task.TO] = runs[r + Run.TO];
      tasks[task + Task.BATCH] = b;
    }
    return written;
  }

  private addMajor(major: number): number {
    withinLimit('terms', this.majors.size, 'a result has too many terms');
    const index = this.majors.add(major);
    this.ends = withCapacity(this.ends, index + 1);
    this.ends[index] = 0;
    return index;
  }
}
