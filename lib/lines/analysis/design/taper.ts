/** The shortest taper of a shape that meets a limit on |S11|: the textbook's, adjusted until the full solution does. */
import { InputError } from '../../../input/input-error.js';
import type { KernelSource } from '../../../kernel/kernel.js';
import { hertz, rounded } from '../../numeric/readable.js';
import { SPEED_OF_LIGHT, type Line } from '../../part/line.js';
import { modelOf } from '../model.js';
import { DEFAULT_TOLERANCE } from '../options.js';
import { higherMode, portSamples, te11 } from '../survey.js';
import { sweepByOrder } from '../sweep.js';
import { edgeOf, klopfenstein } from './klopfenstein.js';
import { MatchCurve } from './match-curve.js';
import { phaseAtEdge, reflectionOf, type Shape } from './taper-shapes.js';

export interface Target {
  readonly shape: Shape;
  /** In ohms. */
  readonly from: number;
  readonly to: number;
  /** The largest |S11| allowed, from `fmin` up to at least `fmax`. */
  readonly limit: number;
  readonly fmin: number;
  readonly fmax?: number;
  readonly permittivity: number;
}

export interface Design {
  /** In metres. It is 0 for a plain step. */
  readonly length: number;
  /** Of Klopfenstein's taper: the step in the logarithm of the impedance at each end, and its course between them. */
  readonly ripple: number;
  readonly coefficients: readonly number[];
}

export interface Designed {
  readonly design: Design;
  /** By the theory of small reflections, in metres. */
  readonly textbookLength: number;
  /** The frequency up to which the limit holds. Unless it `failsAbove`, nothing higher was looked at. */
  readonly holdsTo: number;
  readonly failsAbove: boolean;
  /** The largest |S11| from `fmin` to `designedTo`, and its stated error. */
  readonly designedTo: number;
  readonly peak: number;
  readonly error: number;
  readonly te11: number;
}

/** The design aims this share below the limit, and is accepted within half of that. The solver's tolerance is a third. */
const MARGIN = 0.01;
/** For a low limit it is this much, up to that share, so that a sweep at the default tolerance shows the limit met too. */
const [LEAST_MARGIN, MOST_MARGIN] = [DEFAULT_TOLERANCE / 2, 0.1];
/** The ripple of a design is at most this share of a plain step's reflection, so that the taper has a length. */
const MOST_RIPPLE = 0.95;
/** The band that is looked at ends at this share of the cutoff of TM01, a mode that a taper does excite. */
const BELOW_CUTOFF = 0.95;
/** It takes in this many ripples above `fmin`, and a few below. */
const [RIPPLES_ABOVE, RIPPLES_BELOW] = [40, 4];
/** A large mismatch has sharp features, for which a sweep is taken again with up to this many times the points. */
const MOST_DENSITY = 4;
/** Without `fmax` the limit must hold up to the cutoff of TE11, and over at least this ratio of frequencies. */
const LEAST_BAND = 1.5;
/** The most wavelengths in a taper at `fmin`, and the most ripples up to `fmax`. The check would take many minutes. */
const [MOST_WAVELENGTHS, MOST_RIPPLES] = [500, 400];
/** A design has settled when the next would be shorter by less than this share. Most do in four rounds. */
const [SETTLED, MOST_ROUNDS] = [2e-3, 24];
/** One round changes the length, or the ripple, by at most this factor. */
const LEAP = 2;
/** From this round on, each failure lengthens the taper by a further share, so that a cycle cannot last. */
const [PATIENCE, PUSH] = [6, 4e-3];
/** Such a taper is then shortened again, to within this share of its length. */
const TRIMMED = 0.01;

type Tried = { readonly design: Design; readonly curve: MatchCurve };

class Designer {
  readonly reflection: number;
  readonly margin: number;
  readonly aim: number;
  private readonly speed: number;

