import { name, primed, type Expr } from '../../input/expression.js';
import { compareGenerators, rankOf, type Generator, type Meaning } from './generator.js';
import { Poly, type Power } from './poly.js';
import { abs, rational, type Rational } from '../../input/rational.js';
import { Relations } from './relations.js';
import type { Rule } from './rewriter.js';
import {
  Accumulator,
  halvesOf,
  isZero,
  MonomialTables,
  needsSplitting,
  PiecewiseFactor,
  Terms,
  type Factor,
  type Operand,
  type Product,
} from './packed/index.js';
import { unparse } from '../../input/unparse.js';

export type { Product };

/** All rings share it, since one sum leaves nothing for the next but its working arrays. */
const accumulator = new Accumulator();

/** Whether it is 1 or -1. */
const isSign = ({ store, denominator }: Operand): boolean =>
  store.size === 1 && store.isNumber(0) && abs(store.coefficient(0)) === abs(denominator);

/** The generators of one calculation, and the relations among them. */
export class Ring {
  /** Products of two terms made so far: the measure of work that a test pins. */
  termProducts = 0;
  readonly generators: Generator[] = [];
  /**
   * Derivatives are the major generators. They make most of the variety in a result, and the operations across the
   * section leave them alone. The choice affects only speed.
   */
  private readonly tables = new MonomialTables((id) => {
    const generator = this.generators[id];
    return generator.kind === 'jet' && generator.order > 0;
  });
  readonly relations: Relations = new Relations(this);
  readonly zero: Poly = new Poly(this, Terms.none(this.tables), 1n);
  readonly one: Poly = this.monomial([]);
  /** The normal form of each call met so far, by its text. */
  readonly calls = new Map<string, Poly>();
  private readonly byKey = new Map<string, Generator>();
  private readonly declared: string[] = [];

  constructor(readonly rules: readonly Rule[]) {}

  /** The generator that is written `expr`, made on first use. */
  generator(meaning: Meaning, expr: Expr): Generator {
    const key = unparse(expr);
    const known = this.byKey.get(key);
    if (known) return known;
    const parts = meaning.kind === 'call' ? meaning.args : meaning.kind === 'sum' ? [meaning.value] : [];
    const inside = parts.flatMap((part) => part.generators());
    if (parts.length === 0 && !this.declared.includes(key)) this.declared.push(key);
    const leaves = new Set(inside.flatMap((generator) => [...generator.leaves]));
    const rank = rankOf(meaning, this.declared, inside);
    const generator: Generator = { ...meaning, id: this.generators.length, expr, key, leaves, rank };
    if (parts.length === 0) leaves.add(generator);
    this.generators.push(generator);
    this.byKey.set(key, generator);
    return generator;
  }

  named(key: string): Generator | undefined {
    return this.byKey.get(key);
  }

  symbol(text: string): Generator {
    return this.generator({ kind: 'symbol', name: text }, name(text));
  }

  jet(text: string, order = 0): Generator {
    if (order > 0) this.jet(text);
    return this.generator({ kind: 'jet', name: text, order }, primed(name(text), order));
  }

  number(num: bigint | number, den: bigint | number = 1n): Poly {
    return this.monomial([], rational(BigInt(num), BigInt(den)));
  }

  monomial(factors: readonly Factor[], { num, den }: Rational = { num: 1n, den: 1n }): Poly {
    return num === 0n ? this.zero : new Poly(this, Terms.single(this.tables, factors, num), den);
  }

  /** A power of a generator, with no relation applied. */
  variable(generator: Generator, exponent = 1): Poly {
    return this.product([[generator, exponent]]);
  }

  /** A product of powers, with no relation applied. */
  product(powers: readonly Power[]): Poly {
    return this.monomial(powers.map(([{ id }, exponent]) => [id, exponent]));
  }

  /** The factors, in the order in which a term is written. */
  powersOf(factors: readonly Factor[]): Power[] {
    const powers = factors.map(([id, exponent]): Power => [this.generators[id], exponent]);
    return powers.sort((a, b) => compareGenerators(a[0], b[0]));
  }

  sum(terms: readonly Poly[]): Poly {
    return this.unreduced(terms.map((term) => [term, this.one]));
  }

  sumOfProducts(products: readonly Product[]): Poly {
    return this.relations.reduce(this.unreduced(products));
  }

  /** A sum of products with no relation applied. */
  unreduced(products: readonly Product[]): Poly {
    const live = products.filter((product) => !isZero(product));
    if (live.length === 0) return this.zero;
    // A whole polynomial times 1 or -1 keeps its terms.
    const [a, b] = live[0];
    if (live.length === 1 && !(b instanceof PiecewiseFactor)) {
      const [sign, other] = isSign(a) ? [a, b] : [b, a];
      if (isSign(sign) && other.size === other.store.size)
        return new Poly(this, other.store, (other.denominator * sign.denominator) / sign.store.coefficient(0));
    }
    if (needsSplitting(live)) return this.sum(halvesOf(live).map((half) => this.unreduced(half)));
    const { store, denominator } = accumulator.sumOfProducts(live);
    this.termProducts += accumulator.termProducts;
    return new Poly(this, store, denominator);
  }
}
