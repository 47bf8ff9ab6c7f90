/** The S-parameters of a line by whichever method is asked for or is enough, each with its stated error. */
import { InputError, within } from '../../input/input-error.js';
import { TooLarge } from '../evaluate/coupled/mesh.js';
import { abruptJoints } from '../evaluate/series/junction.js';
import type { Network } from '../evaluate/series/network.js';
import { IDENTITY, isFinite, renormalised, scattering, type Scattering } from '../evaluate/two-port.js';
import { largest, range } from '../numeric/arrays.js';
import { hertz, rounded } from '../numeric/readable.js';
import { wavenumber } from '../part/line.js';
import { FoldedWall } from '../part/regions.js';
import { roundingError } from '../part/steps.js';
import { byCoupledForm, spreadOfRivals } from './by-coupled-form.js';
import { bySeries, numericalError, residueOf, WORST_ERROR, type SeriesAnswer } from './by-series.js';
import { crossChecked } from './cross-check.js';
import { checkLength, networkOf, positiveWavenumber, wantsSeries, type Model } from './model.js';
import { DEFAULT_TOLERANCE, type LineOptions } from './options.js';
import { worstOf, type Answer, type Question } from './question.js';
import { isGentle, leastSeriesError } from './survey.js';

/** The rivals of a table are compared at this degree, or at that of the result if it is higher. */
const RIVAL_DEGREE = 3;

export interface Response {
  readonly method: 'series' | 'coupled';
  /** With the coupled form, the best order of the series if that was tried, or else 0. */
  readonly order: number;
  readonly results: readonly Scattering[];
  /** The stated errors, and the part of each that is due to the method and not to the line's own numbers. */
  readonly errors: readonly number[];
  readonly methodErrors: readonly number[];
  /** The degree of the coupled form that gave the results, or that checked them. */
  readonly degree?: number;
  /** If the series gave the results: its network, and the highest level that holds at every frequency. */
  readonly series?: { readonly network: Network; readonly level: number };
  /** Of the method's own doing. */
  readonly warnings: readonly string[];
  /** By order, the results of the series below the one in use. Order 0 is always there. */
  lowerOrders(): Map<number, readonly Scattering[]>;
}

interface Outcome extends Answer {
  readonly method: Response['method'];
  readonly tried?: SeriesAnswer;
  readonly warnings: readonly string[];
}

const isSmooth = (model: Model): boolean => !abruptJoints(model.line).some(Boolean) && isGentle(model);

/** Answers for one line up to one frequency. The steps of the series are kept from one question to the next. */
export class Solver {
  private network?: Network;

  constructor(
    readonly model: Model,
    private readonly options: LineOptions,
    private readonly top: number,
  ) {
    checkLength(model.line, top);
  }

  /** The orders above the one in use tell how the series converges. */
  private get series(): Network {
    const held = this.model.series.kernel.line.length - 1;
    return (this.network ??= networkOf(this.model, Math.min(held, (this.options.order ?? held) + 2), this.top));
  }

  private checkedSeries(question: Question, tried: SeriesAnswer, mayChoose = false): Outcome {
    const { line, part } = this.model;
    const network = this.series;
    const unchecked = (warnings: string[]): Outcome => {
      const errors = tried.errors.map(
        (error, i) => error + residueOf(network, question.ks[i]) + numericalError(network),
      );
      return { ...tried, errors, method: 'series', tried, warnings };
    };
    if (!part) return unchecked([]);
    try {
      const isThorough = !isSmooth(this.model) || tried.fallbacks.some((i) => question.weights[i] === 1);
      const { disagreement, better, ...checked } = crossChecked(network, part, question, tried, isThorough);
      if (better !== undefined && mayChoose) return this.checkedSeries(question, bySeries(network, question, better));
      const warnings = [disagreement ?? []]
        .flat()
        .map(
          ({ size, at }) =>
            `the series and the coupled form differ by ${rounded(size, 2)} at ${hertz(at / wavenumber(line, 1))}, far more ` +
            'than the terms of the series suggest; the stated error includes it',
        );
      return { ...checked, method: 'series', tried, warnings };
    } catch (error) {
      if (error instanceof TooLarge)
        return unchecked([`the series could not be checked against the coupled form: ${error.reason}`]);
      if (!(error instanceof FoldedWall)) throw error;
      const meaningless = unchecked([`no such part can be built, so its numbers mean nothing: ${error.reason}`]);
      return { ...meaningless, errors: tried.errors.map(() => WORST_ERROR) };
    }
  }

