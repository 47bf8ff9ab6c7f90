import { InputError } from '../../input/input-error.js';
import type { KernelSource } from '../../kernel/kernel.js';
import type { Scattering } from '../evaluate/two-port.js';
import { largest } from '../numeric/arrays.js';
import type { Complex } from '../numeric/complex.js';
import { SPEED_OF_LIGHT, type Line } from '../part/line.js';
import { ohmsOf } from '../part/station.js';
import { steppedSections } from '../part/steps.js';
import { modelOf, type Model } from './model.js';
import { checkFrequencies, requirePositive, type LineOptions } from './options.js';
import { Solver, type Response } from './response.js';
import { sweepRemarks, type Remarks } from './warnings.js';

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
  /** How the line was read, such as how closely each table was fitted. */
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

/** A picture has colours for the orders up to this. */
const HIGHEST_DRAWN = 4;

export function provenance({ line, series }: Model, { method, order }: Response, remarks: Remarks): Provenance {
  return {
    ...(line.title && { title: line.title }),
    geometry: series.kernel.name,
    method,
    order,
    ...(line.mode === 'H-plane' && { mode: line.mode }),
    notes: [...line.notes, ...remarks.notes],
    warnings: remarks.warnings,
  };
}

/** A step in a waveguide is no capacitance, and circuit theory knows of none. */
function stepsOf({ line, outline }: Model, { series }: Response): Sweep['steps'] {
  if (!series || series.level === 0 || line.mode !== 'TEM') return [];
  const stepped = new Set(steppedSections(line));
  const farads = line.metresPerUnit / (SPEED_OF_LIGHT * ohmsOf(outline.kernel));
  return line.sections.flatMap((section, i) => {
    const { junction } = series.network.seams[i];
    return junction && stepped.has(section)
      ? { z_m: section.start * line.metresPerUnit, capacitance_f: junction.capacitance * farads }
      : [];
  });
}

/** The sweep, with the lower orders of the series. */
export async function sweepByOrder(line: Line, options: SweepOptions, kernels: KernelSource): Promise<SweepRun> {
  const { frequencies, z0 } = options;
  checkFrequencies(frequencies);
  for (const ohms of [z0].flat()) requirePositive(ohms, 'z0');
  if (z0 !== undefined && line.mode === 'H-plane') {
    const reason = 'a waveguide has no impedance in ohms to renormalise from; each port is normalised to its own mode';
    throw new InputError(reason, { file: line.file, key: 'z0' });
  }
  const model = await modelOf(line, options, kernels);
  const references = typeof z0 === 'number' ? ([z0, z0] as const) : (z0 ?? model.z0);
  const response = new Solver(model, options, largest(frequencies)).respond(frequencies, references);
  const { results, errors } = response;
  const s21 = results.map((result) => result.s21);
  const steps = stepsOf(model, response);
  const sweep: Sweep = {
    ...provenance(model, response, sweepRemarks(model, options, frequencies, response)),
    z0: references,
    frequencies_hz: frequencies,
    s11: results.map((result) => result.s11),
    s21,
    s12: s21,
    s22: results.map((result) => result.s22),
    error_estimate: errors,
    ...(steps?.length && { steps }),
  };
  const isBelow = (order: number): boolean =>
    order <= HIGHEST_DRAWN && (response.method === 'coupled' || order < response.order);
  return { sweep, byOrder: () => new Map([...response.lowerOrders()].filter(([order]) => isBelow(order))) };
}
