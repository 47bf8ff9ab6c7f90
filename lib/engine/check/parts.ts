/** Integrals along the line, of formulas in functions that are not given. */
import { call, type Expr } from '../../input/expression.js';
import { InputError } from '../../input/input-error.js';
import { compareGenerators, type Generator } from '../algebra/generator.js';
import { Integral, OutsideRules } from '../algebra/integral.js';
import type { Poly, Power } from '../algebra/poly.js';
import { treeOf } from '../algebra/to-tree.js';
import { unparse } from '../../input/unparse.js';
import type { Frame } from '../derive/frame.js';

const orderOf = (generator: Generator): number => (generator.kind === 'jet' ? generator.order : -1);
const byHeight = (a: Generator, b: Generator): number => orderOf(a) - orderOf(b) || compareGenerators(a, b);

export class AlongLine {
  constructor(
    private readonly frame: Frame,
    private readonly dz: (poly: Poly) => Poly,
  ) {}

  /** A term can be integrated by parts if it is linear in its highest derivative, and the rest lies a whole step lower. */
  private byParts(powers: readonly Power[]): Poly | undefined {
    const { ring, z } = this.frame;
    const [top, ...others] = [...new Set(powers.flatMap(([{ leaves }]) => [...leaves]))].sort(byHeight).reverse();
    const holders = powers.filter(([{ leaves }]) => leaves.has(top));
    try {
      if (top?.kind !== 'jet') return new Integral(ring, z).of(ring.product(powers));
      if (top.order === 0 || holders.length > 1 || holders[0][0] !== top || holders[0][1] !== 1) return undefined;
      const below = ring.jet(top.name, top.order - 1);
      if (others.some((other) => byHeight(other, below) > 0)) return undefined;
      return new Integral(ring, below).of(ring.product(powers.filter(([generator]) => generator !== top)));
    } catch (error) {
      if (error instanceof OutsideRules) return undefined;
      throw error;
    }
  }

  /** `poly = primitive' + rest`, where no part of the rest is a derivative. That makes the rest unique. */
  private split(poly: Poly): { primitive: Poly; rest: Poly } {
    const { ring } = this.frame;
    let [primitive, rest] = [ring.zero, poly];
    for (let pass = 0; pass < 1000; pass++) {
      const parts = rest
        .terms()
        .map(
          ({ coefficient: { num, den }, powers }) => this.byParts(powers)?.times(ring.number(num, den)) ?? ring.zero,
        );
      const step = ring.sum(parts);
      if (step.size === 0) break;
      [primitive, rest] = [primitive.plus(step), rest.minus(this.dz(step))];
    }
    return { primitive, rest };
  }

  /** Each integrand that is left gets a symbol, with the constants outside it. */
  private symbols(rest: Poly, written: (integrand: Expr) => Expr, varies: boolean): Poly {
    const { ring, z, fixedDerivatives } = this.frame;
    const parts = rest.collect(({ leaves }) => [...leaves].some((leaf) => leaf.kind === 'jet' || leaf === z));
    return ring.sumOfProducts(
      parts.map(({ powers, coefficient }) => {
        const expr = written(treeOf(ring.product(powers)));
        const symbol = ring.generator({ kind: 'symbol', name: unparse(expr) }, expr);
        if (varies) fixedDerivatives.set(symbol, () => ring.product(powers));
        return [coefficient, ring.variable(symbol)];
      }),
    );
  }

  antiderivative(poly: Poly): Poly {
    const { primitive, rest } = this.split(poly);
    return primitive.plus(this.symbols(rest, (integrand) => call('integral', integrand, this.frame.z.expr), true));
  }

  /** Over a whole taper. At both its ends the line is uniform, so a term that holds a derivative is zero there. */
  total(poly: Poly): Poly {
    const divisor = poly.generators().find((generator) => orderOf(generator) > 0 && poly.lowestPower(generator) < 0);
    if (divisor) throw new InputError(`total cannot divide by ${divisor.key}, which is zero at both ends of a taper`);
    const { primitive, rest } = this.split(poly);
    const parts = primitive.collect((generator) => orderOf(generator) > 0);
    const lasting = parts.find(({ powers }) => powers.length === 0)?.coefficient ?? poly.ring.zero;
    return this.symbols(rest.plus(this.dz(lasting)), (integrand) => call('total', integrand), false);
  }
}
