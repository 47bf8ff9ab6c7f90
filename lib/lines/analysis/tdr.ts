/** The response to a Gaussian edge, as a Fourier sum over the S-parameters. */
import { InputError } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import type { KernelSource } from '../../kernel/kernel.js';
import { largest, range, spaced } from '../numeric/arrays.js';
import { scaled, type Complex } from '../numeric/complex.js';
import { hertz, rounded, seconds } from '../numeric/readable.js';
import { StepResponse } from '../numeric/step-response.js';
import { SPEED_OF_LIGHT, type Line } from '../part/line.js';
import { isLossy } from '../part/regions.js';
import { electricalLength, modelOf, type Model } from './model.js';
import { DEFAULT_TOLERANCE, requirePositive, type LineOptions } from './options.js';
import { Solver } from './response.js';
import { higherMode, samplesAlong, te11, type Cutoff } from './survey.js';
import { provenance, type Provenance } from './sweep.js';
import { errorRemarks, lineWarnings, skinWarnings } from './warnings.js';

export interface TdrOptions extends LineOptions {
  /** The 10 to 90 % time of the edge, in seconds. */
  readonly rise: number;
  /** The impedance of the instrument at port 1, in ohms. Without it, the instrument is matched to the line. */
  readonly z0?: number;
}

/** The middle of the edge passes port 1 at time 0. Port 2 is matched. */
export interface Tdr extends Provenance {
  readonly rise_s: number;
  readonly z0: readonly [number, number];
  /** When the transmitted edge reaches half its height, and how much later that is than in circuit theory. */
  readonly delay_s: number;
  readonly added_delay_s: number;
  /** The likely size of the largest error in `rho` and `transmitted`. */
  readonly error_estimate: number;
  readonly time_s: readonly number[];
  readonly rho: readonly number[];
  readonly impedance_ohm: readonly number[];
  /** The wave at port 2, normalised like S21. */
  readonly transmitted: readonly number[];
}

/** The 10 to 90 % time of a Gaussian edge, in standard deviations. */
const RISE = 2.5631031310892007;
/** This many standard deviations out, in time or in frequency, a Gaussian is 1e-8. */
const REACH = 6.07;
const SAMPLES_PER_RISE = 40;
/** An echo this small may always wrap round the period. */
const SETTLED = 1e-7;
/** The trace is this many round trips long, and the first period this many traces. */
const [SHOWN, SPARE] = [1.25, 1.5];
/** The period is doubled no more often than this, and not beyond so many frequencies. */
const [DOUBLINGS, MOST_FREQUENCIES] = [6, 50_000];
/** A trace sums the errors of many frequencies, so each gets this share of the tolerance. So do the echoes that wrap. */
const SHARE = 0.4;
/** The frequencies that are left out get this share. */
const TAIL_SHARE = 0.03;
/** What may be left of an edge's spectrum at the first higher mode, and at TE11, which a true coax does not excite. */
const [ALLOWED_AT_HIGHER_MODE, ALLOWED_AT_TE11] = [0.01, 0.25];
/** With this much left at the higher mode, the spectrum reaches 30 times as far, and the trace would mean nothing. */
const HOPELESS = 0.98;
/** An edge that is this many round trips long shows no detail. */
const BLUNT = 1000;

const spectrumAt = (frequency: number, rise: number): number =>
  Math.exp(-(((2 * Math.PI * frequency * rise) / RISE) ** 2) / 2);

function tooFast(rise: number, cutoff: Cutoff | undefined, allowed: number, name: string, effect: string): string[] {
  if (!cutoff || spectrumAt(cutoff.hertz, rise) <= allowed) return [];
  const least = (RISE * Math.sqrt(-2 * Math.log(allowed))) / (2 * Math.PI * cutoff.hertz);
  return [
    `the edge is too fast for this line: its spectrum is still at ${rounded(100 * spectrumAt(cutoff.hertz, rise), 2)} % at ${name} ` +
      `(${hertz(cutoff.hertz)} at ${cutoff.where}), a mode ${effect}. Use a rise of at least ${seconds(least)}`,
  ];
}

/** The frequency that lies so many standard deviations out in the edge's spectrum. */
const frequencyAt = (deviations: number, rise: number): number => (deviations * RISE) / (2 * Math.PI * rise);

/**
 * The error to aim for, the highest frequency of the sum, and what is left out above it. The work grows as the fifth
 * power of a frequency above a higher mode's cutoff. So an edge that is too fast, whose trace is in doubt anyway, gets
 * a looser aim unless a tolerance is given, and its sum stops as soon as that allows.
 */
function planOf({ rise, tolerance }: TdrOptions, cutoff?: Cutoff): { aim: number; top: number; tail: number } {
  const excess = cutoff ? spectrumAt(cutoff.hertz, rise) / ALLOWED_AT_HIGHER_MODE : 0;
  if (excess <= 1) return { aim: tolerance ?? DEFAULT_TOLERANCE, top: frequencyAt(REACH, rise), tail: 0 };
  const aim = tolerance ?? DEFAULT_TOLERANCE * excess;
  const tailBeyond = (deviations: number): number => Math.exp(-(deviations ** 2) / 2) / (Math.PI * deviations ** 2);
  const deviations = spaced(1, REACH, 100).find((each) => tailBeyond(each) < TAIL_SHARE * aim) ?? REACH;
  return { aim, top: frequencyAt(deviations, rise), tail: tailBeyond(deviations) };
}

