/**
 * How a polynomial is stored: as records of integers, one after another in typed arrays, with no object for a term.
 *
 * An enum names the fields of each kind of record by their offsets. It is an enum because the bundler writes an enum's
 * values into the loops, where a constant would be read from memory.
 */
import { IndexSet } from './index-set.js';
import { limbsOf, valueOf } from './limbs.js';
import { PrimeCodes, ProductCache } from './monomial-products.js';
import { Monomials, type Factor } from './monomials.js';

/** The record of a term. */
export const enum Term {
  /** Its minor part, as an index into the `minors` of its own polynomial. */
  MINOR,
  /** The limbs of its coefficient, from here to the end of the record. */
  LIMBS,
}

/** The major and minor parts that a ring has met, and their products. All its polynomials share these tables. */
export class MonomialTables {
  readonly majors = new Monomials();
  readonly minors = new Monomials();
  readonly majorProducts = new PrimeCodes(this.majors);
  readonly minorProducts = new ProductCache(this.minors);

  constructor(readonly isMajor: (generator: number) => boolean) {}
}

/** The record of a run, which is a range of consecutive terms with the same major part. */
export const enum Run {
  /** The id of that part. */
  MAJOR,
  /** Its first term, and the one after its last. */
  FROM,
  TO,
  LENGTH,
}

/** Records of runs, one after another. */
export type Runs = Int32Array;

/** Reused by every call of `Terms.generators`, to save allocating it. */
const generatorsMet = new IndexSet();

/**
 * The terms of a polynomial, with integer coefficients. Term `t` is the record that starts at `data[t * stride]`. Terms
 * with the same major part stand together, and there is no other order.
 */
export class Terms {
  /** The length of a record. */
  readonly stride: number;
  private knownGenerators: readonly number[] | undefined = undefined;

  constructor(
    readonly tables: MonomialTables,
    readonly size: number,
    readonly data: Int32Array,
    /** The limbs in each coefficient. A short one is padded with zeros. */
    readonly width: number,
    readonly runs: Runs,
    /** The ids of the minor parts that appear, each once. */
    readonly minors: Int32Array,
  ) {
    this.stride = Term.LIMBS + width;
  }

  static none(tables: MonomialTables): Terms {
    return new Terms(tables, 0, new Int32Array(0), 0, new Int32Array(0), new Int32Array(0));
  }

  static single(tables: MonomialTables, factors: readonly Factor[], coefficient: bigint): Terms {
    const major: Factor[] = [];
    const minor: Factor[] = [];
    for (const factor of factors) if (factor[1] !== 0) (tables.isMajor(factor[0]) ? major : minor).push(factor);
    const limbs = limbsOf(coefficient);
    const record = new Int32Array([0].concat(limbs));
    const runs = new Int32Array([tables.majors.idOf(major), 0, 1]);
    return new Terms(tables, 1, record, limbs.length, runs, new Int32Array([tables.minors.idOf(minor)]));
  }

  /** The ids of the generators that appear, in ascending order. */
  get generators(): readonly number[] {
    if (this.knownGenerators) return this.knownGenerators;
    const { tables, runs, minors } = this;
    generatorsMet.clear();
    for (let r = 0; r < runs.length; r += Run.LENGTH) tables.majors.addGenerators(runs[r + Run.MAJOR], generatorsMet);
    for (let i = 0; i < minors.length; i++) tables.minors.addGenerators(minors[i], generatorsMet);
    return (this.knownGenerators = Array.from(generatorsMet.list().sort()));
  }

  /** The id of the major part of term `t`. Its run is found by bisection. */
  majorOf(t: number): number {
    const { runs } = this;
    let low = 0;
    let high = runs.length / Run.LENGTH - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (runs[middle * Run.LENGTH + Run.TO] <= t) low = middle + 1;
      else high = middle;
    }
    return runs[low * Run.LENGTH + Run.MAJOR];
  }

  /** The id of the minor part of term `t`. */
  minorOf(t: number): number {
    return this.minors[this.data[t * this.stride + Term.MINOR]];
  }

  /** Whether term `t` is a plain number. */
  isNumber(t: number): boolean {
    return this.majorOf(t) === 0 && this.minorOf(t) === 0;
  }

  /** The monomial of term `t`, in ascending order of generator. */
  factors(t: number): Factor[] {
    const { majors, minors } = this.tables;
    const major = majors.factorsOf(this.majorOf(t));
    const minor = minors.factorsOf(this.minorOf(t));
    return major.length === 0 ? minor : minor.concat(major).sort((a, b) => a[0] - b[0]);
  }

  exponent(t: number, generator: number): number {
    const { tables } = this;
    return tables.isMajor(generator)
      ? tables.majors.exponent(this.majorOf(t), generator)
      : tables.minors.exponent(this.minorOf(t), generator);
  }

  coefficient(t: number): bigint {
    return valueOf(this.data, t * this.stride + Term.LIMBS, (t + 1) * this.stride);
  }
}
