/** The inner loop of every derivation: a hash table from packed monomial to long integer, with no allocation in it. */
import type { Keys } from './keys.js';
import { carry, HEADROOM } from './limbs.js';
import { withinLimit } from '../../../input/limits.js';
import type { Operand } from './terms.js';

const SPREAD = 0x9e3779b1;

export class ProductTable {
  count = 0;
  /** A row holds the products taken since its last carry, then the keys, then from `head` on the columns of the sum. */
  rows = new Float64Array(1024);
  head = 0;
  width = 0;
  /** For each row, its hash, and the job and the two terms that first made its monomial. */
  origins = new Int32Array(1024);
  /** One more than where a row starts, or 0. */
  private slots = new Int32Array(64);
  private capacity = 0;
  /** The first row of the block under way. Earlier rows are finished, and not in the table. */
  private first = 0;

  constructor(private readonly keys: Keys) {}

  start(limbs: number): void {
    this.count = 0;
    this.head = this.keys.stride;
    this.width = this.head + limbs;
  }

  startBlock(): void {
    this.first = this.count;
    this.capacity = 0;
  }

  /** Makes sure that `more` new rows fit, so that the inner loop need not ask. */
  private reserve(more: number): void {
    const { count, width } = this;
    withinLimit('terms', count, 'a result has too many terms');
    withinLimit('columns', (count + more) * width, 'a result has too many digits in all');
    if (this.rows.length < (count + more) * width) {
      const rows = new Float64Array(Math.ceil(1.5 * (count + more)) * width);
      rows.set(this.rows.subarray(0, count * width));
      this.rows = rows;
    }
    if (this.origins.length < 4 * (count + more)) {
      const origins = new Int32Array(8 * (count + more));
      origins.set(this.origins);
      this.origins = origins;
    }
    const held = count - this.first + more;
    if (2 * held <= this.capacity) return;
    const capacity = (this.capacity = 1 << (32 - Math.clz32(4 * held)));
    if (this.slots.length < capacity) this.slots = new Int32Array(capacity);
    const slots = this.slots.fill(0, 0, capacity);
    for (let index = this.first, shift = Math.clz32(capacity) + 1; index < count; index++) {
      let slot = Math.imul(this.origins[4 * index], SPREAD) >>> shift;
      while (slots[slot] !== 0) slot = (slot + 1) & (capacity - 1);
      slots[slot] = index * width + 1;
    }
  }

  /**
   * Adds one term times the whole of `long`. The term has its keys at `own`, and the limbs `from` to `to` of `factor`,
   * after which stands a zero or a limb of even place.
   */
  addMultiple(
    job: number,
    term: number,
    own: number,
    factor: Float64Array,
    from: number,
    to: number,
    long: Operand,
  ): void {
    const size = long.size;
    this.reserve(size);
    const { rows, slots, origins, head, width } = this;
    const { values, stride } = this.keys;
    const chosen = long.rows;
    const data = long.store.data;
    const base = this.keys.startOf(long.store);
    const mask = this.capacity - 1;
    const shift = Math.clz32(mask);
    const ownHash = values[own] | 0;
    const ownFirst = values[own + 1];
    const ownSecond = values[own + 2];
    let count = this.count;
    for (let j = 0; j < size; j++) {
      const t = chosen === undefined ? j : chosen[j];
      const other = base + t * stride;
      const hash = (ownHash + (values[other] | 0)) | 0;
      const first = ownFirst + values[other + 1];
      const second = ownSecond + values[other + 2];
      let slot = Math.imul(hash, SPREAD) >>> shift;
      let row = slots[slot] - 1;
      for (; row >= 0; slot = (slot + 1) & mask, row = slots[slot] - 1) {
        if (rows[row + 1] !== first || rows[row + 2] !== second) continue;
        let k = 3;
        while (k < stride && rows[row + k] === values[own + k] + values[other + k]) k++;
        if (k === stride) break;
      }
      if (row < 0) {
        row = count * width;
        slots[slot] = row + 1;
        origins[4 * count] = hash;
        origins[4 * count + 1] = job;
        origins[4 * count + 2] = term;
        origins[4 * count++ + 3] = t;
        rows[row] = 0;
        for (let k = 1; k < stride; k++) rows[row + k] = values[own + k] + values[other + k];
        for (let k = head; k < width; k++) rows[row + k] = 0;
      }
      if (rows[row] + to - from > HEADROOM) {
        carry(rows, row + head, row + width);
        rows[row] = 0;
      }
      rows[row] += to - from;
      // Two limbs of the factor at a time, which halves the trips to memory.
      const begin = data[2 * t + 1];
      const end = data[2 * t + 2];
      for (let p = from; p < to; p += 2) {
        const low = factor[p];
        const high = factor[p + 1];
        let at = row + head + p;
        let previous = 0;
        for (let q = begin; q < end; q++) {
          const limb = data[q];
          rows[at++] += low * limb + high * previous;
          previous = limb;
        }
        rows[at] += high * previous;
      }
    }
    this.count = count;
  }
}
