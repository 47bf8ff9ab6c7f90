import { withCapacity } from './capacity.js';
import { IndexSet } from './index-set.js';
import { Operand } from './operand.js';
import { Run, type Runs } from './terms.js';

/** The record of a run that waits to be sorted: the index of its group, then the run itself. */
const enum Entry {
  GROUP,
  MAJOR,
  FROM,
  TO,
  LENGTH,
}

/** Splits a polynomial into views. Runs are added in any order, each to a group, and a counting sort gathers them. */
export class RunSorter {
  private readonly groups = new IndexSet();
  private entries: Int32Array = new Int32Array(64);
  private end = 0;
  /** For each group, how many integers the records of its runs take. */
  private lengths: number[] = [];
  /** For each group, the count of its terms. */
  private sizes: number[] = [];

  start(): void {
    this.groups.clear();
    this.end = 0;
    this.lengths = [];
    this.sizes = [];
  }

  add(group: number, major: number, from: number, to: number): void {
    const { lengths, sizes, end } = this;
    const index = this.groups.include(group);
    if (index === lengths.length) lengths[index] = sizes[index] = 0;
    lengths[index] += Run.LENGTH;
    sizes[index] += to - from;
    const entries = (this.entries = withCapacity(this.entries, (this.end += Entry.LENGTH)));
    entries[end + Entry.GROUP] = index;
    entries[end + Entry.MAJOR] = major;
    entries[end + Entry.FROM] = from;
    entries[end + Entry.TO] = to;
  }

  /** Each group, in the order of first appearance, with its view of the polynomial from which the runs came. */
  finish({ store, denominator }: Operand): [number, Operand][] {
    const { groups, lengths, sizes } = this;
    let total = 0;
    const places = lengths.map((length) => (total += length) - length);
    const runs = new Int32Array(total);
    const result = places.map((start, index): [number, Operand] => [
      groups.members[index],
      new Operand(store, denominator, runs.subarray(start, start + lengths[index]), sizes[index]),
    ]);
    this.distribute(runs, places);
    return result;
  }

  /** Copies each entry into `runs`. `places` holds the offset at which the next run of each group belongs. */
  private distribute(runs: Runs, places: number[]): void {
    const { entries, end } = this;
    for (let entry = 0; entry < end; entry += Entry.LENGTH) {
      const index = entries[entry + Entry.GROUP];
      const run = places[index];
      places[index] += Run.LENGTH;
      runs[run + Run.MAJOR] = entries[entry + Entry.MAJOR];
      runs[run + Run.FROM] = entries[entry + Entry.FROM];
      runs[run + Run.TO] = entries[entry + Entry.TO];
    }
  }
}