  private outcome(question: Question): Outcome {
    const { model, options } = this;
    const { line, part } = model;
    const bySeriesAlone = (): Outcome =>
      this.checkedSeries(question, bySeries(this.series, question, options.order), options.order === undefined);
    if (!part || wantsSeries(options)) return bySeriesAlone();
    const mayDo =
      !options.method &&
      model.isComplete &&
      line.rivals.length === 0 &&
      isSmooth(model) &&
      leastSeriesError(model, largest(question.ks.map((k, i) => k * question.weights[i]))) < question.tolerance;
    const tried = mayDo ? bySeries(this.series, question) : undefined;
    const isHopeful =
      tried &&
      tried.fallbacks.every((i) => question.weights[i] < question.tolerance) &&
      tried.fall * worstOf(question, tried.errors) < question.tolerance;
    const checked = isHopeful ? this.checkedSeries(question, tried) : undefined;
    if (checked && worstOf(question, checked.errors) <= question.tolerance) return checked;
    try {
      return { ...byCoupledForm(part, question), method: 'coupled', tried, warnings: [] };
    } catch (error) {
      if (options.method || !model.isComplete || !(error instanceof FoldedWall || error instanceof TooLarge))
        throw error;
      return checked ?? bySeriesAlone();
    }
  }

  /** `references` are in ohms. `weight` says how much an error at each frequency counts. */
  respond(
    frequencies: readonly number[],
    references = this.model.z0,
    weight: (frequency: number) => number = () => 1,
  ): Response {
    const { model, options } = this;
    const { line, z0 } = model;
    const referred = (s: Scattering): Scattering => renormalised(s, z0, references);
    // At 0 Hz a TEM line is a pair of wires, whatever its shape.
    const wires = referred(scattering(IDENTITY, [z0[0], 0], [z0[1], 0]));
    const live = range(frequencies.length).filter((i) => frequencies[i] > 0 || line.mode !== 'TEM');
    const everywhere = <T>(values: readonly T[], atZero: T): T[] => {
      const all = frequencies.map(() => atZero);
      live.forEach((i, n) => (all[i] = values[n]));
      return all;
    };
    const asked = live.length > 0 ? live.map((i) => frequencies[i]) : [this.top];
    const { tolerance = DEFAULT_TOLERANCE } = options;
    const rounding = roundingError(line);
    const question: Question = {
      ks: asked.map((f) => positiveWavenumber(line, f)),
      weights: asked.map((f) => weight(f)),
      // Where there is room for both, the method leaves some of the tolerance to the line's rounded numbers.
      tolerance: rounding < tolerance / 2 ? tolerance - rounding : tolerance,
      referred,
      onProgress: options.onProgress,
    };
    const { method, tried, degree, ...outcome } = within({ file: line.file }, () => this.outcome(question));
    const broken = outcome.results.findIndex((s) => !isFinite(s));
    if (broken >= 0)
      throw new InputError(
        `the line has no finite result at ${hertz(asked[broken])}: a wave decays by more than a number can hold`,
        { file: line.file },
      );

    const spread = spreadOfRivals(model, question, Math.max(RIVAL_DEGREE, degree ?? 0));
    const capped = (error: number): number => (error < WORST_ERROR ? error : WORST_ERROR);
    const { network } = this;
    const order = options.order ?? (network && tried ? network.levels[tried.level] : 0);
    const fallbacks = method === 'series' ? (tried?.fallbacks ?? []).filter((i) => question.weights[i] === 1) : [];
    const breakdown =
      `order ${order} breaks down on this line, where its corrections cancel the leading term; a lower order stands in ` +
      `at ${fallbacks.length} of ${frequencies.length} frequencies, from ${hertz(asked[fallbacks[0] ?? 0])}`;
    return {
      method,
      order,
      degree,
      results: everywhere(outcome.results, wires),
      errors: everywhere(
        outcome.errors.map((error, i) => capped(error + spread[i] + rounding)),
        rounding,
      ),
      methodErrors: everywhere(outcome.errors.map(capped), 0),
      ...(method === 'series' && network && tried && { series: { network, level: tried.lowest } }),
      warnings: [...outcome.warnings, ...(fallbacks.length > 0 ? [breakdown] : [])],
      lowerOrders: () => {
        const all = tried
          ? range(Math.max(1, method === 'series' ? tried.level : 0)).map(tried.at)
          : [networkOf(model, 0, largest(asked)).scattering(0, question.ks).map(referred)];
        return new Map(all.map((results, level) => [network?.levels[level] ?? 0, everywhere(results, wires)]));
      },
    };
  }
}
