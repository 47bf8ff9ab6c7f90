/** The order-by-order solution. Every series here is lazy, so each line is the equation that it looks like. */
import { Series } from '../algebra/series.js';
import type { Expander } from './expander.js';
import type { Frame } from './frame.js';
import type { Operator } from './operator.js';
import type { CrossSection } from './cross-section.js';

export type Gauge = 'axis' | 'mean';

/** The coefficients of `A` and of `A_z` in something linear in the amplitude. */
export type Pair = readonly [Series, Series];

export interface Solution {
  /** `A_zz = P A_z + Q A` */
  readonly P: Series;
  readonly Q: Series;
  /** `(M A_z)_z = K A` */
  readonly M: Series;
  readonly K: Series;
  /** `h = alpha A + beta A_z`, and its two derivatives. */
  readonly h: Pair;
  readonly hz: Pair;
  readonly hs: Pair;
  /** The fluxes along and across the line; `F^z = phi A + chi A_z`. */
  readonly Fz: Pair;
  readonly Fs: Pair;
  /** The integrals across the section of `F^z` and of the source `W T h`. Solvability is `flow' = supply`. */
  readonly flow: Pair;
  readonly supply: Pair;
}

const both = (make: (i: 0 | 1) => Series): Pair => [make(0), make(1)];

export function solve(
  frame: Frame,
  expander: Expander,
  section: CrossSection,
  operator: Operator,
  gauge: Gauge,
): Solution {
  const { ring } = frame;
  const { W, C, S, R } = operator;
  const later = (lowest: number, series: () => Series): Series => Series.from(ring, lowest, (n) => series().once(n));
  const across = (f: Series): Series => Series.from(ring, f.lowest, (n) => section.across(f.at(n)));
  const onLowerWall = (f: Series): Series => f.map((c) => section.at(0, c));
  const T = Series.constant(ring.variable(frame.T));

  const P = later(0, () => closure[1]);
  const Q = later(0, () => closure[0]);
  const Fs = both((i) => later(0, () => transverseFlux[i]));
  // At order 0, h = A. So beta starts at order 1, and h_z needs only lower orders of P and Q.
  const h = both((i) => Series.from(ring, i, (n) => (n === 0 ? ring.one : gauged[i].once(n))));

  /** The derivative along the line of `f A + g A_z`, with `A_zz` eliminated. */
  const dz = ([f, g]: Pair): Pair => [expander.dz(f).plus(g.times(Q)), expander.dz(g).plus(f).plus(g.times(P))];

  const hz = dz(h);
  const hs = both((i) => R.times(Fs[i]).plus(S.times(hz[i])));
  const Fz = both((i) => C.times(hz[i]).minus(S.times(Fs[i])));
  const mass = both((i) => W.times(h[i]));

  // Solvability. No flux leaves through the walls, so d/dz of the integral of F^z is the integral of the source.
  const flow = both((i) => across(Fz[i]));
  const supply = both((i) => T.times(across(mass[i])));
  const [Phi, X] = flow;
  const closure = [supply[0].minus(expander.dz(Phi)).over(X), supply[1].minus(expander.dz(X)).minus(Phi).over(X)];

  // The first integration starts from the lower wall, where F^s = wall' F^z.
  const wallSlope = expander.dz(Series.constant(section.walls[0]));
  const dFz = dz(Fz);
  const transverseFlux = both((i) => {
    const primitive = T.times(mass[i]).minus(dFz[i]).map(section.fromLowerWall);
    return primitive.plus(wallSlope.times(onLowerWall(Fz[i])));
  });

  // The second leaves a constant, which the gauge fixes.
  const gauged = both((i) => {
    const primitive = hs[i].map((c) => section.antiderivative(c));
    if (gauge === 'axis') return primitive;
    const perWeight = section.across(W.at(0)).inverse();
    return primitive.map((c) => c.minus(section.across(c.times(W.at(0))).times(perWeight)));
  });

  const M = across(h[0].times(Fz[1]).minus(h[1].times(Fz[0])));
  return { P, Q, M, K: M.times(Q), h, hz, hs, Fz, Fs, flow, supply };
}
