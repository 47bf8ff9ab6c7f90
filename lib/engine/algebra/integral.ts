import { argumentOf, Derivative } from './derivative.js';
import { call, integer, name, power, product, type Expr } from '../../input/expression.js';
import type { Generator } from './generator.js';
import { InputError } from '../../input/input-error.js';
import { applyFunction, lower, ownScope } from './normal-form.js';
import type { Poly, Power } from './poly.js';
import { isLogarithmOf, powerLawOf } from './power-law.js';
import { RationalIntegral, type Obstacle } from './rational-integral.js';
import { formulaOf, flatTreeOf } from './to-tree.js';
import { rewrite } from './rewriter.js';
import type { Ring } from './ring.js';
import { Substitution, type Images } from './substitution.js';

/** An integrand that no rule fits. */
export class OutsideRules extends InputError {
  constructor(
    reason: string,
    readonly obstacle: Obstacle,
  ) {
    super(reason);
  }
}

/** The variable of an integral after a shift. No user's name can be this. */
const SHIFTED = '#shifted';

const WAVES = [
  ['sin', 'cos'],
  ['sinh', 'cosh'],
];

const calls = (generator: Generator, ...names: string[]): generator is Extract<Generator, { kind: 'call' }> =>
  generator.kind === 'call' && names.includes(generator.name);

/** Antiderivatives in one variable, term by term, from the rules. */
export class Integral {
  private readonly parts = new Map<string, Poly>();
  private readonly slope: Derivative;
  private readonly rational: RationalIntegral;

  constructor(
    private readonly ring: Ring,
    private readonly variable: Generator,
    /** Whether a formula is negative where the integral is taken, so that its logarithm or root would not be real. */
    private readonly isNegative: (poly: Poly) => boolean = ({ constant }) => !!constant && constant.num < 0n,
  ) {
    this.slope = Derivative.by(variable, ring.one);
    this.rational = new RationalIntegral(ring, variable, isNegative, (poly) => this.of(poly));
  }

  of(poly: Poly): Poly {
    return poly.transform(
      ({ leaves }) => leaves.has(this.variable),
      (part) => this.ofPowers(part),
      this.parts,
    );
  }

  private ofPowers(powers: readonly Power[]): Poly {
    const value = this.byReflection(powers) ?? this.byRules(powers) ?? this.byShift(powers) ?? this.byFractions(powers);
    if (typeof value !== 'string') return value;
    const integrand = formulaOf(this.ring.product(powers));
    throw new OutsideRules(`no rule reduces integral(${integrand}, ${this.variable.key})`, value);
  }

  /** The integrand as the rules spell it: the whole power of the variable, any other power of it, the rest, and one exponential. */
  private spellings(powers: readonly Power[]): Expr[] {
    const { ring, variable } = this;
    const { whole, extra, rest } = powerLawOf(ring, powers, variable);
    const factors = rest.filter(([g]) => !calls(g, 'exp')).map(([{ expr }, n]) => power(expr, integer(n)));
    if (extra.size > 0) factors.unshift(power(variable.expr, flatTreeOf(extra)));
    const rate = this.slope.of(
      ring.sum(rest.flatMap(([g, n]) => (calls(g, 'exp') ? g.args[0].times(ring.number(n)) : []))),
    );
    if (rate.dependsOn(variable)) return [];
    if (rate.size > 0) factors.push(call('exp', { kind: 'product', args: [flatTreeOf(rate), variable.expr] }));
    return [product([power(variable.expr, integer(whole)), ...factors]), ...(whole === 0 ? [product(factors)] : [])];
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

  /** What a generator offers as a new variable, with the sign that keeps its logarithm real. */
  private shiftsIn(generator: Generator): Poly[] {
    if (generator.kind === 'symbol' || generator.kind === 'jet' || !generator.leaves.has(this.variable)) return [];
    const inside = argumentOf(generator);
    if (calls(generator, 'exp')) return inside.generators().flatMap((g) => this.shiftsIn(g));
    if (this.slope.of(inside).dependsOn(this.variable)) return [];
    if (generator.kind === 'sum') return [this.isNegative(inside) ? inside.negated() : inside];
    return calls(generator, ...WAVES.flat()) || (calls(generator, 'log', 'sqrt') && inside.size > 1) ? [inside] : [];
  }

  /** Where the variable is negative, its logarithms and fractional powers are those of minus it. */
  private byReflection(powers: readonly Power[]): Poly | undefined {
    const { ring, variable } = this;
    const opposite = ring.variable(variable).negated();
    const isOfOpposite = (g: Generator): boolean =>
      (calls(g, 'log', 'sqrt') && g.args[0].equals(opposite)) ||
      (g.kind === 'call' && g.name === 'exp' && g.args[0].generators().some(isOfOpposite));
    const needed = powers.some(([g, n]) =>
      g === variable ? n === -1 && this.isNegative(ring.variable(g)) : isOfOpposite(g),
    );
    return needed ? this.inTermsOf(opposite, powers) : undefined;
  }

  /** Where `p + q s` is inverted, or under a logarithm, a root or a sine, it becomes the variable. */
  private byShift(powers: readonly Power[]): Poly | undefined {
    // A call fixes the sign of its argument, so the calls come before the inverted sums.
    const generators = powers.map(([g]) => g).sort((a, b) => Number(a.kind === 'sum') - Number(b.kind === 'sum'));
    const [linear] = generators.flatMap((g) => this.shiftsIn(g));
    return linear && this.inTermsOf(linear, powers);
  }

  /** The integral with `linear` as its variable, if the rules then close it. */
  private inTermsOf(linear: Poly, powers: readonly Power[]): Poly | undefined {
    const { ring, variable } = this;
    if (variable.key === SHIFTED) return undefined;
    const rate = this.slope.of(linear);
    const offset = linear.minus(rate.times(ring.variable(variable)));
    const shifted = ring.generator({ kind: 'symbol', name: SHIFTED }, name(SHIFTED));
    // The sine and cosine of the new variable are paired with the old ones here, since an angle has more than one form.
    const waves = WAVES.filter((names) => powers.some(([g]) => calls(g, ...names) && g.args[0].equals(linear)))
      .flat()
      .map((wave) => [linear, ring.variable(shifted)].map((angle) => applyFunction(ring, wave, [angle])));
    const paired = (from: 0 | 1): Images => waves.map((pair) => [pair[from].generators()[0], pair[1 - from]]);
    const forth = Substitution.of(variable, ring.variable(shifted).minus(offset).over(rate), paired(0));
    try {
      const value = new Integral(ring, shifted).of(forth.apply(ring.product(powers)));
      return Substitution.of(shifted, linear, paired(1)).apply(value).over(rate);
    } catch (error) {
      if (error instanceof OutsideRules) return undefined;
      throw error;
    }
  }

  /** For a denominator, or a call, that is more than the variable itself: what is left after the rules and a shift. */
  private byFractions(powers: readonly Power[]): Poly | Obstacle {
    const { variable } = this;
    const isPlain = ([g]: Power): boolean => g === variable || isLogarithmOf(g, variable);
    return variable.key === SHIFTED || powers.every(isPlain) ? 'function' : this.rational.of(powers);
  }
}
