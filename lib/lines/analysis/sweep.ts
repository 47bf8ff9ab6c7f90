import { InputError } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import { largest } from '../numeric/arrays.js';
import type { KernelSource } from '../../kernel/kernel.js';
import { wavenumber, type Line } from '../part/line.js';
import type { Complex } from '../numeric/complex.js';
import { networkFor, type LineOptions, type Network } from '../evaluate/series/network.js';
import { responseOf, type Response } from './response.js';
import { frequencyWarnings } from './warnings.js';

export interface SweepOptions extends LineOptions {
  /** In hertz. */
  readonly frequencies: readonly number[];
  /** Renormalises both ports to this many ohms. */
  readonly z0?: number;
}

/** What every result of the evaluator says of itself. */
export interface Provenance {
  readonly title?: string;
  readonly geometry: string;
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
}

export function provenance(
  { description: { line, kernel }, levels }: Network,
  level: number,
  warnings: readonly string[],
  order = levels[level],
): Provenance {
  return { ...(line.title && { title: line.title }), geometry: kernel.name, order, notes: line.notes, warnings };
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
export async function sweepByOrder(
  line: Line,
  options: SweepOptions,
  kernels: KernelSource,
): Promise<{ sweep: Sweep; response: Response; network: Network }> {
  const { frequencies, order, z0 } = options;
  checkFrequencies(frequencies);
  requirePositive(z0, 'z0');
  const network = await networkFor(line, options, largest(frequencies), kernels);
  const references = z0 === undefined ? network.z0 : ([z0, z0] as const);
  const response = responseOf(
    network,
    frequencies.map((f) => wavenumber(line, f)),
    order,
    references,
  );
  const { results, errors, level } = response;
  const s21 = results.map((result) => result.s21);
  const sweep = {
    ...provenance(network, level, frequencyWarnings(network, frequencies, response), order),
    z0: references,
    frequencies_hz: frequencies,
    s11: results.map((result) => result.s11),
    s21,
    s12: s21,
    s22: results.map((result) => result.s22),
    error_estimate: errors,
  };
  return { sweep, response, network };
}
