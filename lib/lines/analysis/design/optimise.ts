/**
 * The values of some parameters at which the largest |S11| is least. The search runs on drafts. The difference between
 * a draft and the full solution changes slowly with the shape, so near the end it is measured and added to each draft.
 */
import { InputError } from '../../../input/input-error.js';
import type { KernelSource } from '../../../kernel/kernel.js';
import { largest, range, smallest } from '../../numeric/arrays.js';
import { minus, plus, ZERO, type Complex } from '../../numeric/complex.js';
import { descend, trialAt, type Problem, type Trial } from '../../numeric/minimax/descent.js';
import { peakOf, type Point } from '../../numeric/minimax/linear-model.js';
import { scatter, search } from '../../numeric/minimax/search.js';
import { wavenumber, type Line } from '../../part/line.js';
import { electricalLength, modelOf } from '../model.js';
import { DEFAULT_TOLERANCE } from '../options.js';
import { sweepByOrder, type Sweep, type SweepOptions } from '../sweep.js';
import { allowanceOf, type Allowance } from './allowance.js';
import { draftOf } from './draft.js';

export interface Variable {
  readonly name: string;
  readonly low: number;
  readonly high: number;
  /** Its value in the file, which may lie outside the bounds. */
  readonly start: number;
  /** The size of the unit in which the file writes it, so that the new value is a round number of that. */
  readonly unit: number;
}

export interface Family {
  readonly variables: readonly Variable[];
  /** Raises an `InputError` for an impossible shape. */
  lineAt(values: readonly number[]): Promise<Line>;
}

export interface Optimum {
  readonly values: readonly number[];
  readonly before: Sweep;
  readonly after: Sweep;
  /** The |S11| to which the allowances keep. */
  readonly limit: number;
  /** For each variable, downwards and upwards. There are none if even the optimum is over the limit. */
  readonly allowances?: readonly (readonly [Allowance, Allowance])[];
  /** How many shapes were solved, and how many more were impossible. */
  readonly trials: number;
  readonly impossible: number;
}

/** A gain below this share of the tolerance is worth neither a step nor a digit. */
const NEGLIGIBLE = 0.02;
/** The scatter has this many points for each variable, more for each half wave by which the length varies, and a cap. */
const [POINTS_PER_VARIABLE, POINTS_PER_HALF_WAVE, MOST_POINTS] = [12, 6, 300];
/** The drafts are corrected at most this many times, and each time the optimum is sought within this radius at first. */
const [MOST_CORRECTIONS, NEARBY] = [3, 0.02];
/** Without a limit from the user, |S11| may rise by this share, or by this much if that is more. */
const [RISE_SHARE, LEAST_RISE] = [0.1, 1e-3];
/** The share of the work that is done after the search, and after the corrections. */
const [SEARCHED, CORRECTED] = [0.65, 0.85];
/** A value is rounded to at most this many digits of the bounds' width. */
const MOST_DIGITS = 12;

class Drafts implements Problem {
  readonly negligible: number;
  /** Why the first impossible shape was so. */
  firstFault?: InputError;
  private correction: readonly Complex[];
  private readonly known = new Map<string, readonly Complex[] | undefined>();

  constructor(
    readonly family: Family,
    readonly options: SweepOptions,
    readonly kernels: KernelSource,
  ) {
    this.negligible = NEGLIGIBLE * (options.tolerance ?? DEFAULT_TOLERANCE);
    this.correction = options.frequencies.map(() => ZERO);
  }

  get counts(): Pick<Optimum, 'trials' | 'impossible'> {
    const trials = [...this.known.values()].filter(Boolean).length;
    return { trials, impossible: this.known.size - trials };
  }

  valuesAt(at: Point): number[] {
    return this.family.variables.map(({ low, high }, j) => low * (1 - at[j]) + high * at[j]);
  }

  pointOf(values: readonly number[]): Point {
    return this.family.variables.map(({ low, high }, j) => (values[j] - low) / (high - low));
  }