  constructor(
    readonly target: Target,
    private readonly lineOf: (design: Design) => Promise<Line>,
    private readonly kernels: KernelSource,
    private readonly cutoffs: { readonly te11: number; readonly ceiling: number },
  ) {
    this.reflection = reflectionOf(target.from, target.to);
    this.margin = Math.max(MARGIN * target.limit, Math.min(LEAST_MARGIN, MOST_MARGIN * target.limit));
    this.aim = target.limit - this.margin;
    this.speed = SPEED_OF_LIGHT / Math.sqrt(target.permittivity);
  }

  textbookLength(ripple: number): number {
    const { shape, fmin } = this.target;
    const share = ripple / Math.abs(this.reflection);
    return share < 1 ? (phaseAtEdge(shape, share) * this.speed) / (2 * Math.PI * fmin) : 0;
  }

  /** The best guess before the full solution is known. */
  expectedLength(ripple: number): number {
    const { shape, fmin } = this.target;
    if (shape !== 'klopfenstein') return this.textbookLength(ripple);
    return (edgeOf(this.reflection, ripple) * this.speed) / (2 * Math.PI * fmin);
  }

  /** The period of the ripple. A short taper is given that of a quarter-wave one. */
  periodOf(length: number): number {
    return Math.min(this.speed / (2 * length), 2 * this.target.fmin);
  }

  /** The top of the band in which the limit must hold, and of the one that is looked at. */
  topsOf({ length }: Design): [required: number, seen: number] {
    const { fmin, fmax } = this.target;
    const seen = Math.max(fmax ?? 0, Math.min(this.cutoffs.ceiling, fmin + RIPPLES_ABOVE * this.periodOf(length)));
    return [fmax ?? Math.min(seen, Math.max(this.cutoffs.te11, LEAST_BAND * fmin)), seen];
  }

  async curveOf(design: Design, low: number, high: number): Promise<MatchCurve> {
    const tolerance = Math.min(DEFAULT_TOLERANCE, this.margin / 3);
    const line = await this.lineOf(design);
    for (let density = 1; ; density *= 2) {
      const frequencies = MatchCurve.frequencies(low, high, this.periodOf(design.length), density);
      const curve = new MatchCurve(
        low,
        high,
        (await sweepByOrder(line, { frequencies, tolerance }, this.kernels)).sweep,
      );
      if (curve.tail < this.margin / 3 || density >= MOST_DENSITY) return curve;
    }
  }

  /** From a little below `fmin` to the top of the required band. */
  async tried(design: Design): Promise<MatchCurve> {
    const { fmin, fmax, shape } = this.target;
    const period = this.periodOf(design.length);
    if (fmin / period / 2 > MOST_WAVELENGTHS)
      throw new InputError(
        `the ${shape} taper would be ${rounded(fmin / period / 2)} wavelengths long, and the limit is ${MOST_WAVELENGTHS}; ` +
          "Klopfenstein's is far shorter",
      );
    if (fmax !== undefined && fmax > fmin + MOST_RIPPLES * period)
      throw new InputError(
        `the band is too wide to check; it may end at ${hertz(fmin + (MOST_RIPPLES - 1) * period, 2)}`,
      );
    return this.curveOf(design, Math.max(fmin / LEAP, fmin - RIPPLES_BELOW * period), this.topsOf(design)[0]);
  }

  /** The largest |S11| that counts as meeting the limit. */
  levelOf(curve: MatchCurve): number {
    return this.target.limit - Math.max(this.margin / 2, curve.error(curve.high));
  }

  meets(curve: MatchCurve): boolean {
    return curve.peak(this.target.fmin, curve.high) <= this.levelOf(curve);
  }

  designWith(ripple: number, length: number): Design {
    const coefficients = this.target.shape === 'klopfenstein' ? klopfenstein(this.reflection, ripple) : [];
    return { length, ripple, coefficients };
  }

  /** Two steps of this size in the logarithm reflect just the aim when their echoes are in phase. */
  get largestRipple(): number {
    return Math.min(Math.atanh(this.aim), MOST_RIPPLE * Math.abs(this.reflection));
  }

