import type { Kernel, Routine } from '../../kernel/kernel.js';
import { jetOf, type Taylor } from '../numeric/taylor.js';
import { WAVE_IMPEDANCE, type Line } from './line.js';

/** A geometry's functions at one place on a line. */
export interface Station {
  value(name: string, derivative: number): number;
  /** The rate of the geometry's coordinate along the line file's `z`. */
  readonly speed: number;
  /** A uniform permittivity that the kernel does not hold; it acts by scaling. */
  readonly permittivity: number;
  /** A width that the kernel does not hold, or 1. */
  readonly width: number;
}

/** A smooth stretch of line, between two joints. */
export interface Piece {
  readonly breaks: readonly number[];
  /** Each permittivity is multiplied by 1 plus `loss` times its loss tangent. */
  station(u: number, loss?: number): Station;
  /** The largest along it, and that of its walls, as in `wallResistance`. */
  readonly lossTangent: number;
  readonly resistance: number;
}

/** A real line in the terms of one geometry. */
export interface Description {
  readonly line: Line;
  readonly kernel: Kernel;
  readonly pieces: readonly Piece[];
  /** The uniform lines beyond the two ends. */
  readonly ports: readonly [Station, Station];
  /** The height of the geometry's `x = 0`. */
  readonly axis: number;
  /** How far the sections at joints are from plane, as a length. */
  readonly misfit: number;
  readonly warnings: readonly string[];
}

/** `seriesOf` gives a function near the place, as a series in the line file's `z`. An empty `speed` is 1. */
export function stationOf(seriesOf: (name: string) => Taylor, speed: Taylor, permittivity = 1, width = 1): Station {
  const jets = new Map<string, number[]>();
  return {
    speed: speed[0] ?? 1,
    permittivity,
    width,
    value: (name, derivative) => {
      let jet = jets.get(name);
      if (!jet) jets.set(name, (jet = jetOf(seriesOf(name), speed.length > 0 ? speed : undefined)));
      return jet[derivative];
    },
  };
}

/** Ohms for a unit of `sqrt(M K/T)`. */
export const ohmsOf = ({ mirror, symmetry }: Kernel): number =>
  (WAVE_IMPEDANCE * (mirror ? 2 : 1)) / (symmetry === 'axial' ? 2 * Math.PI : 1);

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

/** The partial sums of a kernel's series at a station, one for each of `orders`. */
function partialSums(
  kernel: Kernel,
  routines: readonly Routine[],
  orders: readonly number[],
  station: Station,
  s?: number,
): number[][][] {
  const total: number[][] = [];
  let n = 0;
  return orders.map((order) => {
    for (; n <= order && n < routines.length; n++) {
      runAt(kernel, routines[n], station, s).forEach((coefficients, result) => {
        const sum = (total[result] ??= []);
        for (let j = 0, factor = 1; j < coefficients.length; j++, factor *= station.permittivity)
          sum[j] = (sum[j] ?? 0) + factor * coefficients[j];
      });
    }
    return total.map((sum) => [...sum]);
  });
}

/** A uniform permittivity multiplies `T` and a leak. It divides a flux, unless the field is a guide's electric one. */
export const fluxFactor = ({ offer }: Kernel, { permittivity, width }: Station): number =>
  1 / (width * (offer?.isGuide ? 1 : permittivity));

/** The results of `Kernel.line`, as polynomials in `T`, through each of `orders`. */
export function lineCoefficients(kernel: Kernel, orders: readonly number[], station: Station): number[][][] {
  const sums = partialSums(kernel, kernel.line, [0, ...orders], station);
  // A user's map may run across the gap backwards, which changes the sign of them all.
  const factor = Math.sign(sums[0][0][0]) * fluxFactor(kernel, station);
  return sums
    .slice(1)
    .map((results) => results.map((f, i) => f.map((c) => c * factor * station.permittivity ** (i >> 1))));
}

/** `M` and `K/T` of a lossless TEM line at 0 Hz. */
export function staticCoefficients(kernel: Kernel, order: number, station: Station): [M: number, K: number] {
  const [[M, K]] = lineCoefficients(kernel, [order], station);
  return [M[0], K[1]];
}

/** The eight results of `Kernel.shapes` in the layer that holds `s`, through each of `orders`. */
export function shapesAt(kernel: Kernel, orders: readonly number[], station: Station, s: number): number[][][] {
  const first = 8 * layerAt(kernel, station, s);
  const factor = fluxFactor(kernel, station);
  return partialSums(kernel, kernel.shapes, orders, station, s).map((results) =>
    results.slice(first, first + 8).map((f, i) => (i === 2 || i === 3 ? f.map((c) => c * factor) : f)),
  );
}

export const layerAt = (kernel: Kernel, station: Station, s: number): number =>
  valuesAt(kernel, kernel.walls, station).filter((boundary, i) => i >= 2 && boundary < s).length;
