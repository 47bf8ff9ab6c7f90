import { call, name } from '../../input/expression.js';
import type { Generator } from './generator.js';
import { byRule, ownScope } from './normal-form.js';
import type { Poly } from './poly.js';
import { InputError } from '../../input/input-error.js';
import { rewrite } from './rewriter.js';
import type { Product } from './ring.js';
import { timesByFactor, type Factor } from './packed/index.js';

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

/** A derivation in the algebraist's sense: fixed by its value on symbols and jets, and extended by the chain rule. */
export class Derivative {
  /** `d(g)/g` for each generator `g`. */
  private readonly logarithmic = new Map<Generator, Poly>();

  /** `d(g^n)/g^n`, by `g` and `n`. */
  private readonly ofPowers = new Map<string, Poly>();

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

  private ofPower([id, exponent]: Factor, poly: Poly): Poly {
    const { ring } = poly;
    const key = `${id}^${exponent}`;
    let ratio = this.ofPowers.get(key);
    if (!ratio) {
      ratio = ring.unreduced([[this.ofGenerator(ring.generators[id], poly), ring.number(exponent)]]);
      this.ofPowers.set(key, ratio);
    }
    return ratio;
  }

  /** The derivative as products still to be added up: the terms that hold `g^n`, times `n d(g)/g`. */
  products(poly: Poly): Product[] {
    const moving = poly.marks((generator) => this.ofGenerator(generator, poly).size > 0);
    return timesByFactor(poly, moving, (factor) => this.ofPower(factor, poly));
  }

  of(poly: Poly, times = 1): Poly {
    for (let i = 0; i < times; i++) poly = poly.ring.sumOfProducts(this.products(poly));
    return poly;
  }
}
