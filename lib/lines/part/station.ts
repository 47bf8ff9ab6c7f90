import type { Kernel, Routine } from '../../kernel/kernel.js';
import type { Line } from './line.js';

/** A geometry's functions at one place on a line. */
export interface Station {
  value(name: string, derivative: number): number;
  /** The rate of the geometry's coordinate along the line file's `z`. */
  readonly speed: number;
  /** A uniform permittivity that the kernel does not hold; it acts by scaling. */
  readonly permittivity: number;
}

/** A smooth stretch of line, between two joints. */
export interface Piece {
  readonly breaks: readonly number[];
  station(u: number): Station;
}

/** A real line in the terms of one geometry. */
export interface Description {
  readonly line: Line;
  readonly kernel: Kernel;
  readonly pieces: readonly Piece[];
  /** The height of the geometry's `x = 0`. */
  readonly axis: number;
  /** How far the sections at joints are from plane, as a length. */
  readonly misfit: number;
  readonly warnings: readonly string[];
}

export const firstStation = (piece: Piece): Station => piece.station(piece.breaks[0]);
export const lastStation = (piece: Piece): Station => piece.station(piece.breaks[piece.breaks.length - 1]);

/** The uniform line that goes on from a station. */
export const frozen = (station: Station): Station => ({
  ...station,
  value: (name, derivative) => (derivative === 0 ? station.value(name, 0) : 0),
});

/** Runs a routine at a station, and at `s` across the section if it asks for that. */
function runAt(kernel: Kernel, routine: Routine, station: Station, s = NaN): number[][] {
  const x: number[] = [];
  for (const [name, derivative] of routine.inputs) x.push(name === kernel.across ? s : station.value(name, derivative));
  return routine.run(x);
}

/** For the routines whose results hold no `T`. */
export const valuesAt = (kernel: Kernel, routine: Routine, station: Station, s?: number): number[] =>
  runAt(kernel, routine, station, s).map(([value = 0]) => value);

/** The value of a polynomial in `T`. */
export function atT(coefficients: readonly number[], T: number): number {
  let sum = 0;
  for (let j = coefficients.length - 1; j >= 0; j--) sum = sum * T + coefficients[j];
  return sum;
}

/**
 * The partial sums of a kernel's series at a station, one for each of `orders`. A uniform permittivity multiplies
 * `T`, and divides the results that `isFlux` marks.
 */
function partialSums(
  kernel: Kernel,
  routines: readonly Routine[],
  orders: readonly number[],
  station: Station,
  isFlux: (result: number) => boolean,
  s?: number,
): number[][][] {
  const { permittivity } = station;
  const total: number[][] = [];
  let n = 0;
  return orders.map((order) => {
    for (; n <= order && n < routines.length; n++) {
      runAt(kernel, routines[n], station, s).forEach((coefficients, result) => {
        const sum = (total[result] ??= []);
        let factor = isFlux(result) ? 1 / permittivity : 1;
        for (let j = 0; j < coefficients.length; j++, factor *= permittivity)
          sum[j] = (sum[j] ?? 0) + factor * coefficients[j];
      });
    }
    return total.map((sum) => [...sum]);
  });
}

/** `M` and `K/T`, as polynomials in `T`, through each of `orders`. */
export function lineCoefficients(kernel: Kernel, orders: readonly number[], station: Station): [number[], number[]][] {
  const sums = partialSums(kernel, kernel.line, [0, ...orders], station, () => true);
  // A user's map may run across the gap backwards, which changes the sign of both.
  const sign = Math.sign(sums[0][0][0]);
  return sums.slice(1).map(([M, K]) => [M.map((c) => sign * c), K.slice(1).map((c) => sign * c)]);
}

/** The eight results of `Kernel.shapes`, through each of `orders`. */
export const shapesAt = (kernel: Kernel, orders: readonly number[], station: Station, s: number): number[][][] =>
  partialSums(kernel, kernel.shapes, orders, station, (result) => result === 2 || result === 3, s);