  /** Undefined if the shape is impossible. */
  async attempt<T>(at: Point, work: (line: Line) => Promise<T> | T): Promise<T | undefined> {
    try {
      return await work(await this.family.lineAt(this.valuesAt(at)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.firstFault ??= error;
      return undefined;
    }
  }

  async isPossible(at: Point): Promise<boolean> {
    return (await this.attempt(at, () => true)) ?? false;
  }

  async residuals(at: Point): Promise<Complex[] | undefined> {
    const key = at.join();
    if (!this.known.has(key)) {
      const draft = await this.attempt(at, (line) => draftOf(line, this.options, this.kernels));
      this.known.set(key, draft && Number.isFinite(peakOf(draft)) ? draft : undefined);
    }
    return this.known.get(key)?.map((value, i) => plus(value, this.correction[i]));
  }

  async sweepOf(values: readonly number[]): Promise<Sweep> {
    return (await sweepByOrder(await this.family.lineAt(values), this.options, this.kernels)).sweep;
  }

  /** Makes the draft agree with the full solution at one point. */
  async corrected(values: readonly number[], { s11 }: Sweep): Promise<Trial> {
    const at = this.pointOf(values);
    const drafted = (await this.residuals(at)) ?? s11;
    this.correction = this.correction.map((old, i) => plus(old, minus(s11[i], drafted[i])));
    return { at, residuals: s11, peak: peakOf(s11) };
  }
}

/** |S11| can have a valley for each half wave by which the line's length varies, and the scatter must see each. */
async function pointsFor(drafts: Drafts): Promise<number> {
  const { family, options, kernels } = drafts;
  const least = POINTS_PER_VARIABLE * family.variables.length;
  const halfWaves = async (line: Line): Promise<number> =>
    (wavenumber(line, largest(options.frequencies)) * electricalLength(await modelOf(line, options, kernels))) /
    Math.PI;
  const lengths: number[] = [];
  for (const at of range(least).map(scatter(family.variables.length)))
    lengths.push(...[(await drafts.attempt(at, halfWaves)) ?? []].flat());
  const spread = lengths.length > 0 ? largest(lengths) - smallest(lengths) : 0;
  return Math.min(MOST_POINTS, least + Math.round(POINTS_PER_HALF_WAVE * spread));
}

/** Gives each variable its old value, or else the shortest decimal, that leaves the match as good as it is. */
async function tidied(drafts: Drafts, { at, peak }: Trial): Promise<number[]> {
  let values = drafts.valuesAt(at);
  for (const [j, { low, high, start, unit }] of drafts.family.variables.entries()) {
    const coarsest = Math.floor(Math.log10((high - low) / unit)) - 1;
    const decimals = range(MOST_DIGITS).map((n) => coarsest - n);
    const rounded = decimals.map((power) => Number(`${Math.round(values[j] / unit / 10 ** power)}e${power}`) * unit);
    for (const value of [start, ...(at[j] === 0 || at[j] === 1 ? [] : rounded)]) {
      const trial = value >= low && value <= high && (await trialAt(drafts, drafts.pointOf(values.with(j, value))));
      if (!trial || trial.peak > peak + drafts.negligible) continue;
      values = values.with(j, value);
      break;
    }
  }
  return values;
}

/** Corrects the drafts and descends again, while the full solution gains by it. */
async function polished(drafts: Drafts, found: Trial): Promise<{ values: readonly number[]; after: Sweep }> {
  let values = drafts.valuesAt(found.at);
  let sweep = await drafts.sweepOf(values);
  const results: { values: readonly number[]; after: Sweep }[] = [];
  for (let n = 0; n < MOST_CORRECTIONS; n++) {
    const here = await drafts.corrected(values, sweep);
    const next = await descend(drafts, here, { radius: NEARBY });
    if (n > 0 && next.peak > here.peak - drafts.negligible / NEGLIGIBLE / 2) break;
    values = await tidied(drafts, next);
    sweep = await drafts.sweepOf(values);
    results.push({ values, after: sweep });
  }
  return results.reduce((best, each) => (peakOf(each.after.s11) < peakOf(best.after.s11) ? each : best));
}

export async function optimumOf(
  family: Family,
  { onProgress, limit: wanted, ...options }: SweepOptions & { readonly limit?: number },
  kernels: KernelSource,
): Promise<Optimum> {
  const drafts = new Drafts(family, options, kernels);
  const starts = family.variables.map(({ start }) => start);
  const before = await drafts.sweepOf(starts);
  const start = drafts.pointOf(starts).map((x) => Math.min(1, Math.max(0, x)));
  const found = await search(drafts, {
    start,
    points: await pointsFor(drafts),
    preference: options.tolerance ?? DEFAULT_TOLERANCE,
    onProgress: (share) => onProgress?.(SEARCHED * share),
  });
  if (!found) {
    const { reason = 'the result is not finite', place } = drafts.firstFault ?? {};
    throw new InputError(`every shape that was tried within the bounds is impossible; in the first, ${reason}`, place);
  }
  const best = await polished(drafts, found);
  const isStartAllowed = family.variables.every(({ low, high, start: value }) => value >= low && value <= high);
  const { values, after } =
    isStartAllowed && peakOf(before.s11) <= peakOf(best.after.s11) ? { values: starts, after: before } : best;

  const optimum = await drafts.corrected(values, after);
  const limit = wanted ?? optimum.peak + Math.max(RISE_SHARE * optimum.peak, LEAST_RISE);
  const allowances: [Allowance, Allowance][] = [];
  for (const [j, { low, high }] of optimum.peak <= limit ? family.variables.entries() : []) {
    onProgress?.(CORRECTED + ((1 - CORRECTED) * j) / values.length);
    const towards = async (side: number): Promise<Allowance> => {
      const { by, until } = await allowanceOf(drafts, optimum, j, side, limit);
      return { by: by * (high - low), until };
    };
    allowances.push([await towards(-1), await towards(1)]);
  }
  onProgress?.(1);
  return { values, before, after, limit, ...(allowances.length > 0 && { allowances }), ...drafts.counts };
}
