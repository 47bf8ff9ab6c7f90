/** The taper that `--example` computes: a value for each argument at each end. */
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import type { Derivation } from '../derive/derivation.js';
import { plainProgram } from './compiler.js';
import { allGenerators, divisorsOf, leavesIn, leavesOf } from './contents.js';
import { wallsOf } from './gap-chart.js';
import { inputsOf } from './graph.js';
import type { Argument, Interface } from './interface.js';
import { interpret } from './interpret.js';
import { materialNames } from './materials.js';

export interface Taper {
  readonly from: number;
  readonly to: number;
  /** A complex argument is the real value times `re + j im`. */
  readonly phase?: readonly [re: number, im: number];
}

export interface ExampleLine {
  readonly tapers: ReadonlyMap<Argument, Taper>;
  readonly length: number;
  /** The value of omega/c above which a wave passes both ends. Absent if the equation has no waves. */
  readonly cutoff?: number;
}

/** Sizes grow by half along the line. What may be zero, such as a curvature, stays small. */
const GROWTH = 1.5;
const SLIGHT: Taper = { from: 0, to: 0.02 };

/** A rate along the line, such as the `f` of `exp(f*z)`, makes a factor of about e over its length. */
const RATE: Taper = { from: 0.05, to: 0.05 };

/** A leak this small damps a wave by a few percent. A metal's has the phase of `j - 1`. */
const LEAK = 1e-4;
const METAL = [-1, 1] as const;

/** A loss tangent of 0.01. */
const DIELECTRIC = [1, -0.01] as const;

/** So many orders of the sizes are tried, for one in which the walls do not cross. */
const MOST_ORDERS = 720;

/** A wall that is set to a number does not move with the sizes, so they are tried at these scales in turn. */
const SCALES = [1, ...[4, 16, 64, 256, 1024, 4096].flatMap((scale) => [scale, 1 / scale])];

/**
 * A map such as `cosh(z)` stretches the line without bound. So the first of these lengths is taken at whose end the
 * square of the wave's slowness along `z` is below `SLOWEST`, which the example's steps can still follow.
 */
const LENGTHS = [20, 2, 0.2];
const SLOWEST = 1e3;

function* ordersOf<T>(items: readonly T[]): Iterable<T[]> {
  if (items.length === 0) yield [];
  for (const [i, item] of items.entries()) for (const rest of ordersOf(items.toSpliced(i, 1))) yield [item, ...rest];
}

/** With every derivative zero, and every name that `valueOf` does not know at 1. */
function evaluator(polys: readonly Poly[]): (valueOf: (name: string) => number | undefined) => number[] {
  const program = plainProgram(polys);
  const run = interpret(program);
  return (valueOf) => run(inputsOf(program).map(({ name, derivative }) => (derivative > 0 ? 0 : (valueOf(name) ?? 1))));
}

export function exampleLine(derivation: Derivation, offered: Interface): ExampleLine {
  const { geometry, frame, order, M, K, Q } = derivation;
  const materials = materialNames(derivation);
  const walls = wallsOf(derivation);
  const positive = [...walls.slice(1).map((wall, i) => wall.minus(walls[i])), M.at(0)];
  const essential = leavesOf(positive).map(({ name }) => name);
  const own = offered.arguments.filter(({ role }) => role === 'function' || role === 'constant');
  const namesIn = (generators: readonly Generator[]): string[] => leavesIn(generators).map(({ name }) => name);
  const rates = namesIn(allGenerators([M.at(0)]).filter(({ kind, leaves }) => kind === 'call' && leaves.has(frame.z)));
  const divisors = namesIn(divisorsOf([K.at(0)]));
  const material = ({ source, role, isComplex }: Argument): Taper | undefined => {
    if (role === 'constant' && rates.includes(source)) return RATE;
    // A name that divides a leak, as gravity does at a free surface, must not be small.
    if (materials.walls.includes(source) && divisors.includes(source)) return { from: 1, to: 1 };
    if (materials.walls.includes(source)) return { from: LEAK, to: LEAK, phase: isComplex ? METAL : undefined };
    const from = 2 + materials.fill.indexOf(source);
    return from < 2 ? undefined : { from, to: GROWTH * from, phase: isComplex ? DIELECTRIC : undefined };
  };
  const sizes = own.filter((each) => !material(each) && (each.role === 'constant' || essential.includes(each.source)));
  const tapersFor = (rising: readonly Argument[], scale = 1): Map<Argument, Taper> =>
    new Map(
      own.map((argument) => {
        const rank = rising.indexOf(argument);
        // Each size is more than half again the one before, so walls keep their order as they grow.
        const from = Number(((scale * 4 ** rank) / (rank + 1)).toPrecision(3));
        return [
          argument,
          material(argument) ?? (rank < 0 ? SLIGHT : { from, to: Number((GROWTH * from).toPrecision(4)) }),
        ];
      }),
    );
  const at = (tapers: ExampleLine['tapers'], end: 'from' | 'to') => (name: string) => {
    const [argument, taper] = [...tapers].find(([{ source }]) => source === name) ?? [];
    return taper?.phase === METAL ? 0 : taper?.[argument?.role === 'constant' ? 'from' : end];
  };

  // A size that is an angle must be small too, or the correction of order 2 outweighs what it corrects.
  const corrected = [M, K].map((series, power) =>
    (order < 2 ? series.at(0) : series.at(0).plus(series.at(2))).coefficient(frame.T, power),
  );
  const openAt = (ends: readonly ('from' | 'to')[], wanted = positive): ExampleLine['tapers'] | undefined => {
    const signs = evaluator(wanted);
    for (const scale of SCALES) {
      let tried = 0;
      for (const rising of ordersOf(sizes)) {
        const each = tapersFor(rising, scale);
        if (ends.every((end) => signs(at(each, end)).every((value) => value > 0))) return each;
        if (++tried === MOST_ORDERS) break;
      }
    }
    return undefined;
  };
  const tapers =
    openAt(['from', 'to'], [...positive, ...corrected]) ??
    openAt(['from', 'to']) ??
    openAt(['from']) ??
    tapersFor(sizes);

  // At the lowest order Q is linear in T = -(omega/c)^2, and a wave passes where Q is negative.
  const leading = evaluator([0, 1].map((n) => Q.at(0).coefficient(frame.T, n)));
  const ends = (['from', 'to'] as const).map((end) => leading(at(tapers, end)));
  const hasWaves = geometry.time === 'wave' && ends.every(([, rate]) => rate > 0);
  const slowness = (z: number): number => leading((name) => (name === frame.z.key ? z : at(tapers, 'to')(name)))[1];
  return {
    tapers,
    length: LENGTHS.find((z) => Math.abs(slowness(z)) < SLOWEST) ?? LENGTHS[0],
    cutoff: hasWaves ? Math.sqrt(Math.max(0, ...ends.map(([fixed, rate]) => fixed / rate))) : undefined,
  };
}
