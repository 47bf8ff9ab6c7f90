import { withinLimit } from '../../../input/limits.js';
import { gcd } from '../../../input/rational.js';
import { withCapacity } from './capacity.js';
import { IndexSet } from './index-set.js';
import { divide, LEAST_DIVISOR, remainder, smallFactors, valueOf } from './limbs.js';
import { Operand } from './operand.js';
import { Run, Term, Terms, type MonomialTables } from './terms.js';

/** The gcd of this many coefficients is the first guess at the gcd of all. It is seldom much too large. */
const SAMPLES = 4;

const smallGcd = (a: number, b: number): number => (b === 0 ? a : smallGcd(b, a % b));

/** Collects the terms of a sum, run by run, in the layout of `Terms`. Records grow to fit the longest coefficient. */
export class ResultBuilder {
  private data: Int32Array = new Int32Array(256);
  private size = 0;
  private stride: number = Term.LIMBS;
  private runs: Int32Array = new Int32Array(64);
  private runsEnd = 0;
  private readonly minors = new IndexSet();

  start(): void {
    this.size = this.runsEnd = 0;
    this.stride = Term.LIMBS;
    this.minors.clear();
  }

  /** Adds a term whose `used` limbs start at `columns[from]`. The rest of its row of columns must be zero. */
  addTerm(minor: number, columns: Float64Array, from: number, used: number): void {
    if (Term.LIMBS + used > this.stride) this.widen(Term.LIMBS + used);
    const { stride } = this;
    const at = this.size++ * stride;
    if (at + stride > this.data.length) this.data = withCapacity(this.data, at + stride);
    const { data } = this;
    data[at + Term.MINOR] = this.minors.include(minor);
    for (let k = Term.LIMBS; k < stride; k++) data[at + k] = columns[from + k - Term.LIMBS];
  }

  /** The terms that were added since the last run ended make a new run. */
  endRun(major: number): void {
    const from = this.runsEnd === 0 ? 0 : this.runs[this.runsEnd - Run.LENGTH + Run.TO];
    if (from === this.size) return;
    withinLimit('terms', this.size, 'a result has too many terms');
    withinLimit('columns', this.size * this.stride, 'a result has too many digits in all');
    const run = this.runsEnd;
    const runs = (this.runs = withCapacity(this.runs, (this.runsEnd += Run.LENGTH)));
    runs[run + Run.MAJOR] = major;
    runs[run + Run.FROM] = from;
    runs[run + Run.TO] = this.size;
  }

  /** A copy of the collected terms, divided by `denominator`. */
  build(denominator: bigint, tables: MonomialTables): Operand {
    const reduced = this.size === 0 || denominator === 1n ? 1n : denominator / this.cancel(denominator);
    const { size, stride } = this;
    const runs = this.runs.slice(0, this.runsEnd);
    const data = this.data.slice(0, size * stride);
    return new Operand(new Terms(tables, size, data, stride - Term.LIMBS, runs, this.minors.list()), reduced);
  }

  /** Lengthens the records in place, from the last, so that none is overwritten before it has moved. */
  private widen(stride: number): void {
    withinLimit('columns', this.size * stride, 'a result has too many digits in all');
    const data = (this.data = withCapacity(this.data, this.size * stride));
    const old = this.stride;
    for (let t = this.size - 1; t >= 0; t--) {
      for (let k = stride - 1; k >= 0; k--) data[t * stride + k] = k < old ? data[t * old + k] : 0;
    }
    this.stride = stride;
  }

  /** Shortens the records in place, from the first. */
  private narrow(stride: number): void {
    const { data, size, stride: old } = this;
    for (let t = 0; t < size; t++) for (let k = 0; k < stride; k++) data[t * stride + k] = data[t * old + k];
    this.stride = stride;
  }

  /**
   * Divides the coefficients by a factor that they share with the denominator, and returns it. This only keeps them
   * short, so a small factor is not worth a pass and is left: the result need not be in lowest terms.
   */
  private cancel(denominator: bigint): bigint {
    const { data, size, stride } = this;
    let common = denominator;
    for (let i = 0, samples = Math.min(SAMPLES, size); i < samples && common >= LEAST_DIVISOR; i++) {
      const at = Math.floor((i * size) / samples) * stride;
      common = gcd(valueOf(data, at + Term.LIMBS, at + stride), common);
    }
    if (common < LEAST_DIVISOR) return 1n;
    let removed = 1n;
    for (const guess of smallFactors(common)) {
      const divisor = this.commonFactor(guess);
      if (divisor < LEAST_DIVISOR) continue;
      const width = this.divideBy(divisor);
      if (Term.LIMBS + width < this.stride) this.narrow(Term.LIMBS + width);
      removed *= BigInt(divisor);
    }
    return removed;
  }

  /** The gcd of `divisor` and all the coefficients. The search stops once it falls below `LEAST_DIVISOR`. */
  private commonFactor(divisor: number): number {
    const { data, size, stride } = this;
    for (let t = 0; t < size && divisor >= LEAST_DIVISOR; t++) {
      const rest = remainder(data, t * stride + Term.LIMBS, (t + 1) * stride, divisor);
      if (rest !== 0) divisor = smallGcd(divisor, Math.abs(rest));
    }
    return divisor;
  }

  /** Divides every coefficient, and returns the most limbs that a quotient needs. */
  private divideBy(divisor: number): number {
    const { data, size, stride } = this;
    let widest = 0;
    for (let t = 0; t < size; t++)
      widest = Math.max(widest, divide(data, t * stride + Term.LIMBS, (t + 1) * stride, divisor));
    return widest;
  }
}
