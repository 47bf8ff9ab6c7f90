/** The things that a sum of products can multiply. */
import { Run, type Runs, type Terms } from './terms.js';

/**
 * A view of stored terms: those in `runs`, divided by `denominator`. A subset of a polynomial is a view with other
 * runs, and its negative is a view with the opposite denominator, so neither copies any term.
 */
export class Operand {
  constructor(
    readonly store: Terms,
    readonly denominator: bigint,
    readonly runs: Runs = store.runs,
    /** The count of terms in the runs. */
    readonly size: number = store.size,
  ) {}

  /** The view of the terms that have these indices in the store. */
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

  /** The offset in `runs` of the run with this major part, or -1 if there is none. */
  runWith(major: number): number {
    for (let r = 0; r < this.runs.length; r += Run.LENGTH) if (this.runs[r + Run.MAJOR] === major) return r;
    return -1;
  }

  /** Two views, each with half of the runs. */
  halves(): [Operand, Operand] {
    const { store, denominator, runs, size } = this;
    const middle = Run.LENGTH * ((runs.length / Run.LENGTH) >> 1);
    let firstSize = 0;
    for (let r = 0; r < middle; r += Run.LENGTH) firstSize += runs[r + Run.TO] - runs[r + Run.FROM];
    return [
      new Operand(store, denominator, runs.subarray(0, middle), firstSize),
      new Operand(store, denominator, runs.subarray(middle), size - firstSize),
    ];
  }

  negated(): Operand {
    return new Operand(this.store, -this.denominator, this.runs, this.size);
  }
}

/**
 * A factor that depends on the minor part of the term that it multiplies. An integral over `x`, for example, multiplies
 * the terms in `x^n` by the piece `x/(n + 1)`. That takes one pass, with no need to sort the terms by `n`.
 */
export class PiecewiseFactor {
  /** The major parts that appear in the pieces, each once. */
  readonly majors: readonly number[];

  constructor(
    /** For each of the `minors` of the polynomial that is multiplied, the index of its piece. */
    readonly pieceOfMinor: Int32Array,
    /** Whole polynomials, of which some may be zero. */
    readonly pieces: readonly Operand[],
  ) {
    const majors = new Set<number>();
    for (const { runs } of pieces) for (let r = 0; r < runs.length; r += Run.LENGTH) majors.add(runs[r + Run.MAJOR]);
    this.majors = [...majors];
  }
}

export type Product = readonly [Operand, Operand | PiecewiseFactor];
