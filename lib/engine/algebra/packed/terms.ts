/**
 * How a polynomial is stored. A ring divides its generators into major and minor ones, and so each monomial into a
 * major and a minor part. A large polynomial has far fewer distinct parts than terms, so whatever depends on one part
 * alone is worked out once for all the terms that share it.
 *
 * Records lie one after another in typed arrays. An enum gives the layout of each kind, since the bundler writes an
 * enum's values into the loops, where a constant would be read from memory.
 */
import { IndexSet } from './index-set.js';
import { limbsOf, valueOf } from './limbs.js';
import { PrimeCodes, ProductCache } from './monomial-products.js';
import { Monomials, type Factor } from './monomials.js';

export type { Factor };

/** The record of a term. */
export const enum Term {
  /** The index of its minor part among the `minors` of the polynomial. */
  MINOR,
  /** Its coefficient, from here to the end of the record. */
  LIMBS,
}

/** The parts of all the monomials of one ring. */
export class Parts {
  readonly majors = new Monomials();
  readonly minors = new Monomials();
  readonly majorProducts = new PrimeCodes(this.majors);
  readonly minorProducts = new ProductCache(this.minors);

  constructor(readonly isMajor: (generator: number) => boolean) {}
}

/** The record of a run, which is a stretch of terms with one major part. */
export const enum Run {
  /** The number of that part. */
  MAJOR,
  /** Its first term, and the one after its last. */
  FROM,
  TO,
  LENGTH,
}

/** Records of runs, one after another. */
export type Runs = Int32Array;

/** The working set of `generators`. */
const generatorsMet = new IndexSet();

/**
 * The terms of a polynomial, with whole coefficients, as records of equal length in one flat array. Terms with the same
 * major part stand together. There is no other order.
 */
export class Terms {
  /** The length of a record. */
  readonly stride: number;
  private knownGenerators: readonly number[] | undefined = undefined;

  constructor(
    readonly parts: Parts,
    readonly size: number,
    readonly data: Int32Array,
    /** The limbs in each coefficient. A short one is padded with zeros. */
    readonly width: number,
    readonly runs: Runs,
    /** The numbers of the minor parts that appear, each once. */
    readonly minors: Int32Array,
  ) {
    this.stride = Term.LIMBS + width;
  }

  static none(parts: Parts): Terms {
    return new Terms(parts, 0, new Int32Array(0), 0, new Int32Array(0), new Int32Array(0));
  }

  static single(parts: Parts, factors: readonly Factor[], coefficient: bigint): Terms {
    const major: Factor[] = [];
    const minor: Factor[] = [];
    for (const factor of factors) if (factor[1] !== 0) (parts.isMajor(factor[0]) ? major : minor).push(factor);
    const limbs = limbsOf(coefficient);
    const record = new Int32Array([0].concat(limbs));
    const runs = new Int32Array([parts.majors.numberOf(major), 0, 1]);
    return new Terms(parts, 1, record, limbs.length, runs, new Int32Array([parts.minors.numberOf(minor)]));
  }

  /** The generators that appear, rising. */
  get generators(): readonly number[] {
    if (this.knownGenerators) return this.knownGenerators;
    const { parts, runs, minors } = this;
    generatorsMet.clear();
    for (let r = 0; r < runs.length; r += Run.LENGTH) parts.majors.addGenerators(runs[r + Run.MAJOR], generatorsMet);
    for (let i = 0; i < minors.length; i++) parts.minors.addGenerators(minors[i], generatorsMet);
    return (this.knownGenerators = Array.from(generatorsMet.list().sort()));
  }

  /** Finds the run of term `t` by bisection. */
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

  minorOf(t: number): number {
    return this.minors[this.data[t * this.stride + Term.MINOR]];
  }

  /** Whether term `t` is a plain number. */
  isNumber(t: number): boolean {
    return this.majorOf(t) === 0 && this.minorOf(t) === 0;
  }

  /** By rising generator. */
  factors(t: number): Factor[] {
    const { majors, minors } = this.parts;
    const major = majors.factorsOf(this.majorOf(t));
    const minor = minors.factorsOf(this.minorOf(t));
    return major.length === 0 ? minor : minor.concat(major).sort((a, b) => a[0] - b[0]);
  }

  exponent(t: number, generator: number): number {
    const { parts } = this;
    return parts.isMajor(generator)
      ? parts.majors.exponent(this.majorOf(t), generator)
      : parts.minors.exponent(this.minorOf(t), generator);
  }

  coefficient(t: number): bigint {
    return valueOf(this.data, t * this.stride + Term.LIMBS, (t + 1) * this.stride);
  }
}
