import { IndexSet } from './index-set.js';
import { Operand } from './operand.js';
import { withRoom } from './room.js';
import { Run, type Runs } from './terms.js';

/** The record of a run that waits to be sorted: the index of its group, then the run itself. */
const enum Entry {
  GROUP,
  MAJOR,
  FROM,
  TO,
  LENGTH,
}

/** Collects runs for numbered groups in any order, and then hands over each group's runs together (a counting sort). */
export class Sorter {
  private readonly groups = new IndexSet();
  private entries: Int32Array = new Int32Array(64);
  private end = 0;
  /** By the index of a group: the length of its records of runs, and the count of its terms. */
  private lengths: number[] = [];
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
    const entries = (this.entries = withRoom(this.entries, (this.end += Entry.LENGTH)));
    entries[end + Entry.GROUP] = index;
    entries[end + Entry.MAJOR] = major;
    entries[end + Entry.FROM] = from;
    entries[end + Entry.TO] = to;
  }

  /** Each group, in the order of first appearance, with its terms of `whole`. */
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

  /** `places` says where the next run of each group belongs. */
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
