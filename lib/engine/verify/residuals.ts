/** By how much the truncated solution misses the unexpanded equation, at one point and one value of eta. */
import type { Formula } from '../../input/parser.js';
import { abs } from '../../input/rational.js';
import { ordersThrough, type Series } from '../algebra/series.js';
import type { Derivation } from '../derive/derivation.js';
import { seededSize, seededValue } from './point.js';
import { NoValue, type Reals } from './reals.js';
import { AMPLITUDE, Trial, type Laws } from './trial.js';

/** How the values of the functions and constants are drawn. */
export interface Draw {
  readonly seed: number;
  /** Not only near 1, where a formula such as `sqrt(z - 5)` has no value. */
  readonly ofAnySize: boolean;
  /** Leaves out a wall on which a power such as `s^n` has no value. */
  readonly skipsSingularWalls: boolean;
}

export interface Probe extends Draw {
  readonly reals: Reals;
  /** The step of the central differences. */
  readonly step: bigint;
  readonly eta: bigint;
}

/** Each residual, by its name. */
export function residualsAt(derivation: Derivation, probe: Probe): Map<string, bigint> {
  const { geometry, order, operator, section, P, Q, M, K, layers } = derivation;
  const { reals, step, eta, seed } = probe;
  const times = (...factors: bigint[]): bigint => factors.reduce((a, b) => reals.times(a, b));
  // A mode's wavelength is as short as the gap. So its A', T, potential and leak are per this much length.
  const unit = geometry.mode > 0 ? eta : reals.one;

  const sum = (series: Series, at: Trial, last: number, first = 0): bigint => {
    const terms = ordersThrough(last, first).map((n) => at.polynomial(series.at(n)));
    return times(
      terms.reduceRight((total, term) => times(total, eta) + term, 0n),
      reals.power(eta, first),
    );
  };
  const acting = ([f, g]: readonly Series[], at: Trial, last: number, first = 0): bigint =>
    times(sum(f, at, last, first), at.jet(AMPLITUDE, 0)) + times(sum(g, at, last, first), unit, at.jet(AMPLITUDE, 1));

  // The equation divides h_s by R, so the field must be known that many orders further. Of the last of them only the slope
  // across matters, which spares an integral that may not be elementary.
  const ahead = operator.layers[0].R.lowest;
  const last = Math.max(order, order + ahead - 1);
  const field = (j: number, at: Trial): bigint => acting(layers[j].h, at, last);
  const closure = (at: Trial): bigint => reals.over(acting([Q, P], at, Math.max(order, last - 1)), times(unit, unit));
  const weight = (at: Trial): bigint =>
    times(
      reals.power(at.formula(geometry.map.x.expr), operator.weightPower),
      geometry.weight ? at.formula(geometry.weight.expr) : reals.one,
    );
  const fluxes = (j: number, at: Trial): bigint[] => {
    const { zz, zs, ss, jacobian } = at.metric();
    const factor = reals.over(weight(at), times(jacobian, at.formula(geometry.layers[j].permittivity.expr)));
    const [hz] = at.along((near) => [field(j, near)]);
    const hs = at.across((near) => [field(j, near)])[0] + acting(layers[j].hs, at, order + ahead, last + 1);
    return [times(factor, times(ss, hz) - times(zs, hs)), times(factor, times(zz, hs) - times(zs, hz))];
  };

  const laws: Laws = { reals, geometry, step, closure };
  const settings = new Map([...derivation.frame.values].map(([{ key }, value]) => [key, value]));
  const start: Trial = new Trial(laws, (name, j) => {
    const setting = settings.get(name);
    if (setting) return start.polynomial(setting);
    const value =
      name === 'eta' ? eta : (probe.ofAnySize && j === 0 ? seededSize : seededValue)(reals, seed, `${name} ${j}`);
    return name === AMPLITUDE && j === 1 ? reals.over(value, unit) : value;
  });
  const boundaries = [geometry.walls[0], ...geometry.interfaces, geometry.walls[1]];
  const on = ({ expr }: Formula): Trial => start.at(start.formula(expr));
  const slopeOf = ({ expr }: Formula): bigint => start.along((at) => [at.formula(expr)])[0];
  const inside = layers.map((_, j) =>
    start.at((3n * start.formula(boundaries[j].expr) + 8n * start.formula(boundaries[j + 1].expr)) / 11n),
  );
  const perDensity = (j: number, value: bigint): bigint =>
    reals.over(times(value, unit, unit), times(weight(inside[j]), inside[j].metric().jacobian));
  const through = (boundary: Formula, j: number): bigint => {
    const [Fz, Fs] = fluxes(j, on(boundary));
    return Fs - times(slopeOf(boundary), Fz);
  };

  const residuals = new Map<string, bigint>();
  const numbered = (name: string, n: number): string => (layers.length > 1 ? `${name} ${n}` : name);
  inside.forEach((at, j) => {
    const { permeability, potential } = geometry.layers[j];
    const divergence = at.along((near) => fluxes(j, near))[0] + at.across((near) => fluxes(j, near))[1];
    const source = times(at.formula(permeability.expr), at.jet('T', 0)) + at.formula(potential.expr);
    residuals.set(numbered('field equation', j + 1), perDensity(j, divergence) - times(source, field(j, at)));
  });
  geometry.interfaces.forEach((boundary, j) => {
    residuals.set(`field at interface ${j + 1}`, field(j + 1, on(boundary)) - field(j, on(boundary)));
    residuals.set(`flux at interface ${j + 1}`, perDensity(j, through(boundary, j + 1) - through(boundary, j)));
  });
  const onWall = (side: number): bigint => {
    const [wall, leak, j] = [geometry.walls[side], geometry.leak[side], side * (layers.length - 1)];
    const at = on(wall);
    if (geometry.zero[side]) return field(j, at);
    let lost = 0n;
    if (leak) {
      const [{ zz, zs, ss }, slope] = [at.metric(), slopeOf(wall)];
      const length = reals.call('sqrt', zz + times(slope, 2n * zs + times(slope, ss)));
      lost = reals.over(times(abs(weight(at)), length, at.formula(leak.expr), field(j, at)), unit);
    }
    const outwards = BigInt((2 * side - 1) * operator.orientation * section.direction);
    return perDensity(j, through(wall, j) + outwards * lost);
  };
  ['lower wall', 'upper wall'].forEach((name, side) => {
    try {
      residuals.set(name, onWall(side));
    } catch (error) {
      if (!(error instanceof NoValue && probe.skipsSingularWalls)) throw error;
    }
  });
  const [p, q, m, k] = [P, Q, M, K].map((series) => sum(series, start, order));
  residuals.set("M' + M P", reals.over(times(unit, start.along((at) => [sum(M, at, order)])[0]), m) + p);
  residuals.set('K - M Q', reals.over(k, m) - q);
  return residuals;
}
