/**
 * How a polynomial is stored. A ring divides its generators into major and minor ones, and so each monomial into a
 * major and a minor part. A large polynomial has far fewer distinct parts than terms, so whatever depends on one part
 * alone is worked out once for all the terms that share it.
 */
import { limbsOf, valueOf } from './limbs.js';
import { Monomials, type Factor } from './monomials.js';
import { PrimeCodes, ProductCache } from './products.js';
import { IndexSet } from './index-set.js';

export type { Factor };

/** The record of a term. Layouts are enums, since the bundler then writes their values into the loops. */
export const enum Term {
  /** The number of its major part. */
  MAJOR,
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

/** A run is a stretch of terms with one major part. A list of runs holds pairs `from, to`, with `to` left out. */
export type Runs = Int32Array;

const FIRST_TERM: Runs = Int32Array.of(0, 1);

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
    const record = new Int32Array([parts.majors.numberOf(major), 0].concat(limbs));
    return new Terms(parts, 1, record, limbs.length, FIRST_TERM, new Int32Array([parts.minors.numberOf(minor)]));
  }

  /** The generators that appear, rising. */
  get generators(): readonly number[] {
    if (this.knownGenerators) return this.knownGenerators;
    const { parts, runs, minors } = this;
    generatorsMet.clear();
    for (let r = 0; r < runs.length; r += 2) parts.majors.addGenerators(this.majorOf(runs[r]), generatorsMet);
    for (let i = 0; i < minors.length; i++) parts.minors.addGenerators(minors[i], generatorsMet);
    return (this.knownGenerators = Array.from(generatorsMet.list().sort()));
  }

  majorOf(t: number): number {
    return this.data[t * this.stride + Term.MAJOR];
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

/** Some or all of the terms of a polynomial, over a denominator of either sign. Neither choice copies a term. */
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
      if (runs.at(-1) === t && store.majorOf(t) === store.majorOf(t - 1)) runs[runs.length - 1]++;
      else runs.push(t, t + 1);
    }
    return new Operand(this.store, this.denominator, new Int32Array(runs), terms.length);
  }

  /** Two operands that share the runs equally. */
  halves(): [Operand, Operand] {
    const { store, denominator, runs, size } = this;
    const middle = 2 * (runs.length >> 2);
    let first = 0;
    for (let r = 0; r < middle; r += 2) first += runs[r + 1] - runs[r];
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
    for (const { store, runs } of factors) for (let r = 0; r < runs.length; r += 2) majors.add(store.majorOf(runs[r]));
    this.majors = [...majors];
  }
}

export type Product = readonly [Operand, Operand | Cases];
