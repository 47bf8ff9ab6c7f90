import { InputError } from '../../../input/input-error.js';
import { limbsOf, valueOf } from './limbs.js';

/** A generator's number, and its exponent. */
export type Factor = readonly [generator: number, exponent: number];

const LARGEST = 0x7fff;

/** A factor is stored in 32 bits: the generator above, the signed exponent below. */
export const generatorOf = (packed: number): number => packed >> 16;
export const exponentOf = (packed: number): number => (packed << 16) >> 16;

export function pack(generator: number, exponent: number): number {
  if (exponent > LARGEST || exponent < -LARGEST || generator > LARGEST) {
    throw new InputError(`an exponent, or the count of distinct functions, has grown past the limit of ${LARGEST}`);
  }
  return (generator << 16) | (exponent & 0xffff);
}

/** The generators that appear, rising, and the least and greatest exponent of each. Zero counts among them. */
interface Extent {
  readonly generators: readonly number[];
  readonly lowest: readonly number[];
  readonly highest: readonly number[];
}

/** By generator; all zero between uses. */
const LOWEST = new Int16Array(LARGEST + 1);
const HIGHEST = new Int16Array(LARGEST + 1);

/**
 * The terms of a polynomial, with whole coefficients and in no particular order, in one flat array.
 *
 * Term `t` has its factors, by rising generator, from `data[2t]` up to `data[2t + 1]`, and then the limbs of its
 * coefficient up to `data[2t + 2]`.
 */
export class Terms {
  private extent?: Extent;

  constructor(
    readonly size: number,
    readonly data: Int32Array,
    /** The most limbs in one coefficient. */
    readonly width: number,
  ) {}

  static readonly NONE = new Terms(0, Int32Array.of(1), 0);

  static single(factors: readonly Factor[], coefficient: bigint): Terms {
    const packed: number[] = [];
    for (const factor of factors) if (factor[1] !== 0) packed.push(pack(factor[0], factor[1]));
    const limbs = limbsOf(coefficient);
    const middle = 3 + packed.length;
    const data = [3, middle, middle + limbs.length].concat(
      packed.sort((a, b) => a - b),
      limbs,
    );
    return new Terms(1, new Int32Array(data), limbs.length);
  }

  get box(): Extent {
    if (this.extent) return this.extent;
    const { data, size } = this;
    const [low, high] = [LOWEST, HIGHEST];
    const generators: number[] = [];
    for (let t = 0; t < size; t++) {
      for (let i = data[2 * t], end = data[2 * t + 1]; i < end; i++) {
        const generator = generatorOf(data[i]);
        const exponent = exponentOf(data[i]);
        if (exponent >= low[generator] && exponent <= high[generator]) continue;
        if (low[generator] === high[generator]) generators.push(generator);
        (exponent < 0 ? low : high)[generator] = exponent;
      }
    }
    generators.sort((a, b) => a - b);
    this.extent = { generators, lowest: generators.map((id) => low[id]), highest: generators.map((id) => high[id]) };
    for (const id of generators) low[id] = high[id] = 0;
    return this.extent;
  }

  factors(t: number): Factor[] {
    const { data } = this;
    const factors: Factor[] = [];
    for (let i = data[2 * t]; i < data[2 * t + 1]; i++) factors.push([generatorOf(data[i]), exponentOf(data[i])]);
    return factors;
  }

  exponent(t: number, generator: number): number {
    const { data } = this;
    for (let i = data[2 * t]; i < data[2 * t + 1]; i++)
      if (generatorOf(data[i]) === generator) return exponentOf(data[i]);
    return 0;
  }

  coefficient(t: number): bigint {
    return valueOf(this.data, this.data[2 * t + 1], this.data[2 * t + 2]);
  }

  /** The terms that hold each power of a marked generator, by that factor as it is packed. */
  byFactor(marked: Uint8Array): Map<number, number[]> {
    const { data, size } = this;
    const { generators, lowest, highest } = this.box;
    // Each power that the box allows has a place in one list.
    const origin = new Int32Array(marked.length);
    let places = 0;
    generators.forEach((id, i) => {
      origin[id] = places - lowest[i];
      places += highest[i] - lowest[i] + 1;
    });
    const lists = new Array<number[] | undefined>(places).fill(undefined);
    const rows = new Map<number, number[]>();
    for (let t = 0; t < size; t++) {
      for (let i = data[2 * t], end = data[2 * t + 1]; i < end; i++) {
        const generator = generatorOf(data[i]);
        if (marked[generator] === 0) continue;
        const place = origin[generator] + exponentOf(data[i]);
        const list = lists[place];
        if (list !== undefined) list.push(t);
        else rows.set(data[i], (lists[place] = [t]));
      }
    }
    return rows;
  }

  /** The terms, grouped by the whole of their part in the marked generators. */
  byPart(marked: Uint8Array): { part: Factor[]; rows: number[] }[] {
    interface Branch {
      readonly next: Map<number, Branch>;
      rows?: number[];
    }
    const { data, size } = this;
    const root: Branch = { next: new Map() };
    const groups: { part: Factor[]; rows: number[] }[] = [];
    for (let t = 0; t < size; t++) {
      let branch = root;
      for (let i = data[2 * t]; i < data[2 * t + 1]; i++) {
        if (marked[generatorOf(data[i])] === 0) continue;
        let further = branch.next.get(data[i]);
        if (!further) branch.next.set(data[i], (further = { next: new Map() }));
        branch = further;
      }
      if (branch.rows) branch.rows.push(t);
      else groups.push({ part: this.factors(t).filter(([id]) => marked[id] === 1), rows: (branch.rows = [t]) });
    }
    return groups;
  }
}

/** Some or all of the terms of a polynomial, over a denominator of either sign. Neither choice copies a term. */
export class Operand {
  constructor(
    readonly store: Terms,
    readonly denominator: bigint,
    readonly rows?: readonly number[],
  ) {}

  get size(): number {
    return this.rows?.length ?? this.store.size;
  }

  only(rows: readonly number[]): Operand {
    return new Operand(this.store, this.denominator, rows);
  }

  negated(): Operand {
    return new Operand(this.store, -this.denominator, this.rows);
  }
}
