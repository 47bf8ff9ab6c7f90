import { withCapacity } from './capacity.js';

/**
 * A set of small whole numbers, which gives each member an index: 0 to the first that was added, 1 to the next, and so
 * on. A number is looked up in an array, with no hashing.
 */
export class IndexSet {
  size = 0;
  /** `members[index]` is the member with that index. */
  members: Int32Array = new Int32Array(16);
  /** `places[n]` is one more than the index of `n`, or 0 if `n` is not a member. */
  private places: Int32Array = new Int32Array(16);

  /** The index of `member`, or -1 if it is not in the set. */
  indexOf(member: number): number {
    const { places } = this;
    return member < places.length ? places[member] - 1 : -1;
  }

  /** Adds a number that is not yet in the set, and returns its index. */
  add(member: number): number {
    if (member >= this.places.length || this.size === this.members.length) this.grow(member);
    this.members[this.size] = member;
    this.places[member] = ++this.size;
    return this.size - 1;
  }

  /** The index of `member`, which is added if it is new. */
  include(member: number): number {
    const index = this.indexOf(member);
    return index < 0 ? this.add(member) : index;
  }

  /** A copy of the members, in the order in which they were added. */
  list(): Int32Array {
    return this.members.slice(0, this.size);
  }

  /** Takes time in proportion to the count of members, however large they are. */
  clear(): void {
    const { members, places, size } = this;
    for (let index = 0; index < size; index++) places[members[index]] = 0;
    this.size = 0;
  }

  private grow(member: number): void {
    this.places = withCapacity(this.places, member + 1);
    this.members = withCapacity(this.members, this.size + 1);
  }
}
