/**
 * Where a formula has a real value. The normal form forgets this: it takes `log(u^2)` to `2*log(u)` and `sqrt(u)^2` to
 * `u`, whatever the sign of `u`. So each logarithm and root in a claim leaves a condition.
 */
import { call, integerOf, mapTree, type Call, type Expr } from '../../input/expression.js';
import { applyFunction, logOfRatio, raiseTo } from '../algebra/normal-form.js';
import type { Poly } from '../algebra/poly.js';
import { formulaOf } from '../algebra/to-tree.js';

/** Something that must be positive for a formula to have a value. */
export interface Condition {
  readonly value: Poly;
  /** A root allows zero. So does a pole, whose value is the product of an integrand's divisor at two places. */
  readonly of: 'logarithm' | 'root' | 'pole';
}

/** A formula in normal form, with what the normal form forgets. */
export interface Value {
  readonly poly: Poly;
  readonly conditions: readonly Condition[];
  /** It holds a whole series in eta, which has been cut. */
  readonly isWhole: boolean;
}

export const sizeOf = (poly: Poly): Poly => applyFunction(poly.ring, 'sqrt', [poly.times(poly)]);

/** Renames the nodes that `lower` would settle by itself, so that it hands them to its scope. */
export const marked = (root: Expr): Expr =>
  mapTree(root, (node) => {
    if (node.kind === 'prime') return call('#prime', ...node.args);
    if (node.kind === 'power' && integerOf(node.args[1]) === undefined) return call('#power', ...node.args);
    return node.kind === 'call' && ['log', 'sqrt', 'exp'].includes(node.name)
      ? { ...node, name: `#${node.name}` }
      : node;
  });

/** Gathers the conditions of whatever is lowered while it is open. */
export class Gatherer {
  private conditions = new Set<Condition>();
  private isWhole = false;
  private readonly known = new Map<string, Condition>();

  /** `profiled` puts in the special case, which may make an exponent a whole number. */
  constructor(private readonly profiled: (poly: Poly) => Poly) {}

  /** What `work` needs stays in the result, and reaches the enclosing formula only through `use`. */
  gather(work: () => Poly): Value {
    const { conditions, isWhole } = this;
    [this.conditions, this.isWhole] = [new Set(), false];
    try {
      return { poly: work(), conditions: [...this.conditions], isWhole: this.isWhole };
    } finally {
      [this.conditions, this.isWhole] = [conditions, isWhole];
    }
  }

  use({ poly, conditions, isWhole }: Value): Poly {
    for (const condition of conditions) this.conditions.add(condition);
    this.isWhole ||= isWhole;
    return poly;
  }

  require(value: Poly, of: Condition['of']): void {
    if ((value.constant?.num ?? 0n) > 0n) return;
    const key = `${of} ${formulaOf(value)}`;
    const condition = this.known.get(key) ?? { value, of };
    this.known.set(key, condition);
    this.conditions.add(condition);
  }

  /** The rules take `exp(log(u))` to `u`, but their logarithm is that of the size of `u`. */
  private exponential(exponent: Poly): Poly {
    const { ring } = exponent;
    const logarithms = this.profiled(exponent)
      .terms()
      .flatMap(({ coefficient: { num, den }, powers }) => {
        const [log, power] = powers.length === 1 ? powers[0] : [];
        if (den !== 1n || power !== 1 || log?.kind !== 'call' || log.name !== 'log') return [];
        const isPositive = [...this.conditions].some(({ value }) => value.equals(log.args[0]));
        return isPositive || log.args[0].constant
          ? []
          : [{ log: ring.variable(log), of: log.args[0], times: ring.number(num) }];
      });
    if (logarithms.length === 0) return applyFunction(ring, 'exp', [exponent]);
    const rest = this.profiled(exponent).minus(ring.sum(logarithms.map(({ log, times }) => log.times(times))));
    return logarithms.reduce(
      (all, { of, times }) => all.times(raiseTo(sizeOf(of), times)),
      applyFunction(ring, 'exp', [rest]),
    );
  }

  private logarithm(top: Poly, bottom?: Poly): Poly {
    this.require(bottom ? top.over(bottom) : top, 'logarithm');
    // The rules would look for the logarithm of a negative number in log(-2/u).
    const sized = (poly: Poly): Poly => ((poly.constant?.num ?? 0n) < 0n ? poly.negated() : poly);
    return bottom ? logOfRatio(sized(top), sized(bottom)) : applyFunction(top.ring, 'log', [top]);
  }

  private power(base: Poly, exponent: Poly): Poly {
    const fixed = this.profiled(exponent);
    const den = fixed.constant?.den;
    if (den === 2n) this.require(base, 'root');
    return den === 1n || den === 2n ? raiseTo(base, fixed) : this.exponential(exponent.times(this.logarithm(base)));
  }

  /** The value of a marked logarithm, root, exponential or power. */
  call({ name, args: [first, second] }: Call, lower: (expr: Expr) => Poly): Poly {
    if (name === '#log' && first.kind === 'quotient') return this.logarithm(lower(first.args[0]), lower(first.args[1]));
    const value = lower(first);
    if (name === '#log') return this.logarithm(value);
    if (name === '#exp') return this.exponential(value);
    return this.power(value, name === '#sqrt' ? value.ring.number(1n, 2n) : lower(second));
  }
}
