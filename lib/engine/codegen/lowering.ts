import { call } from '../../input/expression.js';
import type { Generator } from '../algebra/generator.js';
import { lower } from '../algebra/normal-form.js';
import type { Poly } from '../algebra/poly.js';
import { flatTreeOf } from '../algebra/to-tree.js';
import { rewrite, type Rule } from '../algebra/rewriter.js';
import { Substitution } from '../algebra/substitution.js';
import { readRules } from '../derive/catalogue.js';
import type { Derivation } from '../derive/derivation.js';
import type { Program } from './graph.js';
import { compile } from './horner.js';
import { ThinGap } from './thin-gap.js';

/** Takes the results of one derivation to programs, in physical units: eta is 1. */
export class Lowering {
  private readonly rules: Rule[] = readRules('kernels');

  constructor(private readonly derivation: Derivation) {}

  /** For coefficients of the series. */
  series(polys: readonly Poly[]): Program {
    const definitions = new Map<Generator, Poly>();
    const thin = ThinGap.of(this.derivation, definitions);
    return compile(thin ? polys.map((poly) => thin.steady(poly)) : polys, definitions);
  }

  /** For exact formulas, such as the map. */
  exact(polys: readonly Poly[]): Program {
    const { frame, geometry, expander, special, order } = this.derivation;
    const { ring } = frame;
    const physical = Substitution.of(frame.eta, ring.one);
    const definitions = new Map<Generator, Poly>();
    if (geometry.unknown) {
      const unknown = ring.jet(geometry.unknown);
      definitions.set(unknown, special.of(expander.of(ring.variable(unknown))).through(order));
    }
    return compile(
      polys.map((poly) => this.withTails(physical.apply(special.exact(poly)))),
      definitions,
    );
  }

  /** Where a call is divided by a factor of its own argument, its first Maclaurin terms are written out to cancel. */
  private withTails(poly: Poly): Poly {
    const { ring } = poly;
    const divisors = poly.terms().flatMap(({ powers }) => powers.filter(([, exponent]) => exponent < 0));
    const rewritten = (generator: Generator): Poly | undefined => {
      if (generator.kind !== 'call' || generator.args[0].size > 1) return undefined;
      const factors = generator.args[0].generators();
      if (!divisors.some(([divisor]) => factors.includes(divisor))) return undefined;
      const replacement = rewrite(this.rules, call(generator.name, flatTreeOf(generator.args[0])));
      return replacement && lower(ring, replacement);
    };
    return poly.transform(
      (generator) => rewritten(generator) !== undefined,
      (part) => part.reduce((all, [g, n]) => all.times(rewritten(g)?.power(n) ?? ring.one), ring.one),
    );
  }
}