/** They are known before any work is done, and the worst of them is a refusal. */
function edgeWarnings({ outline, line }: Model, rise: number, cutoff: Cutoff | undefined, roundTrip: number): string[] {
  const warnings = [
    ...tooFast(
      rise,
      cutoff,
      ALLOWED_AT_HIGHER_MODE,
      'the cutoff of the first higher mode',
      'which a trace of the TEM wave leaves out',
    ),
    ...tooFast(
      rise,
      te11(outline, frequencyAt(REACH, rise)),
      ALLOWED_AT_TE11,
      'the TE11 cutoff',
      'which a real coax may excite',
    ),
  ];
  if (cutoff && spectrumAt(cutoff.hertz, rise) > HOPELESS) throw new InputError(warnings[0], { file: line.file });
  if (rise > BLUNT * roundTrip) {
    warnings.push(
      `the edge is ${rounded(rise / roundTrip, 2)} times as long as the round trip, so the trace shows no detail and the delay is not reliable`,
    );
  }
  return warnings;
}

/**
 * Echoes that outlast the period come back at its start. They are no larger than what is left in its last quarter. A
 * lossy line's slow tail does far less harm than that, as the trace of half the period shows.
 */
function wrapped(
  spectrum: readonly Complex[],
  trace: readonly number[],
  period: number,
  start: number,
  shown: number,
): number {
  const count = trace.length;
  const left = largest(trace.slice(0.75 * count).map((value) => Math.abs(value - spectrum[0][0])));
  if (count / 2 < SPARE * shown) return left;
  const halved = new StepResponse(
    spectrum.filter((_, n) => n % 2 === 0),
    period / 2,
    start,
  ).samples(count / 2);
  const change = largest(range(shown + 1).map((i) => Math.abs(halved[i] - trace[i])));
  // An echo that wraps into both traces alike goes unseen, so the last quarter must be smooth as well.
  const ripple = largest(
    trace.slice(0.75 * count, count - shown).map((value, i) => Math.abs(value - trace[0.75 * count + i + shown])),
  );
  return Math.min(left, Math.max(change, ripple));
}

export async function tdrOf(line: Line, options: TdrOptions, kernels: KernelSource): Promise<Tdr> {
  const { rise, z0 } = options;
  requirePositive(rise ?? NaN, 'the rise time');
  requirePositive(z0, 'z0');
  if (line.mode !== 'TEM')
    throw new InputError('a waveguide passes nothing below its cutoff, so it has no step response; use sweep', {
      file: line.file,
    });
  const model = await modelOf(line, options, kernels);
  const cutoff = higherMode(model.outline, samplesAlong(model.outline), frequencyAt(REACH, rise));
  const { aim, top, tail } = planOf(options, cutoff);
  const roundTrip = (2 * electricalLength(model) * line.metresPerUnit) / SPEED_OF_LIGHT;
  const ofEdge = edgeWarnings(model, rise, cutoff, roundTrip);
  const solver = new Solver(model, { ...options, tolerance: SHARE * aim }, top);
  const references = [z0 ?? model.z0[0], model.z0[1]] as const;
  const interval = rise / SAMPLES_PER_RISE;
  const before = Math.ceil((REACH * SAMPLES_PER_RISE) / RISE);
  const shown = 2 * before + Math.ceil((SHOWN * roundTrip) / interval);
  const edge = (frequency: number): number => spectrumAt(frequency, rise);

  const least = 2 ** Math.ceil(Math.log2(SPARE * shown));
  for (let count = least; ; count *= 2) {
    const [period, start] = [count * interval, -before * interval];
    withinLimit('frequencies', top * period, 'the edge is too short beside the line, and needs too many frequencies');
    const frequencies = range(Math.floor(top * period) + 1).map((n) => n / period);
    const response = solver.respond(frequencies, references, edge);
    const filtered = (values: readonly Complex[]): Complex[] =>
      values.map((value, n) => scaled(value, edge(frequencies[n])));
    const summed = (errors: readonly number[]): number =>
      errors.reduce((sum, each, n) => sum + (n > 0 ? (each * edge(frequencies[n])) / (Math.PI * n) : each), 0);
    const spectra = [response.results.map(({ s11 }) => s11), response.results.map(({ s21 }) => s21)].map(filtered);
    const steps = spectra.map((spectrum) => new StepResponse(spectrum, period, start));
    const traces = steps.map((step) => step.samples(count));
    const ringing = largest(traces.map((trace, i) => wrapped(spectra[i], trace, period, start, shown)));
    const error = summed(response.errors) + tail;
    const isSettled =
      ringing <= Math.max(Math.min(SETTLED, SHARE * aim), error / 10, isLossy(line) || tail > 0 ? SHARE * aim : 0);
    if (!isSettled && count < least * 2 ** DOUBLINGS && frequencies.length < MOST_FREQUENCIES) continue;

    const [rho, transmitted] = traces.map((trace) => trace.slice(0, shown + 1));
    const delay = steps[1].halfway(count);
    const circuit = (response.lowerOrders().get(0) ?? []).map(({ s21 }) => s21);
    const { notes, warnings } = errorRemarks(
      options,
      error + ringing,
      summed(response.methodErrors) + tail + ringing,
      'the stated error of the trace',
    );
    if (model.part?.hasLossTangent && ringing > aim)
      notes.push(
        'a constant loss tangent is not causal, so a little of the edge comes early; the stated error includes it',
      );
    const ofSkin = skinWarnings(model, 1 / (shown * interval));
    return {
      ...provenance(model, response, {
        notes,
        warnings: [...lineWarnings(model, response), ...ofEdge, ...ofSkin, ...warnings],
      }),
      rise_s: rise,
      z0: references,
      delay_s: delay,
      added_delay_s: delay - new StepResponse(filtered(circuit), period, start).halfway(count),
      error_estimate: error + ringing,
      time_s: rho.map((_, i) => Number(((i - before) * interval).toPrecision(12))),
      rho,
      impedance_ohm: rho.map((value) => (references[0] * (1 + value)) / (1 - value)),
      transmitted,
    };
  }
}
