import FFT from 'fft.js';
import { range } from './arrays.js';
import type { Complex } from './complex.js';

/** So many halvings of one sample's length fix a time to the last digit. */
const HALVINGS = 40;

/** The running integral, from `start`, of the periodic signal with the harmonics `spectrum`. */
export class StepResponse {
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

  /** When it first reaches half its height. */
  halfway(count: number): number {
    const first = this.samples(count).findIndex((value) => value >= this.height / 2);
    let [early, late] = [first - 1, first].map((i) => this.start + (this.period * i) / count);
    for (let i = 0; i < HALVINGS; i++) {
      const middle = (early + late) / 2;
      if (this.at(middle) < this.height / 2) early = middle;
      else late = middle;
    }
    return late;
  }
}
