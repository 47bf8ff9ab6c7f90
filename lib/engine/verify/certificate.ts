/** The truncated solution, put back into the unexpanded equation and wall conditions. */
import { InputError } from '../../input/input-error.js';
import { ordersThrough, type Series } from '../algebra/series.js';
import type { Derivation } from '../derive/derivation.js';
import { seededValue } from './point.js';
import { NoValue, Reals } from './reals.js';
import { AMPLITUDE, Trial, type Laws } from './trial.js';

/** Eta is ten to the minus these. */
const DECADES = [3, 5, 7];
const SEEDS = 20;

export interface Residual {
  readonly of: string;
  /** The decimal logarithm of the residual at each eta; null where it is zero to the working precision. */
  readonly log10: readonly (number | null)[];
  /** The power of eta at which it falls; null if it is zero. */
  readonly power: number | null;
}

export interface Certificate {
  readonly passed: boolean;
  readonly promised: number;
  readonly etas: readonly number[];
  readonly residuals: readonly Residual[];
}

const NAMES = ['field equation', 'lower wall', 'upper wall', "M' + M P", 'K - M Q'];

function residualsAt(derivation: Derivation, reals: Reals, step: bigint, eta: bigint, seed: number): bigint[] {
  const { geometry, order, operator, P, Q, M, K, h } = derivation;
  const times = (...factors: bigint[]): bigint => factors.reduce((a, b) => reals.times(a, b));
  const sum = (series: Series, last: number, at: Trial): bigint => {
    const terms = ordersThrough(last).map((n) => series.at(n));
    return terms.reduceRight((total, term) => times(total, eta) + at.polynomial(term), 0n);
  };
  const acting = (pair: readonly Series[], last: number, at: Trial): bigint =>
    times(sum(pair[0], last, at), at.jet(AMPLITUDE, 0)) + times(sum(pair[1], last, at), at.jet(AMPLITUDE, 1));
  // The equation divides h_s by R, so the field must be known that many orders further.
  const ahead = operator.R.lowest;
  const laws: Laws = { reals, geometry, step, closure: (at) => acting([Q, P], order + ahead - 2, at) };
  const field = (at: Trial): bigint[] => [acting(h, order + ahead, at)];
  const fluxes = (at: Trial): bigint[] => {
    const { zz, zs, ss, jacobian } = at.metric();
    const weight = reals.power(at.formula(geometry.map.x.expr), operator.weightPower);
    const factor = reals.over(weight, times(jacobian, at.formula(geometry.layers[0].permittivity.expr)));
    const [[hz], [hs]] = [at.along(field), at.across(field)];
    return [
      times(factor, times(ss, hz) - times(zs, hs)),
      times(factor, times(zz, hs) - times(zs, hz)),
      times(weight, jacobian),
    ];
  };

  const start = new Trial(laws, (name, j) => (name === 'eta' ? eta : seededValue(reals, seed, `${name} ${j}`)));
  const inside = start.at((3n * start.wall(0) + 8n * start.wall(1)) / 11n);
  const [, , density] = fluxes(inside);
  const divergence = inside.along(fluxes)[0] + inside.across(fluxes)[1];
  const walls = [0, 1].map((side) => {
    const [Fz, Fs] = fluxes(start.at(start.wall(side)));
    return reals.over(Fs - times(start.along((at) => [at.wall(side)])[0], Fz), density);
  });
  const [p, q, m, k] = [P, Q, M, K].map((series) => sum(series, order, start));
  return [
    reals.over(divergence, density) - times(start.jet('T', 0), field(inside)[0]),
    ...walls,
    reals.over(start.along((at) => [sum(M, order, at)])[0], m) + p,
    reals.over(k, m) - q,
  ];
}

/** For a derivation with no special case, whose functions are all free to take any value. */
export function certify(derivation: Derivation): Certificate {
  const promised = derivation.order + 1;
  const trusted = DECADES[DECADES.length - 1] * (promised + 1) + 15;
  // A central difference is good to the square of its step, and each of the nested ones costs the step's digits.
  const stepDigits = Math.ceil(trusted / 2) + 10 * derivation.operator.R.lowest;
  const reals = new Reals(7 * stepDigits);
  const tenth = (power: number): bigint => reals.one / 10n ** BigInt(power);
  for (let seed = 0; seed < SEEDS; seed++) {
    try {
      const rows = DECADES.map((decade) => residualsAt(derivation, reals, tenth(stepDigits), tenth(decade), seed));
      const residuals = NAMES.map((of, i): Residual => {
        const log10 = rows.map((row) => reals.magnitude(row[i])).map((size) => (size < -trusted ? null : size));
        const [before, last] = log10.findLast((size) => size !== null) === log10[2] ? log10.slice(1) : log10;
        return {
          of,
          log10,
          power: before === null || last === null ? null : (before - last) / (DECADES[1] - DECADES[0]),
        };
      });
      const passed = residuals.every(({ power }) => power === null || power > promised - 0.1);
      return { passed, promised, etas: DECADES.map((decade) => Number(`1e-${decade}`)), residuals };
    } catch (error) {
      if (!(error instanceof NoValue)) throw error;
    }
  }
  throw new InputError('cannot verify: the map has no real value where its functions lie between 0.3 and 1.3', {
    file: derivation.geometry.file,
  });
}
