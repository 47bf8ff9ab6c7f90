import { blocksOf, jobOf, type Job } from './blocks.js';
import { Keys } from './keys.js';
import { carry, divide, HEADROOM, limbsOf, smallFactors, valueOf } from './limbs.js';
import { gcd, lcm } from '../../../input/rational.js';
import { ProductTable } from './product-table.js';
import { exponentOf, generatorOf, Operand, pack, Terms } from './terms.js';

const smallGcd = (a: number, b: number): number => (b === 0 ? a : smallGcd(b, a % b));

/** Adds up many products of polynomials in one pass, with no polynomial made for any one of them. */
export class Accumulator {
  private readonly keys = new Keys();
  private readonly table = new ProductTable(this.keys);
  private factor = new Float64Array(64);
  private draft = new Int32Array(1024);

  /** No operand is empty, and all are in the first `generators` of a ring. */
  sumOfProducts(products: readonly (readonly [Operand, Operand])[], generators: number): Operand {
    const denominators = products.map(([a, b]) => a.denominator * b.denominator);
    const denominator = denominators.reduce(
      (common, own) => (common % own === 0n ? common : lcm(common, own < 0n ? -own : own)),
      1n,
    );
    const operands: Operand[] = [];
    let limbs = 0;
    const jobs = products.map(([a, b], i): Job => {
      const scale = limbsOf(denominator / denominators[i]);
      operands.push(a, b);
      limbs = Math.max(limbs, scale.length + a.store.width + b.store.width);
      return jobOf(a, b, scale);
    });
    this.keys.assign(operands, generators);
    // Two spare limbs hold the carries of up to 2^48 products.
    this.table.start(limbs + 2);
    if (this.factor.length < limbs + 2) this.factor = new Float64Array(2 * limbs + 2);
    const done: Job[] = [];
    for (const block of blocksOf(jobs)) {
      this.table.startBlock();
      for (const job of block) this.multiply(job, done.push(job) - 1);
    }
    const live = this.carried();
    const reduced = denominator === 1n || live.length === 0 ? 1n : denominator / this.cancel(live, denominator);
    return new Operand(this.written(live, done), reduced);
  }

  private multiply({ short, long, scale }: Job, index: number): void {
    const { factor, keys, table } = this;
    const { data } = short.store;
    const start = keys.startOf(short.store);
    for (let i = 0; i < short.size; i++) {
      const t = short.rows?.[i] ?? i;
      const from = data[2 * t + 1];
      const room = data[2 * t + 2] - from + scale.length + 1;
      for (let k = 0; k <= room; k++) factor[k] = 0;
      for (let p = 0; p < scale.length; p++) {
        for (let q = from; q < data[2 * t + 2]; q++) factor[p + q - from] += scale[p] * data[q];
        if (p % HEADROOM === HEADROOM - 1) carry(factor, 0, room);
      }
      const end = carry(factor, 0, room);
      for (let first = 0; first < end; first += HEADROOM) {
        table.addMultiple(index, t, start + t * keys.stride, factor, first, Math.min(end, first + HEADROOM), long);
      }
    }
  }

  /** The rows that are not zero. The first cell of each now says where its limbs end. */
  private carried(): number[] {
    const { rows, count, head, width } = this.table;
    const live: number[] = [];
    for (let row = 0; row < count * width; row += width) {
      const end = carry(rows, row + head, row + width);
      rows[row] = end;
      if (end > row + head) live.push(row);
    }
    return live;
  }

  /** Divides the rows by what they share with the denominator, and returns that. It only keeps the numbers short. */
  private cancel(live: readonly number[], denominator: bigint): bigint {
    const { rows, head, width } = this.table;
    const samples = new Set([live[0], live[live.length >> 1], live[live.length - 1]]);
    const bound = [...samples].reduce((common, row) => gcd(valueOf(rows, row + head, rows[row]), common), denominator);
    let removed = 1n;
    for (let divisor of smallFactors(bound)) {
      for (let i = 0; i < live.length && divisor > 1; i++) {
        const rest = divide(rows, live[i] + head, rows[live[i]] | 0, divisor, false);
        if (rest !== 0) divisor = smallGcd(divisor, Math.abs(rest));
      }
      if (divisor === 1) continue;
      for (const row of live) {
        const end = rows[row] | 0;
        divide(rows, row + head, end, divisor, true);
        rows[row] = carry(rows, row + head, Math.min(end + 1, row + width));
      }
      removed *= BigInt(divisor);
    }
    return removed;
  }

  /** Only now, and only for the rows that are left, are the factors of a monomial put together. */
  private written(live: readonly number[], jobs: readonly Job[]): Terms {
    const { rows, origins, head, width } = this.table;
    let { draft } = this;
    let at = 2 * live.length + 1;
    let widest = 0;
    for (let n = 0; n < live.length; n++) {
      const row = live[n];
      const origin = 4 * ((row / width) | 0);
      const job = jobs[origins[origin + 1]];
      const a = job.short.store.data;
      const b = job.long.store.data;
      let i = a[2 * origins[origin + 2]];
      let j = b[2 * origins[origin + 3]];
      const iEnd = a[2 * origins[origin + 2] + 1];
      const jEnd = b[2 * origins[origin + 3] + 1];
      const most = at + iEnd - i + jEnd - j + width;
      if (most > draft.length) {
        this.draft = new Int32Array(2 * most);
        this.draft.set(draft);
        draft = this.draft;
      }
      draft[2 * n] = at;
      while (i < iEnd && j < jEnd) {
        const left = a[i];
        const right = b[j];
        const apart = generatorOf(left) - generatorOf(right);
        if (apart <= 0) i++;
        if (apart >= 0) j++;
        if (apart !== 0) draft[at++] = apart < 0 ? left : right;
        else if (exponentOf(left) + exponentOf(right) !== 0)
          draft[at++] = pack(generatorOf(left), exponentOf(left) + exponentOf(right));
      }
      while (i < iEnd) draft[at++] = a[i++];
      while (j < jEnd) draft[at++] = b[j++];
      draft[2 * n + 1] = at;
      const end = rows[row] | 0;
      for (let k = row + head; k < end; k++) draft[at++] = rows[k];
      widest = Math.max(widest, end - row - head);
    }
    draft[2 * live.length] = at;
    return new Terms(live.length, draft.slice(0, at), widest);
  }
}
