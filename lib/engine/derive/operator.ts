import { InputError, type Place } from '../../input/input-error.js';
import { inLowestTerms } from '../algebra/lowest-terms.js';
import type { Poly } from '../algebra/poly.js';
import { rootOf, seriesRoot } from '../algebra/root.js';
import { formulaOf } from '../algebra/to-tree.js';
import { Series } from '../algebra/series.js';
import type { CrossSection, Side } from './cross-section.js';
import type { Expander } from './expander.js';
import type { Frame } from './frame.js';
import { materialOf, ownWeightOf, weightOf, weightPowerOf } from './material.js';
import type { Metric } from './metric.js';
import type { Material } from './physics.js';
import { signOf, type Sign } from './sign.js';

/** One layer's exact material, and the factors of the operator that depend on it. */
export interface Medium extends Material<Poly> {
  readonly C: Series;
  readonly R: Series;
  readonly V: Series;
  /** `W mu` and `W U`, so that `V = T mass + restoring`. */
  readonly mass: Series;
  readonly restoring: Series;
}

/**
 * The equation `d_i F^i = V h`, with the fluxes solved for the two things that are found by integration:
 *
 *     h_s = R F^s + S h_z,      F^z = C h_z - S F^s.
 *
 * `W = w J`, `V = W (mu T + U)`, `C = W/(eps g_zz)`, `S = g_zs/g_zz` and `R = eps J^2/(W g_zz)`. Since `R` and `S` vanish
 * with eta, each order of `h` follows from lower ones. For a mode the line is stretched by `1/eta`, which takes two
 * orders from `R` and one from `S`.
 */
export interface Operator {
  readonly W: Series;
  readonly S: Series;
  readonly layers: readonly Medium[];
  /** `F^s - wall' F^z` is `leak[0] h` on the lower wall, and `-leak[1] h` on the upper. */
  readonly leak: readonly [Series, Series];
  /** The exact `w`: the radius to the power `weightPower`, times the geometry's own weight. */
  weight(): Poly;
  readonly weightPower: -1 | 0 | 1;
  /** The power of eta by which `w J` was divided. */
  readonly scale: number;
  /** -1 if the map is left-handed, so that `J` is minus the Jacobian. */
  readonly orientation: Sign;
}

const signed = (sign: number, series: Series): Series => (sign < 0 ? series.negated() : series);

/** Refuses a map whose sections are not short, or do not shrink with eta. Returns the power of eta in the Jacobian. */
function thinness({ ring, geometry, eta }: Frame, jacobian: Series, zz: Series, zs: Series): number {
  const { along, across } = geometry;
  const refuse = (reason: string): never => {
    throw new InputError(reason, { ...geometry.map.x.place, key: 'map' });
  };
  const orderOf = (series: Series, what: string): number =>
    series.valuation() ?? refuse(`the metric is degenerate: ${what} is zero`);
  const start = (series: Series, n: number): string => formulaOf(series.at(n).times(ring.variable(eta, n)));
  const [thin, long, oblique] = [orderOf(jacobian, 'J'), orderOf(zz, 'g_zz'), zs.valuation() ?? Infinity];
  if (long !== 0) {
    refuse(
      `g_zz starts with ${start(zz, long)}, but must be of order 1. Let ${along} measure length along the line, ` +
        `and put eta on ${across}, as in "x: eta*${across}"`,
    );
  }
  if (thin < 1) {
    refuse(
      `there is no small parameter: the Jacobian starts with ${start(jacobian, thin)}, which does not vanish with eta. ` +
        `Put eta on the distance across the line, as in "x: eta*${across}"`,
    );
  }
  if (oblique < 1) {
    refuse(`g_zs starts with ${start(zs, oblique)}, so a section is not short. Put eta on every ${across}`);
  }
  if (geometry.mode > 0 && thin > 1) {
    refuse(
      `a mode needs the first power of eta across the line, but the Jacobian starts with ${start(jacobian, thin)}`,
    );
  }
  if (geometry.mode > 0 && oblique < 2) {
    refuse(
      `a mode needs sections at right angles to the line at the lowest order, but g_zs starts with ${start(zs, oblique)}. ` +
        'Cut along the normals of a centre line, as guide-bend does, or move the slope from the map into the walls',
    );
  }
  return thin;
}

