import { Accumulator } from './accumulator.js';
import { name, primed, type Expr } from './expression.js';
import { compareGenerators, rankOf, type Generator, type Meaning } from './generator.js';
import { Monomials } from './monomials.js';
import { Poly, type Power } from './poly.js';
import { rational } from './rational.js';
import { Relations } from './relations.js';
import type { Rule } from './rewriter.js';
import { unparse } from './unparse.js';

export type Product = readonly [Poly, Poly];

/** The generators of one calculation, the relations among them, and the tables that its polynomials share. */
export class Ring {
  readonly table = new Monomials();
  readonly accumulator = new Accumulator(this.table);
  readonly generators: Generator[] = [];
  readonly relations: Relations = new Relations(this);
  readonly zero: Poly = new Poly(this, [], [], 1n);
  readonly one: Poly = this.monomial(0);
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
    const value = rational(BigInt(num), BigInt(den));
    return value.num === 0n ? this.zero : new Poly(this, [0], [value.num], value.den);
  }

  monomial(m: number): Poly {
    return new Poly(this, [m], [1n], 1n);
  }

  /** A power of a generator, as it stands. */
  variable(generator: Generator, exponent = 1): Poly {
    return this.product([[generator, exponent]]);
  }

  /** A product of powers, as it stands. */
  product(powers: readonly Power[]): Poly {
    return this.monomial(this.table.of(powers.map(([{ id }, exponent]) => [id, exponent])));
  }

  powersOf(m: number): Power[] {
    const powers = this.table.factors(m).map(([id, exponent]): Power => [this.generators[id], exponent]);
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
    const live = products.filter(([a, b]) => a.size > 0 && b.size > 0);
    if (live.length === 0) return this.zero;
    if (live.length === 1) {
      const unit = live[0].findIndex(
        (p) => p.size === 1 && p.monomials[0] === 0 && p.coefficients[0] === p.denominator,
      );
      if (unit >= 0) return live[0][1 - unit];
    }
    const { monomials, coefficients, denominator } = this.accumulator.sumOfProducts(live);
    return new Poly(this, monomials, coefficients, denominator);
  }
}
