import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import { ordersThrough } from '../algebra/series.js';
import type { Derivation } from '../derive/derivation.js';
import { offerOf } from '../derive/fits.js';
import { OWN_SECTIONS } from '../../kernel/fit.js';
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
  readonly [Key in keyof Kernel]: NonNullable<Kernel[Key]> extends Routine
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

/** The coefficients of a polynomial in one generator, from the 0th power up. */
const inPowersOf = (generator: Generator, poly: Poly): Poly[] =>
  poly.isZero() ? [] : ordersThrough(poly.highestPower(generator)).map((j) => poly.coefficient(generator, j));

/** The evaluator's kernel for a derivation in the mean gauge. `finish` prints or interprets each routine. */
export function planKernel<R>(
  derivation: Derivation,
  depth: Depth,
  finish: (plan: Plan, name: string) => R,
): KernelOf<R> {
  const { geometry, frame, metric, operator, expander, special, M, K, layers, section } = derivation;
  const { ring, dz, ds } = frame;
  const lowering = new Lowering(derivation);
  const inPowersOfT = (name: string, polys: readonly Poly[]): R => {
    const runs = polys.map((poly) => inPowersOf(frame.T, poly));
    return finish({ program: lowering.series(runs.flat()), lengths: runs.map(({ length }) => length) }, name);
  };
  const exact = (name: string, polys: readonly Poly[]): R =>
    finish({ program: lowering.exact(polys), lengths: polys.map(() => 1) }, name);
  const { x, z } = metric;
  const [{ R: resistance, C }] = operator.layers;
  const offer = offerOf(geometry);

  const [leak] = Object.entries(offer?.functions ?? {}).flatMap(([name, quantity]) =>
    quantity === 'leak' ? [ring.symbol(name)] : [],
  );
  const byLeak = (poly: Poly): Poly[] => (leak ? inPowersOf(leak, poly) : [poly]);
  const lineAt = (n: number): Poly[] => {
    const both = [M, K].map((series) => byLeak(series.at(n)));
    return ordersThrough(Math.max(1, ...both.map(({ length }) => length)) - 1).flatMap((j) =>
      both.map((powers) => powers[j] ?? ring.zero),
    );
  };
  const ahead = geometry.mode > 0 ? 0 : 2;
  const shapesAt = (n: number): Poly[] =>
    layers
      .flatMap(({ h, Fz, hz, hs }) => [
        ...[...h, ...Fz, ...hz].map((series) => series.at(n)),
        ...hs.map((series) => (n === 0 ? series.through(ahead) : series.at(n + ahead))),
      ])
      .map((poly) => byLeak(poly)[0] ?? ring.zero);
  const exactOperator = (): Poly[] => {
    const weight = operator.weight().times(ring.number(operator.orientation));
    const inverseMetric = [metric.ss, metric.zs.negated(), metric.zz].map((g) => g.over(metric.jacobian));
    return [...inverseMetric, metric.jacobian].map((each) => each.times(weight));
  };
  return {
    name: geometry.name,
    along: geometry.along,
    across: geometry.across,
    names: [...geometry.functions, ...geometry.constants],
    constants: geometry.constants,
    symmetry: geometry.symmetry,
    field: geometry.field,
    mirror: geometry.mirror,
    isTem:
      geometry.mode === 0 &&
      geometry.time === 'wave' &&
      geometry.leak.every((each) => !each) &&
      operator.layers.every(({ potential }) => potential.isZero()),
    ...(offer && { offer }),
    line: ordersThrough(depth.line).map((n) => inPowersOfT(`line${n}`, lineAt(n))),
    shapes: ordersThrough(depth.shapes).map((n) => inPowersOfT(`shapes${n}`, shapesAt(n))),
    walls: exact('walls', [...section.walls, ...section.boundaries.slice(1, -1)]),
    weights: exact('weights', [resistance.at(resistance.lowest).inverse(), C.at(0), operator.W.at(0)]),
    map: exact('map', [
      x,
      z,
      dz.of(x),
      dz.of(z),
      ds.of(x),
      ds.of(z),
      ...operator.layers.map((each) => each.permittivity),
    ]),
    ...(offer?.kinds.some((kind) => OWN_SECTIONS[kind] === offer.sections) && {
      operator: exact('operator', exactOperator()),
    }),
    slopes: Object.fromEntries(
      expander.boundFunctions().map((f, i) => {
        const slope = dz.of(ring.variable(f));
        const isSeries = expander.orthogonalWalls.some((wall) => wall.f === f);
        return [f.key, exact(`slope${i}`, [isSeries ? special.of(expander.of(slope)).through(depth.line) : slope])];
      }),
    ),
  };
}
