/** The order-by-order solution. Every series here is lazy, so each line is the equation that it looks like. */
import { Series } from '../algebra/series.js';
import type { CrossSection, Layered } from './cross-section.js';
import type { Expander } from './expander.js';
import type { Frame } from './frame.js';
import type { Operator } from './operator.js';
import { both, type Pair } from './pair.js';
import { standingWave, type Wave } from './standing-wave.js';

export type { Pair };

export type Gauge = 'axis' | 'mean';

export interface Problem {
  readonly frame: Frame;
  readonly expander: Expander;
  readonly section: CrossSection;
  readonly operator: Operator;
  readonly gauge: Gauge;
  /** The leading shape of a mode. Without one, the field starts uniform across the section. */
  readonly wave?: Wave;
  /** The derivative along the line. For a mode it carries one eta, since the walls change slowly. */
  along(series: Series): Series;
}

/** The field in one layer. */
export interface LayerField {
  /** `h = alpha A + beta A_z`, and its two derivatives. */
  readonly h: Pair;
  readonly hz: Pair;
  readonly hs: Pair;
  /** The fluxes along and across the line; `F^z = phi A + chi A_z`. */
  readonly Fz: Pair;
  readonly Fs: Pair;
}

export interface Solution {
  /** `A_zz = P A_z + Q A` */
  readonly P: Series;
  readonly Q: Series;
  /** `(M A_z)_z = K A` */
  readonly M: Series;
  readonly K: Series;
  /** From the lower wall up. */
  readonly layers: readonly LayerField[];
  /**
   * The integrals across the section of `F^z`, and of the source `V h` with what leaks. Solvability is `flow' = supply`.
   * For a mode both are projections on its leading shape.
   */
  readonly flow: Pair;
  readonly supply: Pair;
}

/** The solution as far as it is known, from which the next order follows. */
export interface Unknowns extends Pick<Solution, 'P' | 'Q' | 'layers'> {
  /** The derivative along the line of `f A + g A_z`, with `A_zz` eliminated. */
  dz(pair: Pair): Pair;
  /** What leaves through the lower and the upper wall. */
  leaks(i: 0 | 1): Pair;
  /** By how much `F^s` steps up at each boundary, for the coefficient of `A` or of `A_z`. It is 0 outside the walls. */
  steps(i: 0 | 1): Series[];
}

/** What the problem across the section gives. Each list has the coefficient of `A`, then that of `A_z`. */
export interface Transverse extends Pick<Solution, 'flow' | 'supply'> {
  readonly closure: Pair;
  readonly Fs: readonly Layered[];
  readonly h: readonly Layered[];
}

/** A field that starts uniform needs two integrations at each order. */
function uniformField(
  { frame, section, operator, gauge, along }: Problem,
  { layers, dz, leaks, steps }: Unknowns,
): Transverse {
  const T = Series.constant(frame.ring.variable(frame.T));
  const times = (factor: 'V' | 'mass' | 'restoring', i: 0 | 1): Layered =>
    layers.map(({ h }, j) => operator.layers[j][factor].times(h[i]));

  // Solvability: d/dz of the integral of F^z is the integral of the source, and what leaks through the walls.
  const flow = both((i) => section.across(layers.map(({ Fz }) => Fz[i])));
  const supply = both((i) =>
    Series.sum(frame.ring, [
      T.times(section.across(times('mass', i))),
      section.across(times('restoring', i)),
      ...leaks(i),
    ]),
  );
  const [Phi, X] = flow;
  const closure: Pair = [supply[0].minus(along(Phi)).over(X), supply[1].minus(along(X)).minus(Phi).over(X)];

  // The first integration starts from the lower wall.
  const dFz = layers.map(({ Fz }) => dz(Fz));
  const Fs = both((i) =>
    section.fromLowerWall(
      times('V', i).map((source, j) => source.minus(dFz[j][i])),
      steps(i),
    ),
  );

  // The second leaves a constant, which the gauge fixes.
  const h = both((i) => {
    const primitive = section.primitive(layers.map(({ hs }) => hs[i]));
    if (gauge === 'axis') return primitive;
    const mean = section.meanOf(primitive, operator.W.at(0), frame.ring.one);
    return primitive.map((piece) => mean.negated().plus(piece));
  });
  return { closure, Fs, h, flow, supply };
}

/** `closure` stands for `Q` and `P`, if the field is wanted in terms of them. */
export function solve(problem: Problem, closure?: Pair): Solution {
  const { frame, section, operator, wave, along } = problem;
  const { ring } = frame;
  const { S } = operator;
  const later = (lowest: number, series: () => Series): Series => Series.from(ring, lowest, (n) => series().once(n));

  const P = closure?.[1] ?? later(wave ? 1 : 0, () => next.closure[1]);
  const Q = closure?.[0] ?? later(0, () => next.closure[0]);
  const dz = ([f, g]: Pair): Pair => [along(f).plus(g.times(Q)), along(g).plus(f).plus(g.times(P))];

  const layers = operator.layers.map(({ C, R }, j): LayerField => {
    // At order 0, h is A times the leading shape. So beta starts at order 1, and h_z needs only lower orders of P and Q.
    const shape = wave?.shape ?? ring.one;
    const h = both((i) => Series.from(ring, i, (n) => (n === 0 ? shape : next.h[i][j].once(n))));
    const Fs = both((i) => later(0, () => next.Fs[i][j]));
    const hz = dz(h);
    const hs = both((i) => R.times(Fs[i]).plus(S.times(hz[i])));
    const Fz = both((i) => C.times(hz[i]).minus(S.times(Fs[i])));
    return { h, hz, hs, Fz, Fs };
  });

  // The flux through a boundary is F^s - boundary' F^z. It is continuous between layers, and at a wall it is the leak.
  const top = layers.length;
  const leaks = (i: 0 | 1): Pair => [
    section.timesOn(0, operator.leak[0], layers[0].h[i]),
    section.timesOn(top, operator.leak[1], layers[top - 1].h[i]),
  ];
  const steps = (i: 0 | 1): Series[] =>
    section.boundaries.map((boundary, b) => {
      const swept = (j: number): Series => section.timesOn(b, along(Series.constant(boundary)), layers[j].Fz[i]);
      return (b === top ? leaks(i)[1] : swept(b)).plus(b === 0 ? leaks(i)[0] : swept(b - 1).negated());
    });

  const unknowns = { P, Q, layers, dz, leaks, steps };
  const next: Transverse = wave ? standingWave(problem, wave, unknowns) : uniformField(problem, unknowns);

  const wronskian = section.across(layers.map(({ h, Fz }) => h[0].times(Fz[1]).minus(h[1].times(Fz[0]))));
  const M = section.direction < 0 ? wronskian.negated() : wronskian;
  return { P, Q, M, K: M.times(Q), layers, flow: next.flow, supply: next.supply };
}
