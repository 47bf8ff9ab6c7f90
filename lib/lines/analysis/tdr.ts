/** The response to a Gaussian edge, as a Fourier sum over the S-parameters. */
import FFT from 'fft.js';
import { withinLimit } from '../../input/limits.js';
import { largest, range } from '../numeric/arrays.js';
import { rounded, hertz, seconds } from '../numeric/readable.js';
import type { KernelSource } from '../../kernel/kernel.js';
import { SPEED_OF_LIGHT, wavenumber, type Line } from '../part/line.js';
import type { Complex } from '../numeric/complex.js';
import { networkFor, type Network } from '../evaluate/series/network.js';
import type { LineOptions } from './options.js';
import { responseOf } from './response.js';
import { provenance, requirePositive, type Provenance } from './sweep.js';
import { POOR, surveyOf } from './warnings.js';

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
/** An echo this small may wrap round the period. */
const SETTLED = 1e-7;

/** The running integral, from `start`, of the periodic signal with the harmonics `spectrum`. */
class Step {
  constructor(
    private readonly spectrum: readonly Complex[],
    private readonly period: number,
    private readonly start: number,
  ) {}

  get height(): number {
    return this.spectrum[0][0];
  }

  /** Harmonic `n` of the integral, at time `t`. */
  private harmonic(n: number, t: number): Complex {
    const [re, im] = this.spectrum[n];
    const phase = (2 * Math.PI * n * t) / this.period;
    const [cos, sin] = [Math.cos(phase), Math.sin(phase)];
    return [(re * sin + im * cos) / (Math.PI * n), (im * sin - re * cos) / (Math.PI * n)];
  }

  at(t: number): number {
    let sum = (this.height * (t - this.start)) / this.period;
    for (let n = 1; n < this.spectrum.length; n++) sum += this.harmonic(n, t)[0] - this.harmonic(n, this.start)[0];
    return sum;
  }

  /** At `count` even steps over one period. */
  samples(count: number): number[] {
    const [harmonics, wave] = [new Float64Array(2 * count), new Float64Array(2 * count)];
    for (let n = 1; n < this.spectrum.length; n++) harmonics.set(this.harmonic(n, this.start), 2 * n);
    new FFT(count).inverseTransform(wave, harmonics);
    return range(count).map((i) => (this.height * i) / count + count * (wave[2 * i] - wave[0]));
  }

  halfway(count: number): number {
    const first = this.samples(count).findIndex((value) => value >= this.height / 2);
    let [early, late] = [first - 1, first].map((i) => this.start + (this.period * i) / count);
    for (let i = 0; i < 40; i++) {
      const middle = (early + late) / 2;
      if (this.at(middle) < this.height / 2) early = middle;
      else late = middle;
    }
    return late;
  }
}

function edgeWarnings(network: Network, rise: number, roundTrip: number, error: number): string[] {
  const sigma = rise / RISE;
  const { warnings, higherMode, te11 } = surveyOf(network, REACH / (2 * Math.PI * sigma));
  const cutoffs = [
    {
      cutoff: higherMode,
      allowed: 0.01,
      name: 'the cutoff of the first higher mode',
      effect: 'which the series leaves out',
    },
    { cutoff: te11, allowed: 0.25, name: 'the TE11 cutoff', effect: 'which a real coax may excite' },
  ];
  for (const { cutoff, allowed, name, effect } of cutoffs) {
    const phase = 2 * Math.PI * (cutoff?.hertz ?? Infinity) * sigma;
    const left = Math.exp(-(phase ** 2) / 2);
    if (!cutoff || left <= allowed) continue;
    warnings.push(
      `the edge is too fast for this line: its spectrum is still at ${rounded(100 * left, 2)} % at ${name} ` +
        `(${hertz(cutoff.hertz)} at ${cutoff.where}), a mode ${effect}. Use a rise of at least ` +
        seconds((rise * Math.sqrt(-2 * Math.log(allowed))) / phase),
    );
  }
  if (rise > 1000 * roundTrip) {
    warnings.push(
      `the edge is ${rounded(rise / roundTrip, 2)} times as long as the round trip, so the trace shows no detail and the delay is not reliable`,
    );
  }
  if (error > POOR) warnings.push(`the stated error of the trace reaches ${rounded(error, 2)}`);
  return warnings;
}

export async function tdrOf(line: Line, options: TdrOptions, kernels: KernelSource): Promise<Tdr> {
  const { rise, order, z0 } = options;
  requirePositive(rise ?? NaN, 'the rise time');
  requirePositive(z0, 'z0');
  const sigma = rise / RISE;
  const top = REACH / (2 * Math.PI * sigma);
  const network = await networkFor(line, options, top, kernels);
  const references = [z0 ?? network.z0[0], network.z0[1]] as const;
  const roundTrip = (2 * network.electricalLength * line.metresPerUnit) / SPEED_OF_LIGHT;
  const interval = rise / SAMPLES_PER_RISE;
  const before = Math.ceil((REACH * sigma) / interval);
  const shown = 2 * before + Math.ceil((1.25 * roundTrip) / interval);
  const edge = (k: number): number => Math.exp(-((k / wavenumber(line, top)) ** 2 * REACH ** 2) / 2);

  // Echoes that outlast the period come back at its start, so it is doubled until its last quarter is quiet.
  const least = 2 ** Math.ceil(Math.log2(1.5 * shown));
  for (let count = least; ; count *= 2) {
    const period = count * interval;
    withinLimit('frequencies', top * period, 'the edge is too short beside the line, and needs too many frequencies');
    const ks = range(Math.floor(top * period) + 1).map((n) => wavenumber(line, n / period));
    const { results, errors, all, level } = responseOf(network, ks, order, references, edge);
    const stepOf = (values: readonly Complex[]): Step =>
      new Step(
        values.map(([re, im], n) => [re * edge(ks[n]), im * edge(ks[n])]),
        period,
        -before * interval,
      );
    const steps = [results.map(({ s11 }) => s11), results.map(({ s21 }) => s21)].map(stepOf);
    const traces = steps.map((step) => step.samples(count));
    const ringing = largest(
      traces.flatMap((trace, i) => trace.slice(0.75 * count).map((value) => Math.abs(value - steps[i].height))),
    );
    const error = errors.reduce((sum, each, n) => (n > 0 ? sum + (each * edge(ks[n])) / (Math.PI * n) : each), 0);
    if (ringing > Math.max(SETTLED, error / 100) && count < 64 * least && top * period < 50_000) continue;

    const [rho, transmitted] = traces.map((trace) => trace.slice(0, shown + 1));
    const delay = steps[1].halfway(count);
    return {
      ...provenance(network, level, edgeWarnings(network, rise, roundTrip, error + ringing), order),
      rise_s: rise,
      z0: references,
      delay_s: delay,
      added_delay_s: delay - stepOf(all.map(([{ s21 }]) => s21)).halfway(count),
      error_estimate: error + ringing,
      time_s: rho.map((_, i) => Number(((i - before) * interval).toPrecision(12))),
      rho,
      impedance_ohm: rho.map((value) => (references[0] * (1 + value)) / (1 - value)),
      transmitted,
    };
  }
}
