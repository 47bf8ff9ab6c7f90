/** The operators of claims: derivatives, integrals, values at a place, and series. */
import { integerOf, type Call, type Expr } from '../../input/expression.js';
import { InputError, unknown } from '../../input/input-error.js';
import { LIMITS } from '../../input/limits.js';
import { Derivative } from '../algebra/derivative.js';
import type { Generator } from '../algebra/generator.js';
import { Integral } from '../algebra/integral.js';
import { NoValue } from '../algebra/no-value.js';
import { applyFunction } from '../algebra/normal-form.js';
import type { Poly } from '../algebra/poly.js';
import { exponentOf, withoutVanishing } from '../algebra/power-law.js';
import { Substitution } from '../algebra/substitution.js';
import { unlessRefused } from './attempt.js';
import type { Case } from './case.js';
import { sizeOf, type Gatherer, type Value } from './conditions.js';
import type { Symbols } from './symbols.js';

/** How each operator is written; the numbers are the counts of arguments that it takes. */
const OPERATORS: Readonly<Record<string, readonly [usage: string, ...counts: number[]]>> = {
  diff: ['diff(f, z) or diff(f, z, 2)', 2, 3],
  at: ['at(f, x, a)', 3],
  between: ['between(f, r, a, b)', 4],
  integral: ['integral(f, x) or integral(f, x, 0, a)', 2, 4],
  series: ['series(f, 2)', 2],
  hankel: ['hankel(0, k*z)', 2],
  total: ['total(f)', 1],
  echo: ['echo(f)', 1],
  abs: ['abs(u)', 1],
  O: ['O(eta^4)', 1],
};

export const OPERATOR_NAMES = Object.keys(OPERATORS);

/** Those of one argument give way to a name that a file declares, since `O(z)` may be a function of `z`. */
export const isOperatorName = (name: string, symbols: Symbols): boolean =>
  Object.hasOwn(OPERATORS, name) && !(['O', 'abs'].includes(name) && symbols.isDeclared(name));

/** A symbol that runs from 0 to 1 as the variable of an integral runs between its limits. */
export const FRACTION = '#fraction';

/** Each `O(u)` is `u` times a symbol of its own. */
export const isRemainder = ({ key }: Generator): boolean => key.startsWith('#O');

export class Operators {
  /** The dummy functions of the `between` calls that are open. */
  readonly dummyNames: string[] = [];
  private remainders = 0;

  constructor(
    private readonly subject: Case,
    private readonly gatherer: Gatherer,
  ) {}

  dummy(name: string): Poly | undefined {
    const { ring } = this.subject.derivation.frame;
    return this.dummyNames.includes(name) ? ring.variable(ring.jet(`#dummy_${name}`)) : undefined;
  }

  private variable(expr: Expr, call: Call): Generator {
    const { names } = this.subject.derivation.frame;
    const generator = expr.kind === 'name' ? names.get(expr.name) : undefined;
    if (generator) return generator;
    if (expr.kind !== 'name') throw new InputError(`write it as ${OPERATORS[call.name][0]}`, { offset: call.at });
    throw new InputError(unknown('variable', expr.name, [...names.keys(), ...(call.name === 'diff' ? ['t'] : [])]), {
      offset: expr.at,
    });
  }

  private order(expr: Expr, call: Call, most: number): number {
    const value = integerOf(expr);
    if (value !== undefined && value >= 0n && value <= most) return Number(value);
    throw new InputError(`the order in ${OPERATORS[call.name][0]} must be a whole number from 0 to ${most}`, {
      offset: call.at,
    });
  }

  private derivative(node: Call, isWhole: boolean): (poly: Poly) => Poly {
    const { subject } = this;
    const { frame } = subject.derivation;
    const by = node.args[1];
    if (by.kind === 'name' && by.name === 't' && !frame.names.has('t')) {
      if (subject.hasFormulaWave)
        throw new InputError('once an amplitude is set to a formula, write T*f for diff(f, t, 2)', { offset: node.at });
      return (poly) => subject.dt.of(poly);
    }
    const variable = this.variable(by, node);
    if (variable === frame.z) return (poly) => subject.dz(poly, isWhole);
    return (poly) => Derivative.by(variable, frame.ring.one).of(poly);
  }

  /** Applies a map to a value and to its conditions. */
  private mapped({ poly, conditions, isWhole }: Value, map: (poly: Poly) => Poly, ofConditions = map): Poly {
    for (const { value, of } of conditions) this.gatherer.require(ofConditions(value), of);
    return this.gatherer.use({ poly: map(poly), conditions: [], isWhole });
  }

  private at(value: Value, variable: Generator, place: Poly): Poly {
    const substitution = Substitution.of(variable, place);
    return this.mapped(value, (poly) => substitution.apply(poly));
  }

  /** The dummy is a function of the line, so its derivatives become those of each wall. */
  private betweenWalls(f: Expr, dummy: string, walls: readonly Poly[], valueOf: (expr: Expr) => Value): Poly[] {
    const { ring, dz } = this.subject.derivation.frame;
    this.dummyNames.push(dummy);
    try {
      const value = valueOf(f);
      return walls.map((wall) => {
        const substitution = new Substitution(ring, (leaf) =>
          leaf.kind === 'jet' && leaf.name === `#dummy_${dummy}` ? dz.of(wall, leaf.order) : undefined,
        );
        return this.mapped(value, (poly) => substitution.apply(poly));
      });
    } finally {
      this.dummyNames.pop();
    }
  }

