import { call, name } from './expression.js';
import type { Generator } from './generator.js';
import { exponentOf, generatorOf } from './monomials.js';
import { byRule, ownScope } from './normal-form.js';
import { Poly } from './poly.js';
import { InputError } from './input-error.js';
import { rewrite } from './rewriter.js';
import type { Product } from './ring.js';

type Compound = Extract<Generator, { kind: 'call' | 'sum' }>;

/** The polynomial through which a call or an inverted sum varies. */
export const argumentOf = (generator: Compound): Poly =>
  generator.kind === 'sum' ? generator.value : generator.args[generator.args.length - 1];

/** The derivative of a call or an inverted sum with respect to its argument, from the rules. */
export function outerDerivative(generator: Compound): Poly {
  const argument = argumentOf(generator);
  const { ring } = argument;
  if (generator.kind === 'sum' || generator.expr.kind !== 'call') return ring.one;
  const hole = name('#');
  const wanted = call('diff', call(generator.name, ...generator.expr.args.slice(0, -1), hole), hole);
  if (!rewrite(ring.rules, wanted)) throw new InputError(`no rule gives the derivative of ${generator.key}`);
  const own = ownScope(ring);
  return byRule(ring, wanted, { ...own, name: (node) => (node.name === '#' ? argument : own.name(node)) });
}

/** For each generator `g` that `poly` holds and that varies, `g d(poly)/dg`: the same monomials, so nothing is looked up. */
function weightedParts(poly: Poly, varies: readonly boolean[]): Map<number, Poly> {
  const { pool, start } = poly.ring.table;
  const parts: [number[], bigint[]][] = varies.map(() => [[], []]);
  for (let term = 0; term < poly.size; term++) {
    const m = poly.monomials[term];
    const coefficient = poly.coefficients[term];
    for (let i = start[m]; i < start[m + 1]; i++) {
      if (!varies[generatorOf(pool[i])]) continue;
      const part = parts[generatorOf(pool[i])];
      const exponent = exponentOf(pool[i]);
      part[0].push(m);
      part[1].push(exponent === 1 ? coefficient : coefficient * BigInt(exponent));
    }
  }
  return new Map(parts.map(([ms, cs], id) => [id, new Poly(poly.ring, ms, cs, poly.denominator)]));
}

/** A derivation in the algebraist's sense: fixed by its value on symbols and jets, and extended by the chain rule. */
export class Derivative {
  /** `d(g)/g` for each generator `g`. */
  private readonly logarithmic = new Map<Generator, Poly>();

  constructor(private readonly ofLeaf: (leaf: Generator) => Poly | undefined) {}

  /** The partial derivative with respect to one symbol or jet. */
  static by(variable: Generator, one: Poly): Derivative {
    return new Derivative((leaf) => (leaf === variable ? one : undefined));
  }

  private ofGenerator(generator: Generator, { ring }: Poly): Poly {
    let ratio = this.logarithmic.get(generator);
    if (!ratio) {
      let slope: Poly;
      if (generator.kind === 'symbol' || generator.kind === 'jet') slope = this.ofLeaf(generator) ?? ring.zero;
      else {
        const inner = this.of(argumentOf(generator));
        slope = inner.size === 0 ? inner : outerDerivative(generator).times(inner);
      }
      this.logarithmic.set(generator, (ratio = slope.without(ring.variable(generator))));
    }
    return ratio;
  }

  /** The derivative as products still to be added up. */
  products(poly: Poly): Product[] {
    const ratios = poly.generators().map((generator) => [generator.id, this.ofGenerator(generator, poly)] as const);
    const moving = ratios.filter(([, ratio]) => ratio.size > 0);
    if (moving.length === 0) return [];
    const varies = poly.ring.generators.map(() => false);
    for (const [id] of moving) varies[id] = true;
    const parts = weightedParts(poly, varies);
    return moving.map(([id, ratio]) => [parts.get(id) ?? poly.ring.zero, ratio]);
  }

  of(poly: Poly, times = 1): Poly {
    for (let i = 0; i < times; i++) poly = poly.ring.sumOfProducts(this.products(poly));
    return poly;
  }
}
