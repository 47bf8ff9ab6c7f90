/** The truncated solution, put back into the unexpanded equation and wall conditions. */
import { InputError } from '../../input/input-error.js';
import type { Derivation } from '../derive/derivation.js';
import { NoValue, Reals } from './reals.js';
import { residualsAt } from './residuals.js';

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

/** For a derivation with no special case, whose functions are all free to take any value. */
export function certify(derivation: Derivation): Certificate {
  const promised = derivation.order + 1;
  const trusted = DECADES[DECADES.length - 1] * (promised + 1) + 15;
  // A central difference is good to the square of its step, and each of the nested ones costs the step's digits.
  const stepDigits = Math.ceil(trusted / 2) + 10 * Math.max(2, derivation.operator.layers[0].R.lowest);
  const reals = new Reals(7 * stepDigits);
  const tenth = (power: number): bigint => reals.one / 10n ** BigInt(power);
  for (let attempt = 0; attempt < 2 * SEEDS; attempt++) {
    const [seed, skipsOrigin] = [attempt % SEEDS, attempt >= SEEDS];
    try {
      const rows = DECADES.map((decade) =>
        residualsAt(derivation, { reals, step: tenth(stepDigits), eta: tenth(decade), seed, skipsOrigin }),
      );
      const residuals = [...rows[0].keys()].map((of): Residual => {
        const log10 = rows
          .map((row) => reals.magnitude(row.get(of) ?? 0n))
          .map((size) => (size < -trusted ? null : size));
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
