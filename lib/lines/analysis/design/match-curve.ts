/** |S11| at every frequency of a band, and not only at those of a sweep: a ripple's peak cannot hide between them. */
import { largest, spaced } from '../../numeric/arrays.js';
import { chebyshevPoints, Interpolant } from '../../numeric/interpolation.js';
import type { Sweep } from '../sweep.js';

/** A Chebyshev series needs pi points to a ripple. The rest serve waves that are reflected more than once. */
const [POINTS_PER_RIPPLE, LEAST_POINTS] = [7, 24];
/** The series is read at this many times as many points, which finds a peak to 1e-3 of its height. */
const FINER = 12;
/** A crossing is placed by this many halvings of the interval between two of those. */
const HALVINGS = 20;

export class MatchCurve {
  private readonly interpolant: Interpolant;
  private readonly samples: readonly (readonly [frequency: number, size: number])[];
  /** What the interpolation may add to the sweep's own error. */
  readonly tail: number;

  /** The frequencies of the sweep that a curve is made from. `period` is that of the ripple, and `density` is usually 1. */
  static frequencies(low: number, high: number, period: number, density: number): number[] {
    return chebyshevPoints(
      low,
      high,
      density * (LEAST_POINTS + Math.ceil((POINTS_PER_RIPPLE * (high - low)) / period)),
    );
  }

  constructor(
    readonly low: number,
    readonly high: number,
    readonly sweep: Sweep,
  ) {
    const { length } = sweep.s11;
    this.interpolant = new Interpolant(
      low,
      high,
      sweep.s11.map((z) => Float64Array.from(z)),
    );
    this.samples = spaced(low, high, FINER * length).map((f) => [f, this.at(f)]);
    this.tail = this.interpolant.coefficient(length - 1) + this.interpolant.coefficient(length - 2);
  }

  at(frequency: number): number {
    return Math.hypot(...this.interpolant.at(frequency));
  }

  private within(from: number, to: number): (readonly [number, number])[] {
    return [[from, this.at(from)], ...this.samples.filter(([f]) => f > from && f < to), [to, this.at(to)]];
  }

  peak(from: number, to: number): number {
    return largest(this.within(from, to).map(([, size]) => size));
  }

  /** The stated error up to a frequency. */
  error(to: number): number {
    const { frequencies_hz: frequencies, error_estimate: errors } = this.sweep;
    return this.tail + largest(errors.filter((_, i) => i === 0 || frequencies[i - 1] < to));
  }

  /** The frequencies at which |S11| passes through a level. */
  crossings(level: number, from: number, to: number): number[] {
    return this.within(from, to).flatMap(([f, size], i, all) => {
      if (i === 0 || size > level === all[i - 1][1] > level) return [];
      let [before, after] = [all[i - 1][0], f];
      for (let n = 0; n < HALVINGS; n++) {
        const middle = (before + after) / 2;
        if (this.at(middle) > level === size > level) after = middle;
        else before = middle;
      }
      return before;
    });
  }

  /** The first minimum of |S11| after which it rises by more than its error could, if there is one. */
  get firstDip(): number | undefined {
    const noise = 2 * this.error(this.high);
    let [dip] = this.samples;
    for (const sample of this.samples) {
      if (sample[1] > dip[1] + noise) return dip[0];
      if (sample[1] < dip[1]) dip = sample;
    }
    return undefined;
  }
}