export function operatorOf(frame: Frame, metric: Metric, expander: Expander, section: CrossSection): Operator {
  const { ring, geometry } = frame;
  const [jacobian, zz, zs] = [metric.jacobian, metric.zz, metric.zs].map((exact) => expander.of(exact));
  const thin = thinness(frame, jacobian, zz, zs);
  const stretch = geometry.mode > 0 ? 1 : 0;
  const signIn = (poly: Poly): Sign => signOf(frame, poly, section.extent) ?? 1;

  const weightPower = weightPowerOf(frame);
  const ownWeight = ownWeightOf(frame);
  const [radius, own] = [metric.x, ownWeight].map((exact) => expander.of(exact));
  /** Times `w`, or divided by it. */
  const weighted = (series: Series, power: Sign): Series => {
    const by = (f: Series, factor: Series, n: number): Series =>
      n === 0 ? f : n > 0 ? f.times(factor) : f.over(factor);
    return by(by(series, radius, power * weightPower), own, geometry.weight ? power : 0);
  };
  const density = weighted(jacobian, 1);
  const scale = density.valuation();
  if (scale === undefined) throw new InputError('the metric is degenerate: w J is zero', { key: 'map' });
  const orientation = signIn(density.at(scale));
  const J = signed(orientation, jacobian);
  const W = inLowestTerms(signed(orientation, density).shifted(-scale).from(0));
  const T = Series.constant(ring.variable(frame.T));

  const finite = (exact: Poly, key: string, place: Place): Series => {
    const series = expander.of(exact);
    if ((series.valuation() ?? 0) < 0) throw new InputError(`the ${key} must stay finite as eta goes to 0`, place);
    return series.from(0);
  };
  const layers = geometry.layers.map((written): Medium => {
    const material = materialOf(frame, written);
    const eps = expander.of(material.permittivity);
    if (eps.valuation() !== 0) {
      throw new InputError('the permittivity must be of order 1 in eta, and not zero', written.permittivity.place);
    }
    const [mass, restoring] = (['permeability', 'potential'] as const).map((key) =>
      W.times(finite(material[key], key, written[key].place)),
    );
    const R = weighted(J.times(eps), -1)
      .over(zz)
      .shifted(scale - 2 * stretch);
    return {
      ...material,
      C: inLowestTerms(W.over(eps).over(zz).from(0)),
      R: inLowestTerms(R.from(2 * (thin - stretch))),
      V: T.times(mass).plus(restoring),
      mass,
      restoring,
    };
  });

  /** What leaks from a unit of `z`: the leak, times the weight, times the true length of the sloping wall. */
  const leakOf = (side: Side): Series => {
    const formula = geometry.leak[side];
    if (!formula) return Series.constant(ring.zero);
    const leak = expander.of(frame.lower(formula));
    if ((leak.valuation() ?? thin) < thin) {
      const small = thin === 1 ? 'eta' : `eta^${thin}`;
      throw new InputError(
        `a leak must be small: write it with ${small}, as in "${small}*sigma". For a wall that holds the field at zero, use "zero"`,
        formula.place,
      );
    }
    const onWall = (f: Series): Series => Series.from(ring, f.lowest, (n) => section.at(side, f.at(n)));
    const slope = expander.dz(Series.constant(section.walls[side]));
    const oblique = onWall(zs).times(slope);
    const square = Series.sum(ring, [
      onWall(zz),
      oblique,
      oblique,
      onWall(expander.of(metric.ss)).times(slope.power(2)),
    ]);
    const first = rootOf(square.at(0));
    const length = signed(signIn(first), seriesRoot(square, first));
    const w = weighted(Series.constant(ring.one), 1);
    const loss = onWall(w.times(leak))
      .times(length)
      .shifted(stretch - scale);
    return signed(section.direction * signIn(w.at(scale - thin)), loss).from(0);
  };

  return {
    W,
    S: inLowestTerms(
      zs
        .from(1 + stretch)
        .over(zz)
        .shifted(-stretch),
    ),
    layers,
    leak: [leakOf(0), leakOf(1)],
    weight: () => weightOf(frame, metric.x),
    weightPower,
    scale,
    orientation,
  };
}
