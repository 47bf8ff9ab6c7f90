import type { Series } from '../algebra/series.js';
import type { Derivation } from './derivation.js';
import type { Pair } from './solve.js';

/**
 * Ampere's law: `dE/dt = along * r_z + across * r_s / eta^thin`, where `r` is the map. The direction across is
 * divided by the power of eta that it carries, so that its component starts at order 0. For a mode both components do.
 */
export function electricField(derivation: Derivation, layer = 0): { along: Pair; across: Pair; thin: number } {
  const { operator, metric, expander, general, special, wave } = derivation;
  const jacobian = expander.of(metric.jacobian);
  const thin = jacobian.valuation() ?? 0;
  const J = jacobian.shifted(-thin).from(0);
  const signed = operator.orientation < 0 ? operator.W.negated() : operator.W;
  const factor = signed.over(J).over(J).over(expander.of(operator.layers[layer].permittivity));
  const scaled = ([f, g]: Pair, by: Series): Pair => [special.of(by.times(f)), special.of(by.times(g))];
  const { hs, hz } = general.layers[layer];
  return { along: scaled(hs, wave ? factor : factor.shifted(-thin)), across: scaled(hz, factor.negated()), thin };
}