  /** The integrand must have a value all the way, and none of its divisors may pass through zero. */
  private definite(integrand: Value, variable: Generator, limits: readonly Poly[], node: Call): Poly {
    const { ring } = integrand.poly;
    const [lower, upper] = limits;
    const inside = lower.plus(upper.minus(lower).times(ring.variable(ring.symbol(FRACTION))));
    const at = (poly: Poly, place: Poly): Poly => Substitution.of(variable, place).apply(poly);
    const isNegative = (poly: Poly): boolean =>
      limits
        .flatMap((limit) => unlessRefused(() => at(poly, limit)))
        .some(({ constant }) => (constant?.num ?? 0n) < 0n);
    const primitive = new Integral(ring, variable, isNegative).of(integrand.poly);
    // A power takes a logarithm to zero with it. A symbolic exponent may be negative, and is given no such credit.
    const hasLimit = primitive.generators().every((each) => (exponentOf(each, variable) ?? ring.zero).constant);
    const atLimit = (poly: Poly, limit: Poly): Poly =>
      at(hasLimit && limit.size === 0 ? withoutVanishing(poly, variable) : poly, limit);
    const divisors = [integrand.poly, primitive].flatMap((poly) =>
      poly.generators().filter((each) => each.leaves.has(variable) && poly.lowestPower(each) < 0),
    );
    try {
      for (const divisor of divisors) {
        const [first, last, middle] = [lower, upper, inside].map((place) => at(ring.variable(divisor), place));
        for (const pair of [first.times(last), first.plus(last).times(middle)]) this.gatherer.require(pair, 'pole');
      }
      return this.mapped(
        { ...integrand, poly: primitive },
        (poly) => atLimit(poly, upper).minus(atLimit(poly, lower)),
        (poly) => at(poly, inside),
      );
    } catch (error) {
      if (!(error instanceof NoValue)) throw error;
      throw new InputError(`this integral is singular at a limit (${error.reason})`, { offset: node.at });
    }
  }

  private remainder(size: Poly, node: Call): Poly {
    const { ring, eta } = this.subject.derivation.frame;
    if (this.subject.convention.isPhysical || !(size.dependsOn(eta) || size.constant))
      throw new InputError('O takes a power of eta, as in O(eta^4), and eta cannot then be set to 1', {
        offset: node.at,
      });
    return size.times(ring.variable(ring.symbol(`#O${this.remainders++}`)));
  }

  /** `at`, `between` and `integral`. */
  private overVariable(node: Call, valueOf: (expr: Expr) => Value): Poly {
    const { subject, gatherer } = this;
    const { frame, special } = subject.derivation;
    const [f, by, ...rest] = node.args;
    const limits = rest.map((limit) => gatherer.use(valueOf(limit)));
    if (node.name === 'between' && by.kind === 'name' && frame.names.get(by.name)?.kind !== 'symbol') {
      const [lower, upper] = this.betweenWalls(f, by.name, limits, valueOf);
      return upper.minus(lower);
    }
    const [value, variable] = [valueOf(f), this.variable(by, node)];
    if (variable === frame.z) {
      if (limits.length === 0) return subject.along.antiderivative(special.profiled(gatherer.use(value)));
      throw new InputError(`${variable.key} cannot be given a value; total(f) is the integral over a whole taper`, {
        offset: node.at,
      });
    }
    if (limits.length === 0) return new Integral(frame.ring, variable).of(gatherer.use(value));
    if (node.name === 'integral') return this.definite(value, variable, limits, node);
    const [first, second] = limits.map((limit) => this.at(value, variable, limit));
    return second ? second.minus(first) : first;
  }

  apply(node: Call, valueOf: (expr: Expr) => Value): Poly {
    const { subject, gatherer } = this;
    const { frame, special } = subject.derivation;
    const { name, args } = node;
    const [usage, ...counts] = OPERATORS[name];
    if (!counts.includes(args.length)) throw new InputError(`write it as ${usage}`, { offset: node.at });
    if (['at', 'between', 'integral'].includes(name)) return this.overVariable(node, valueOf);
    if (name === 'hankel') {
      const order = frame.ring.number(this.order(args[0], node, LIMITS.order));
      return applyFunction(frame.ring, name, [order, gatherer.use(valueOf(args[1]))]);
    }
    const value = valueOf(args[0]);
    if (name === 'series') {
      const last = this.order(args[1], node, LIMITS.order);
      return this.mapped(
        { ...value, isWhole: false },
        (poly) => subject.series(poly, last),
        (poly) => subject.leading(poly),
      );
    }
    let poly = gatherer.use(value);
    if (name === 'abs') return sizeOf(poly);
    if (name === 'O') return this.remainder(poly, node);
    if (name === 'echo') return subject.echo(poly);
    if (name === 'total') return subject.along.total(special.profiled(poly));
    const step = this.derivative(node, value.isWhole);
    for (let n = args[2] ? this.order(args[2], node, LIMITS.primes) : 1; n > 0; n--) poly = step(poly);
    return poly;
  }
}
