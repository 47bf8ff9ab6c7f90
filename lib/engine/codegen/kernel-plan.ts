import type { Poly } from '../algebra/poly.js';
import { ordersThrough } from '../algebra/series.js';
import type { Derivation } from '../derive/derivation.js';
import type { Depth, Kernel, Routine } from '../../kernel/kernel.js';
import type { Program } from './graph.js';
import { Lowering } from './lowering.js';

/** A program whose outputs come in runs: the coefficients of one polynomial in `T` after another. */
export interface Plan {
  readonly program: Program;
  readonly lengths: readonly number[];
}

/** A kernel with each routine in some other form. */
export type KernelOf<R> = {
  readonly [Key in keyof Kernel]: Kernel[Key] extends Routine
    ? R
    : Kernel[Key] extends readonly Routine[]
      ? readonly R[]
      : Kernel[Key] extends Record<string, Routine>
        ? Readonly<Record<string, R>>
        : Kernel[Key];
};

export function runsOf<T>(values: readonly T[], lengths: readonly number[]): T[][] {
  let at = 0;
  return lengths.map((length) => values.slice(at, (at += length)));
}

/** The evaluator's kernel for a derivation in the mean gauge. `finish` prints or interprets each routine. */
export function planKernel<R>(
  derivation: Derivation,
  depth: Depth,
  finish: (plan: Plan, name: string) => R,
): KernelOf<R> {
  const { geometry, frame, metric, operator, expander, special, M, K, h, Fz, hz, hs } = derivation;
  const { ring, dz, ds } = frame;
  const lowering = new Lowering(derivation);
  const inPowersOfT = (name: string, polys: readonly Poly[]): R => {
    const runs = polys.map((poly) => {
      const degree = Math.max(-1, ...poly.collect((g) => g === frame.T).map(({ powers }) => powers[0]?.[1] ?? 0));
      return ordersThrough(degree).map((j) => poly.coefficient(frame.T, j));
    });
    return finish({ program: lowering.series(runs.flat()), lengths: runs.map(({ length }) => length) }, name);
  };
  const exact = (name: string, polys: readonly Poly[]): R =>
    finish({ program: lowering.exact(polys), lengths: polys.map(() => 1) }, name);
  const { x, z } = metric;
  const { R: resistance, C, W } = operator;
  return {
    name: geometry.name,
    along: geometry.along,
    across: geometry.across,
    names: [...geometry.functions, ...geometry.constants],
    constants: geometry.constants,
    symmetry: geometry.symmetry,
    field: geometry.field,
    mirror: geometry.mirror,
    line: ordersThrough(depth.line).map((n) => inPowersOfT(`line${n}`, [M.at(n), K.at(n)])),
    shapes: ordersThrough(depth.shapes).map((n) =>
      inPowersOfT(`shapes${n}`, [
        ...[...h, ...Fz, ...hz].map((series) => series.at(n)),
        ...hs.map((series) => (n === 0 ? series.through(2) : series.at(n + 2))),
      ]),
    ),
    walls: exact('walls', derivation.section.walls),
    weights: exact('weights', [resistance.at(resistance.lowest).inverse(), C.at(0), W.at(0)]),
    map: exact('map', [x, z, dz.of(x), dz.of(z), ds.of(x), ds.of(z), operator.permittivity]),
    slopes: Object.fromEntries(
      expander.boundFunctions().map((f, i) => {
        const slope = dz.of(ring.variable(f));
        const isSeries = expander.orthogonalWalls.some((wall) => wall.f === f);
        return [f.key, exact(`slope${i}`, [isSeries ? special.of(expander.of(slope)).through(depth.line) : slope])];
      }),
    ),
  };
}
