import { InputError } from '../../input/input-error.js';
import type { Poly } from '../algebra/poly.js';
import { formulaOf } from '../algebra/to-tree.js';
import type { Series } from '../algebra/series.js';
import type { Expander } from './expander.js';
import type { Frame } from './frame.js';
import type { Metric } from './metric.js';

/**
 * Maxwell's equation `d_i F^i = W T h`, with the fluxes solved for the two things that are found by integration:
 *
 *     h_s = R F^s + S h_z,      F^z = C h_z - S F^s.
 *
 * `W = w J`, `C = W/(eps g_zz)`, `S = g_zs/g_zz` and `R = eps J^2/(W g_zz)`. Since `R` and `S` vanish with eta, each
 * order of `h` follows from lower ones.
 */
export interface Operator {
  readonly W: Series;
  readonly C: Series;
  readonly S: Series;
  readonly R: Series;
  readonly permittivity: Poly;
  /** The weight `w` is the radius to this power. */
  readonly weightPower: -1 | 0 | 1;
  /** The power of eta by which `w J` was divided. */
  readonly scale: number;
  /** -1 if the map is left-handed, so that `J` is minus the Jacobian. */
  readonly orientation: 1 | -1;
}

export function operatorOf(frame: Frame, metric: Metric, expander: Expander): Operator {
  const { ring, geometry } = frame;
  const { along, across } = geometry;
  const refuse = (reason: string): never => {
    throw new InputError(reason, { ...geometry.map.x.place, key: 'map' });
  };
  const leading = (series: Series, what: string): [number, Poly] => {
    const order = series.valuation() ?? refuse(`the metric is degenerate: ${what} is zero`);
    return [order, series.at(order)];
  };
  const shown = ([order, value]: [number, Poly]): string => formulaOf(value.times(ring.variable(frame.eta, order)));

  const jacobian = expander.of(metric.jacobian);
  const zz = expander.of(metric.zz);
  const zs = expander.of(metric.zs);
  const [J0, zz0] = [leading(jacobian, 'J'), leading(zz, 'g_zz')];
  if (zz0[0] !== 0) {
    refuse(
      `g_zz starts with ${shown(zz0)}, but must be of order 1. Let ${along} measure length along the line, ` +
        `and put eta on ${across}, as in "x: eta*${across}"`,
    );
  }
  if (J0[0] < 1) {
    refuse(
      `there is no small parameter: the Jacobian starts with ${shown(J0)}, which does not vanish with eta. ` +
        `Put eta on the distance across the line, as in "x: eta*${across}"`,
    );
  }
  if ((zs.valuation() ?? 1) < 1) {
    refuse(`g_zs starts with ${shown(leading(zs, 'g_zs'))}, so a section is not short. Put eta on every ${across}`);
  }
  const permittivity = frame.lower(geometry.permittivity, [frame.T]);
  const eps = expander.of(permittivity);
  if (eps.valuation() !== 0) {
    throw new InputError('the permittivity must be of order 1 in eta, and not zero', geometry.permittivity.place);
  }

  const weightPower = geometry.symmetry === 'planar' ? 0 : geometry.field === 'maxwell' ? -1 : 1;
  const radius = expander.of(metric.x);
  const weighted = (series: Series, power: number): Series =>
    power === 0 ? series : power > 0 ? series.times(radius) : series.over(radius);
  const [scale, W0] = leading(weighted(jacobian, weightPower), 'w J');
  const orientation = W0.numerators.every((c) => c < 0n) ? -1 : 1;
  const J = orientation < 0 ? jacobian.negated() : jacobian;
  const W = weighted(J, weightPower).shifted(-scale).from(0);
  const R = weighted(J.times(eps), -weightPower).over(zz).shifted(scale);
  return {
    W,
    C: W.over(eps).over(zz).from(0),
    S: zs.from(1).over(zz),
    R: R.from(2 * J0[0]),
    permittivity,
    weightPower,
    scale,
    orientation,
  };
}