  /** The ripple is scaled to the aim, and the length so that the band's edge comes to `fmin`. */
  adjusted({ ripple, length }: Design, curve: MatchCurve, push: number): Design {
    const { shape, fmin } = this.target;
    const aim = this.levelOf(curve) - this.margin / 2;
    const bounded = (factor: number): number => Math.min(LEAP, Math.max(1 / LEAP, factor));
    const dip = shape === 'klopfenstein' ? curve.firstDip : undefined;
    const excess = dip === undefined ? 1 : bounded(curve.peak(dip, curve.high) / aim);
    const next = Math.min(this.largestRipple, ripple / (excess * push));

    const end = dip ?? curve.high;
    const edge = curve.at(end) > aim ? end : (curve.crossings(aim, curve.low, end).at(-1) ?? curve.low);
    const stretch = bounded(edge / fmin) * (this.expectedLength(next) / this.expectedLength(ripple)) * push;
    return this.designWith(next, Math.max(length * stretch, this.expectedLength(next) / LEAP));
  }

  /** Where the adjustment has not settled, the length alone is bisected. */
  async trimmed(found: Tried): Promise<Tried> {
    let [best, tooShort] = [found, found.design.length / LEAP];
    while (tooShort < (1 - TRIMMED) * best.design.length) {
      const design = { ...best.design, length: (tooShort + best.design.length) / 2 };
      const curve = await this.tried(design);
      if (this.meets(curve)) best = { design, curve };
      else tooShort = design.length;
    }
    return best;
  }

  async shortest(onProgress?: (share: number) => void): Promise<Tried> {
    if (Math.abs(Math.tanh(this.reflection)) < this.aim) {
      const design = { length: 0, ripple: 0, coefficients: [] };
      const curve = await this.tried(design);
      if (this.meets(curve) || this.reflection === 0) return { design, curve };
    }
    let design = this.designWith(this.largestRipple, this.expectedLength(this.largestRipple));
    let best: Tried | undefined;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const curve = await this.tried(design);
      onProgress?.(1 - 2 ** (-(round + 1) / 2));
      const isMet = this.meets(curve);
      if (isMet && design.length < (best?.design.length ?? Infinity)) best = { design, curve };
      design = this.adjusted(design, curve, isMet ? 1 : 1 + PUSH * Math.max(0, round - PATIENCE) ** 2);
      if (best && isMet && design.length > (1 - SETTLED) * best.design.length) return best;
      if (best && round >= PATIENCE) return this.trimmed(best);
    }
    throw new InputError(
      `no ${this.target.shape} taper was found that meets the target up to ${hertz(this.topsOf(design)[0])}; ` +
        'ask for a narrower band, a thinner line or less return loss',
    );
  }
}

/** `lineOf` reads back the file of a design, so that what is checked is what is written. */
export async function designTaper(
  target: Target,
  lineOf: (design: Design) => Promise<Line>,
  kernels: KernelSource,
  onProgress?: (share: number) => void,
): Promise<Designed> {
  const { fmin, fmax, limit } = target;
  const { outline } = await modelOf(await lineOf({ length: 0, ripple: 0, coefficients: [] }), {}, kernels);
  const [round, radial] = [te11(outline), higherMode(outline, portSamples(outline))].map((mode) => mode?.hertz ?? NaN);
  const ceiling = BELOW_CUTOFF * radial;
  if (!((fmax ?? fmin) < ceiling))
    throw new InputError(
      `${hertz(fmax ?? fmin)} is too high for a line of this size, which carries the TM01 mode from ${hertz(radial)}; ` +
        'make it thinner',
    );

  const designer = new Designer(target, lineOf, kernels, { te11: round, ceiling });
  const { design, curve } = await designer.shortest(onProgress);
  const [required, seen] = designer.topsOf(design);
  const above = seen > required ? await designer.curveOf(design, required, seen) : undefined;
  const level = above ? designer.levelOf(above) : limit;
  const failure = above && (above.at(required) > level ? required : above.crossings(level, required, seen).at(0));
  onProgress?.(1);
  return {
    design,
    textbookLength: designer.textbookLength(limit),
    holdsTo: failure ?? seen,
    failsAbove: failure !== undefined,
    designedTo: required,
    peak: curve.peak(fmin, required),
    error: curve.error(required),
    te11: round,
  };
}
