import { argumentOf, Derivative } from './derivative.js';
import { call, integer, name, power, product, type Expr } from '../../input/expression.js';
import type { Generator } from './generator.js';
import { InputError } from '../../input/input-error.js';
import { applyFunction, lower, ownScope } from './normal-form.js';
import type { Poly, Power } from './poly.js';
import { formulaOf, flatTreeOf } from './to-tree.js';
import { rewrite } from './rewriter.js';
import type { Ring } from './ring.js';
import { Substitution, type Images } from './substitution.js';

/** An integrand that no rule fits. */
export class OutsideRules extends InputError {}

/** Antiderivatives in one variable, term by term, from the rules. */
export class Integral {
  private readonly parts = new Map<string, Poly>();
  private readonly slope: Derivative;

  constructor(
    private readonly ring: Ring,
    private readonly variable: Generator,
  ) {
    this.slope = Derivative.by(variable, ring.one);
  }

  of(poly: Poly): Poly {
    return poly.transform(
      ({ leaves }) => leaves.has(this.variable),
      (part) => this.ofPowers(part),
      this.parts,
    );
  }

  private ofPowers(powers: readonly Power[]): Poly {
    const value = this.byRules(powers) ?? this.byShift(powers);
    if (value) return value;
    const integrand = formulaOf(this.ring.product(powers));
    throw new OutsideRules(`no rule reduces integral(${integrand}, ${this.variable.key})`);
  }

  /** The integrand as the rules spell it: the power of the variable, the other powers, and one exponential. */
  private spellings(powers: readonly Power[]): Expr[] {
    const { ring, variable } = this;
    const isExponential = ([generator]: Power): boolean => generator.kind === 'call' && generator.name === 'exp';
    const rest = powers
      .filter((factor) => factor[0] !== variable && !isExponential(factor))
      .map(([{ expr }, exponent]) => power(expr, integer(exponent)));
    const exponents = powers
      .filter(isExponential)
      .map(([generator, n]) => (generator.kind === 'call' ? generator.args[0].times(ring.number(n)) : ring.zero));
    const rate = this.slope.of(ring.sum(exponents));
    if (rate.dependsOn(variable)) return [];
    if (rate.size > 0) rest.push(call('exp', { kind: 'product', args: [flatTreeOf(rate), variable.expr] }));
    const own = powers.find(([generator]) => generator === variable)?.[1] ?? 0;
    return [product([power(variable.expr, integer(own)), ...rest]), ...(own === 0 ? [product(rest)] : [])];
  }

  private byRules(powers: readonly Power[]): Poly | undefined {
    const { ring } = this;
    const own = ownScope(ring);
    for (const integrand of this.spellings(powers)) {
      const replacement = rewrite(ring.rules, call('integral', integrand, this.variable.expr));
      if (!replacement) continue;
      return lower(ring, replacement, {
        ...own,
        call: (node, inner) => (node.name === 'integral' ? this.of(inner(node.args[0])) : own.call?.(node, inner)),
      });
    }
    return undefined;
  }

  /** Where `p + q s` is inverted, or under a logarithm or a sine, it becomes the variable. */
  private byShift(powers: readonly Power[]): Poly | undefined {
    const { ring, variable } = this;
    const isWave = (g: Generator): boolean => g.kind === 'call' && (g.name === 'sin' || g.name === 'cos');
    const linear = powers
      .flatMap(([g]) => (g.kind === 'sum' || (g.kind === 'call' && (g.name === 'log' || isWave(g))) ? [g] : []))
      .filter((g) => argumentOf(g).size > 1 || isWave(g))
      .map(argumentOf)
      .find((inside) => !this.slope.of(inside).dependsOn(variable));
    if (!linear || variable.key.startsWith('#')) return undefined;
    const rate = this.slope.of(linear);
    const offset = linear.minus(rate.times(ring.variable(variable)));
    const shifted = ring.generator({ kind: 'symbol', name: '#shifted' }, name('#shifted'));
    const known = powers.flatMap(([g]): Images =>
      g.kind === 'call' && isWave(g) && g.args[0].equals(linear)
        ? [[g, applyFunction(ring, g.name, [ring.variable(shifted)])]]
        : [],
    );
    const forth = Substitution.of(variable, ring.variable(shifted).minus(offset).over(rate), known);
    try {
      const value = new Integral(ring, shifted).of(forth.apply(ring.product(powers)));
      return Substitution.of(shifted, linear).apply(value).over(rate);
    } catch (error) {
      if (error instanceof OutsideRules) return undefined;
      throw error;
    }
  }
}
