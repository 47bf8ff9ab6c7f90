import { InputError } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import { largest } from '../numeric/arrays.js';
import type { KernelSource } from '../../kernel/kernel.js';
import { wavenumber, type Line } from '../part/line.js';
import type { Complex } from '../numeric/complex.js';
import { networkFor, type Network } from '../evaluate/series/network.js';
import type { LineOptions } from './options.js';
import { responseOf } from './response.js';
import type { Scattering } from '../evaluate/two-port.js';
import { frequencyWarnings } from './warnings.js';

export interface SweepOptions extends LineOptions {
  /** In hertz. */
  readonly frequencies: readonly number[];
  /** Renormalises both ports to this many ohms, or each to its own. */
  readonly z0?: number | readonly [number, number];
}

/** What every result of the evaluator says of itself. */
export interface Provenance {
  readonly title?: string;
  readonly geometry: string;
  readonly method: 'series' | 'coupled';
  /** Present for a waveguide, whose ports have no impedance in ohms. */
  readonly mode?: 'H-plane';
  readonly order: number;
  /** How closely each table was fitted. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Voltage waves under `exp(+j omega t)`, with the reference planes at the two ends of the line. */
export interface Sweep extends Provenance {
  readonly frequencies_hz: readonly number[];
  readonly s11: readonly Complex[];
  readonly s21: readonly Complex[];
  readonly s12: readonly Complex[];
  readonly s22: readonly Complex[];
  readonly z0: readonly [number, number];
  /** For each frequency, the likely size of the largest error in an S-parameter. */
  readonly error_estimate: readonly number[];
  /** Where the series has taken a step in a wall as an isolated two-port: its place and its capacitance. */
  readonly steps?: readonly { readonly z_m: number; readonly capacitance_f: number }[];
}

export interface SweepRun {
  readonly sweep: Sweep;
  /** For a picture: the results of other orders of the series, by order. Order 0 is circuit theory. */
  byOrder(): ReadonlyMap<number, readonly Scattering[]>;
}

export function provenance(
  { description: { line, kernel }, levels }: Network,
  level: number,
  warnings: readonly string[],
  order = levels[level],
): Provenance {
  return {
    ...(line.title && { title: line.title }),
    geometry: kernel.name,
    method: 'series',
    ...(line.mode !== 'TEM' && { mode: line.mode }),
    order,
    notes: line.notes,
    warnings,
  };
}

export function requirePositive(value: number | undefined, what: string): void {
  if (value !== undefined && !(value > 0 && value < Infinity))
    throw new InputError(`${what} must be a positive number`);
}

export function checkFrequencies(frequencies: readonly number[]): void {
  if (frequencies.length === 0) throw new InputError('give at least one frequency');
  withinLimit('frequencies', frequencies.length, 'there are too many frequencies');
  const bad = frequencies.find((f) => !(f >= 0 && f < 1e18));
  if (bad !== undefined) throw new InputError(`a frequency must be 0 or more, and below 1e18 Hz, but one is ${bad}`);
}

/** The sweep, with the results at every order from which it was chosen. */
export async function sweepByOrder(line: Line, options: SweepOptions, kernels: KernelSource): Promise<SweepRun> {
  const { frequencies, order, z0 } = options;
  checkFrequencies(frequencies);
  for (const ohms of [z0].flat()) requirePositive(ohms, 'z0');
  const network = await networkFor(line, options, largest(frequencies), kernels);
  const references = typeof z0 === 'number' ? ([z0, z0] as const) : (z0 ?? network.z0);
  const response = responseOf(
    network,
    frequencies.map((f) => wavenumber(line, f)),
    order,
    references,
  );
  const { results, errors, level } = response;
  const s21 = results.map((result) => result.s21);
  const sweep: Sweep = {
    ...provenance(network, level, frequencyWarnings(network, frequencies, response), order),
    z0: references,
    frequencies_hz: frequencies,
    s11: results.map((result) => result.s11),
    s21,
    s12: s21,
    s22: results.map((result) => result.s22),
    error_estimate: errors,
  };
  const lower = network.levels.flatMap((each, i) =>
    i < level && each <= 4 ? [[each, response.all.map((row) => row[i])] as const] : [],
  );
  return { sweep, byOrder: () => new Map(lower) };
}
