/** From a tree to the normal form. This is where the rewrite rules act. */
import { call, integer, power, quotient, type Call, type Expr, type Name } from '../../input/expression.js';
import { CALLABLE_NAMES, writtenOut } from '../../input/definitions.js';
import { isFunctionName } from '../../input/functions.js';
import { InputError, unknown } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import { NoValue } from './no-value.js';
import type { Poly } from './poly.js';
import { treeOf, flatTreeOf } from './to-tree.js';
import { abs, floorRoot } from '../../input/rational.js';
import { rewrite } from './rewriter.js';
import type { Ring } from './ring.js';
import { unparse } from '../../input/unparse.js';

/** What the names, primes and extra functions of a formula mean. */
export interface Scope {
  name(node: Name): Poly;
  prime(of: Poly): Poly;
  /** The value of a call that is not in the table of functions, if this scope knows it. */
  call?(node: Call, lower: (expr: Expr) => Poly): Poly | undefined;
}

/** The scope of trees that the engine itself wrote: each name is a generator's. */
export function ownScope(ring: Ring): Scope {
  return {
    name: ({ name }) => ring.variable(ring.named(name) ?? ring.symbol(name)),
    prime: (of) => {
      const [jet] = of.generators();
      if (jet?.kind !== 'jet') throw new InputError('a rule may put a prime only on a function of the line');
      return ring.variable(ring.jet(jet.name, jet.order + 1));
    },
    call: ({ name, args }, inner) => applyFunction(ring, name, args.map(inner)),
  };
}

export function lower(ring: Ring, root: Expr, scope: Scope = ownScope(ring)): Poly {
  // Factor by factor, so that 1/(b - a)^2 inverts b - a and not its square.
  const reciprocal = (expr: Expr): Poly => {
    if (expr.kind === 'product') return expr.args.map(reciprocal).reduce((a, b) => a.times(b));
    if (expr.kind === 'power') return raiseTo(inner(expr.args[0]), inner(expr.args[1]).negated());
    return inner(expr).inverse();
  };
  const inner = (expr: Expr): Poly => {
    switch (expr.kind) {
      case 'number':
        return ring.number(expr.value.num, expr.value.den);
      case 'name':
        return expr.name === 'pi' ? ring.variable(ring.symbol('pi')) : scope.name(expr);
      case 'prime':
        return scope.prime(inner(expr.args[0]));
      case 'negative':
        return inner(expr.args[0]).negated();
      case 'sum':
        return ring.sum(expr.args.map(inner));
      case 'product':
        return expr.args.map(inner).reduce((a, b) => a.times(b));
      case 'quotient':
        return inner(expr.args[0]).times(reciprocal(expr.args[1]));
      case 'power':
        return raiseTo(inner(expr.args[0]), inner(expr.args[1]));
      case 'call': {
        const [argument] = expr.args;
        if (expr.name === 'log' && argument.kind === 'quotient') {
          return logOfRatio(inner(argument.args[0]), inner(argument.args[1]));
        }
        if (isFunctionName(expr.name)) return applyFunction(ring, expr.name, [inner(argument)]);
        const value = scope.call?.(expr, inner);
        if (value) return value;
        const definition = writtenOut(expr);
        if (!definition) throw new InputError(unknown('function', expr.name, CALLABLE_NAMES), { offset: expr.at });
        return inner(definition);
      }
    }
  };
  return inner(root);
}

export function raiseTo(base: Poly, exponent: Poly): Poly {
  const { ring } = base;
  const { num, den } = exponent.constant ?? { num: 0n, den: 0n };
  if (den === 1n || den === 2n) {
    withinLimit('exponent', Number(abs(num) / den), 'an exponent is too large');
    return (den === 1n ? base : applyFunction(ring, 'sqrt', [base])).power(Number(num));
  }
  return applyFunction(ring, 'exp', [exponent.times(applyFunction(ring, 'log', [base]))]);
}

/** Lowers the replacement of the first rule that fits `expr`. With no such rule, the calculation stops and says so. */
export function byRule(ring: Ring, expr: Expr, scope?: Scope): Poly {
  const replacement = rewrite(ring.rules, expr);
  if (!replacement) throw new InputError(`no rule reduces ${unparse(expr)}`);
  return lower(ring, replacement, scope);
}

function squareRoot(of: Poly): Poly | undefined {
  const value = of.constant;
  if (!value) return undefined;
  if (value.num < 0n) throw new InputError('the square root of a negative number');
  const [top, bottom] = [floorRoot(value.num), floorRoot(value.den)];
  return top * top === value.num && bottom * bottom === value.den ? of.ring.number(top, bottom) : undefined;
}

/** Rewrites a call as far as the rules go. What is left becomes a generator. */
export function applyFunction(ring: Ring, name: string, args: readonly Poly[]): Poly {
  const flat = call(name, ...args.map(flatTreeOf));
  const key = unparse(flat);
  let value = ring.calls.get(key) ?? (name === 'sqrt' ? squareRoot(args[0]) : undefined);
  if (value) return value;
  if (name === 'log' && (args[0].constant?.num ?? 1n) <= 0n) throw new NoValue(`${key} has no value`);
  const replacement = rewrite(ring.rules, flat);
  if (replacement) value = lower(ring, replacement);
  else {
    // Left as a generator, sin(0) would pass for a number that can be divided by.
    if (args[args.length - 1].size === 0) throw new InputError(`no rule reduces ${key}`);
    const generator = ring.generator({ kind: 'call', name, args }, call(name, ...args.map(treeOf)));
    value = ring.variable(generator);
    const square = rewrite(ring.rules, power(flat, integer(2)));
    if (square) ring.relations.add(generator, 2, lower(ring, square));
  }
  ring.calls.set(key, value);
  return value;
}

/**
 * `log(b/a)` is often divided by, so it is better a generator than the sum `log(b) - log(a)`. It becomes one if
 * `log(b)` has not been met yet, and `log(b)` is from then on written `log(b/a) + log(a)`.
 */
export function logOfRatio(top: Poly, bottom: Poly): Poly {
  const { ring } = top;
  const below = applyFunction(ring, 'log', [bottom]);
  const flat = call('log', flatTreeOf(top));
  if (top.constant || bottom.constant || ring.calls.has(unparse(flat)) || rewrite(ring.rules, flat)) {
    return applyFunction(ring, 'log', [top]).minus(below);
  }
  const expr = call('log', quotient(treeOf(top), treeOf(bottom)));
  const ratio = ring.variable(ring.generator({ kind: 'call', name: 'log', args: [top.over(bottom)] }, expr));
  ring.calls.set(unparse(flat), ratio.plus(below));
  return ratio;
}
