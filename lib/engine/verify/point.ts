import { writtenOut } from '../../input/definitions.js';
import { unprimed, type Expr } from '../../input/expression.js';
import { isFunctionName } from '../../input/functions.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import { abs } from '../../input/rational.js';
import { NoValue, type Reals } from './reals.js';

/** The same numbers for the same seed and name, between 0.3 and 1.3. */
export function seededValue(reals: Reals, seed: number, name: string): bigint {
  let state = seed + 1;
  for (const letter of `${name}###`) {
    state = Math.imul(state ^ letter.charCodeAt(0), 0x9e3779b1);
    state ^= state >>> 15;
  }
  return (3n * reals.one) / 10n + ((reals.one * BigInt(state >>> 0)) >> 32n);
}

/** The powers of ten from which a name's size is drawn: lengths may be in any unit. */
const DECADES = [0, 0, 0, 1, -1, 2, -2, 3, -3, 6, -6];

/** A positive number of any size, the same for the same seed and name. */
export function seededSize(reals: Reals, seed: number, name: string): bigint {
  const value = seededValue(reals, seed, name);
  const decade = DECADES[Number((value * 1000n) / reals.one) % DECADES.length];
  return decade < 0 ? value / 10n ** BigInt(-decade) : value * 10n ** BigInt(decade);
}

/** A place at which every name has a value, and so every formula and polynomial. */
export abstract class Point {
  private readonly powers = new Map<string, bigint>();

  constructor(readonly reals: Reals) {}

  abstract jet(name: string, order: number): bigint;

  /** The derivative along the line of a whole formula. */
  protected abstract prime(of: Expr): bigint;

  /** A name that a file declares is its own, even if `asin` or another function is called that. */
  protected declares?(name: string): boolean;

  protected generator({ expr }: Generator): bigint {
    return this.formula(expr);
  }

  formula(expr: Expr): bigint {
    const { reals } = this;
    const definition = expr.kind === 'call' && !this.declares?.(expr.name) && writtenOut(expr);
    if (definition) return this.formula(definition);
    if (expr.kind === 'number') return reals.of(expr.value);
    if (expr.kind === 'name') return expr.name === 'pi' ? reals.pi : this.jet(expr.name, 0);
    if (expr.kind === 'prime') {
      const { base, primes } = unprimed(expr);
      return base.kind === 'name' ? this.jet(base.name, primes) : this.prime(expr.args[0]);
    }
    const args = expr.args.map((arg) => this.formula(arg));
    const [first, second] = args;
    switch (expr.kind) {
      case 'call':
        if (isFunctionName(expr.name)) return reals.call(expr.name, first);
        if (args.length > 1) throw new NoValue();
        return this.jet(expr.name, 0);
      case 'negative':
        return -first;
      case 'sum':
        return args.reduce((a, b) => a + b);
      case 'product':
        return args.reduce((a, b) => reals.times(a, b));
      case 'quotient':
        return reals.over(first, second);
      case 'power':
        if (second % reals.one === 0n && abs(second) < 100_000n * reals.one) {
          return reals.power(first, Number(second / reals.one));
        }
        return reals.call('exp', reals.times(second, reals.call('log', first)));
    }
  }

  private power({ ring }: Poly, id: number, exponent: number): bigint {
    const key = `${id}^${exponent}`;
    let value = this.powers.get(key);
    if (value === undefined) {
      value =
        exponent === 1 ? this.generator(ring.generators[id]) : this.reals.power(this.power(ring.one, id, 1), exponent);
      this.powers.set(key, value);
    }
    return value;
  }

  polynomial(poly: Poly): bigint {
    const { reals } = this;
    let sum = 0n;
    for (let t = 0; t < poly.size; t++) {
      const factors = poly.store.factors(t).map(([id, exponent]) => this.power(poly, id, exponent));
      sum += poly.store.coefficient(t) * factors.reduce((a, b) => reals.times(a, b), reals.one);
    }
    return sum / poly.denominator;
  }
}
