/** The truncated solution, put back into the unexpanded equation and wall conditions. */
import { InputError } from '../../input/input-error.js';
import type { Derivation } from '../derive/derivation.js';
import { NoValue, Reals } from './reals.js';
import { residualsAt, type Draw } from './residuals.js';

/** Eta is ten to the minus these, or the finer ones if the geometry holds numbers so large that the first are not small. */
const DECADES = [3, 5, 7];
const FINER_DECADES = [31, 33, 35];

/** How far a measured power of eta may be from a whole one. The next term of the series moves it by far less. */
const SLACK = 0.1;

/** The ways to draw a point, each tried with this many seeds until every formula has a value. */
const SEEDS = 20;
const MANNERS = [
  { ofAnySize: false, skipsSingularWalls: false },
  { ofAnySize: true, skipsSingularWalls: false },
  { ofAnySize: false, skipsSingularWalls: true },
  { ofAnySize: true, skipsSingularWalls: true },
];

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

/** The certificate at one seeded point, with eta at ten to the minus each of `decades`. */
function certificateAt(derivation: Derivation, decades: readonly number[], draw: Draw): Certificate {
  const promised = derivation.order + 1;
  const trusted = decades[decades.length - 1] * (promised + 1) + 15;
  // A central difference is good to the square of its step, and each of the nested ones costs the step's digits.
  const stepDigits = Math.ceil(trusted / 2) + 10 * Math.max(2, derivation.operator.layers[0].R.lowest);
  const reals = new Reals(7 * stepDigits);
  const tenth = (power: number): bigint => reals.one / 10n ** BigInt(power);
  const rows = decades.map((decade) =>
    residualsAt(derivation, { reals, step: tenth(stepDigits), eta: tenth(decade), ...draw }),
  );
  const residuals = [...rows[0].keys()].map((of): Residual => {
    const log10 = rows.map((row) => reals.magnitude(row.get(of) ?? 0n)).map((size) => (size < -trusted ? null : size));
    const [before, last] = log10.findLast((size) => size !== null) === log10[2] ? log10.slice(1) : log10;
    return { of, log10, power: before === null || last === null ? null : (before - last) / (decades[1] - decades[0]) };
  });
  const passed = residuals.every(({ power }) => power === null || power > promised - SLACK);
  return { passed, promised, etas: decades.map((decade) => Number(`1e-${decade}`)), residuals };
}

/** A power that is not whole shows that eta is not yet small beside the geometry's own numbers. */
const isUnsettled = ({ residuals }: Certificate): boolean =>
  residuals.some(({ power }) => power !== null && Math.abs(power - Math.round(power)) > SLACK);

/** For a derivation with no special case, whose functions are all free to take any value. */
export function certify(derivation: Derivation): Certificate {
  for (const manner of MANNERS) {
    for (let seed = 0; seed < SEEDS; seed++) {
      try {
        const first = certificateAt(derivation, DECADES, { ...manner, seed });
        return first.passed || !isUnsettled(first)
          ? first
          : certificateAt(derivation, FINER_DECADES, { ...manner, seed });
      } catch (error) {
        if (!(error instanceof NoValue)) throw error;
      }
    }
  }
  throw new InputError(
    'cannot verify: no positive values of its functions and constants were found for which all its formulas are real',
    { file: derivation.geometry.file },
  );
}
