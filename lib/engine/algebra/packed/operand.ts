/** The factors of a product. */
import { Run, type Runs, type Terms } from './terms.js';

/** Some or all of the terms of a polynomial, over a denominator. To choose terms or change the sign copies none. */
export class Operand {
  constructor(
    readonly store: Terms,
    readonly denominator: bigint,
    readonly runs: Runs = store.runs,
    /** The count of terms in the runs. */
    readonly size: number = store.size,
  ) {}

  /** The terms with these numbers in the store. */
  only(terms: readonly number[]): Operand {
    const { store } = this;
    const runs: number[] = [];
    for (const t of terms) {
      const major = store.majorOf(t);
      const last = runs.length - Run.LENGTH;
      if (last >= 0 && runs[last + Run.MAJOR] === major && runs[last + Run.TO] === t) runs[last + Run.TO]++;
      else runs.push(major, t, t + 1);
    }
    return new Operand(store, this.denominator, new Int32Array(runs), terms.length);
  }

  /** Where the record of the run with this major part starts, or -1 if there is none. */
  runWith(major: number): number {
    for (let r = 0; r < this.runs.length; r += Run.LENGTH) if (this.runs[r + Run.MAJOR] === major) return r;
    return -1;
  }

  /** Two operands that share the runs equally. */
  halves(): [Operand, Operand] {
    const { store, denominator, runs, size } = this;
    const middle = Run.LENGTH * ((runs.length / Run.LENGTH) >> 1);
    let first = 0;
    for (let r = 0; r < middle; r += Run.LENGTH) first += runs[r + Run.TO] - runs[r + Run.FROM];
    return [
      new Operand(store, denominator, runs.subarray(0, middle), first),
      new Operand(store, denominator, runs.subarray(middle), size - first),
    ];
  }

  negated(): Operand {
    return new Operand(this.store, -this.denominator, this.runs, this.size);
  }
}

/**
 * A factor that differs from term to term of the polynomial that it multiplies. A term whose minor part has the index
 * `i` is multiplied by `factors[choices[i]]`. So an integral, say, takes one pass, with no sorting of terms by power.
 */
export class Cases {
  /** The major parts that appear in the factors, each once. */
  readonly majors: readonly number[];

  constructor(
    readonly choices: Int32Array,
    /** Whole polynomials, of which some may be zero. */
    readonly factors: readonly Operand[],
  ) {
    const majors = new Set<number>();
    for (const { runs } of factors) for (let r = 0; r < runs.length; r += Run.LENGTH) majors.add(runs[r + Run.MAJOR]);
    this.majors = [...majors];
  }
}

export type Product = readonly [Operand, Operand | Cases];
