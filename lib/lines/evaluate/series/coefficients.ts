/** `M` and `K` along one smooth piece, at several orders. They are fitted once, and then serve every frequency. */
import type { Kernel } from '../../../kernel/kernel.js';
import { range } from '../../numeric/arrays.js';
import { Chebyshev } from '../../numeric/chebyshev.js';
import { ONE, scaled, times, type Complex } from '../../numeric/complex.js';
import { lineCoefficients, type Piece } from '../../part/station.js';
import { strideOf, type Steps } from './magnus.js';

/** The relative error allowed in the fit of the coordinate's speed, of order 0, and of a higher order. */
const [SPEED_FIT, LEADING_FIT, CORRECTED_FIT] = [1e-10, 1e-9, 1e-7];

/** The real permittivities that stand in for a lossy one differ from it by at most this share. */
const WIDEST_DETUNING = 0.5;
/** Five of them leave less than the steps' error up to this loss tangent. Above it nine are used; more would magnify rounding. */
const SLIGHT_LOSS = 0.004;

/**
 * A kernel is real, but its results are analytic in the permittivity. So those for `eps (1 - j tan)` are extrapolated
 * from `n` real values of `eps (1 + loss tan)`, with an error of about `tan^n`. This gives each `loss` and its weight.
 */
function continuation(lossTangent: number): [number, Complex][] {
  if (lossTangent === 0) return [[0, ONE]];
  const reach = Math.min(1, WIDEST_DETUNING / lossTangent);
  const shares = lossTangent > SLIGHT_LOSS ? [0.25, 0.5, 0.75, 1] : [0.5, 1];
  const losses = [0, ...shares.flatMap((share) => [-share * reach, share * reach])];
  return losses.map((own) => [
    own,
    losses
      .filter((other) => other !== own)
      .reduce((all, other) => times(all, scaled([-other, -1], 1 / (own - other))), ONE),
  ]);
}

/** How the coefficients of one order are laid out, and where they start in a sample. */
export type Layout = Omit<Steps, 'data'> & { readonly from: number };

export class Coefficients {
  readonly layouts: readonly Layout[];
  /** A sample holds the coordinate's speed, and then the coefficients of each order. */
  readonly fit: Chebyshev;

  /** `orders` start with 0. The fit is fine enough for wavenumbers up to `highest`. */
  constructor(kernel: Kernel, orders: readonly number[], piece: Piece, highest: number) {
    const { resistance, lossTangent } = piece;
    const isLossy = resistance > 0 || lossTangent > 0;
    let from = 1;
    this.layouts = lineCoefficients(kernel, orders, piece.station(piece.breaks[0])).map((results) => {
      const leaks = resistance > 0 ? results.length / 2 : Number(isLossy);
      const layout = { terms: Math.max(...results.map(({ length }) => length)), leaks, resistance, from };
      from += strideOf(layout) - 2;
      return layout;
    });

    const losses = continuation(lossTangent);
    const sample = (u: number): number[] => {
      const stations = losses.map(([loss]) => piece.station(u, loss));
      const byLoss = stations.map((station) => lineCoefficients(kernel, orders, station));
      const values = [stations[0].speed];
      this.layouts.forEach(({ terms, leaks }, level) => {
        for (let i = 0; i < 2 * Math.max(1, leaks); i++)
          for (let j = 0; j < terms; j++)
            for (let part = 0; part <= Number(isLossy); part++)
              values.push(losses.reduce((sum, [, weight], n) => sum + weight[part] * (byLoss[n][level][i][j] ?? 0), 0));
      });
      return values;
    };

    // Each coefficient is held against the leading M, or the leading K, by what it adds at the highest frequency.
    const width = isLossy ? 2 : 1;
    const leak = resistance * highest ** 1.5;
    const shares = this.layouts.flatMap((layout, level) =>
      range(strideOf(layout) - 2).map((n) => {
        const [i, j] = [Math.floor(n / width / layout.terms), Math.floor(n / width) % layout.terms];
        const fit = level === 0 ? LEADING_FIT : CORRECTED_FIT;
        return { isK: i % 2, fit, ofLeading: highest ** (2 * ((i % 2) - j)) / leak ** (i >> 1) };
      }),
    );
    const leading = [1, 1 + width * (this.layouts[0].terms + 1)];
    this.fit = Chebyshev.fit(sample, piece.breaks, (values) => [
      SPEED_FIT,
      ...shares.map(
        ({ isK, fit, ofLeading }, n) => fit * (Math.abs(values[leading[isK]]) * ofLeading + Math.abs(values[1 + n])),
      ),
    ]);
  }

  /** The speed of the coordinate, and the real parts of `M` and `K/T` at 0 Hz. */
  staticAt(level: number, u: number): [speed: number, M: number, K: number] {
    const values = this.fit.at(u);
    const { from, terms, leaks } = this.layouts[level];
    return [values[0], values[from], values[from + (leaks > 0 ? 2 : 1) * (terms + 1)]];
  }
}
