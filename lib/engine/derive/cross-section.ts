import { InputError } from '../../input/input-error.js';
import { Integral, OutsideRules } from '../algebra/integral.js';
import { oneSidedLimit } from '../algebra/limit.js';
import { NoValue } from '../algebra/no-value.js';
import type { Poly } from '../algebra/poly.js';
import { ordersThrough, Series } from '../algebra/series.js';
import { formulaOf } from '../algebra/to-tree.js';
import { Substitution, type Images } from '../algebra/substitution.js';
import { openIntegral } from './advice.js';
import type { Frame } from './frame.js';
import { isNegativeIn, signOf, type Sign } from './sign.js';

export type Side = 0 | 1;

/** A function across the section: one series for each layer, from the lower wall up. */
export type Layered = readonly Series[];

type LinearMap = (poly: Poly) => Poly;

interface WallFacts {
  /** The boundaries where eta is 0, if a stand-in function hides one. */
  readonly unshifted?: readonly Poly[];
  /** Calls whose values on the lower and the upper wall are known. */
  readonly onWalls?: readonly Images[];
}

/** The cross-section between two walls: values on its boundaries, and integrals across it. */
export class CrossSection {
  readonly walls: readonly [Poly, Poly];
  /** Where the boundaries lie at the lowest order, in the geometry's own names. */
  readonly unshifted: readonly Poly[];
  /** The outer two of those. Signs are read between them. */
  readonly extent: readonly [Poly, Poly];
  /** -1 if the coordinate across falls from the lower wall to the upper. */
  readonly direction: Sign;
  /** The symbolic exponents that were taken to be positive, so that their powers vanish on a boundary. */
  readonly vanishingPowers = new Map<string, Poly>();
  private readonly integral: Integral;
  private readonly onBoundary: Substitution[];
  /** For each layer, the integral from its lower boundary to `s`, and to its upper one. */
  private readonly fromBelow: LinearMap[];
  private readonly through: LinearMap[];

  constructor(
    private readonly frame: Frame,
    /** The lower wall, the interfaces between layers, and the upper wall. Layer `j` starts at boundary `j`. */
    readonly boundaries: readonly Poly[],
    { unshifted = boundaries, onWalls = [] }: WallFacts = {},
  ) {
    const last = boundaries.length - 1;
    this.walls = [boundaries[0], boundaries[last]];
    this.unshifted = unshifted;
    this.extent = [unshifted[0], unshifted[last]];
    const rising = (from: number, to: number): Sign | undefined =>
      signOf(frame, unshifted[to].minus(unshifted[from]), this.extent);
    this.direction = rising(0, last) ?? 1;
    const backwards = last > 1 ? ordersThrough(last - 1).find((j) => rising(j, j + 1) === -this.direction) : undefined;
    if (backwards !== undefined) {
      const [from, to] = unshifted.slice(backwards).map(formulaOf);
      throw new InputError(
        `the walls are out of order: a layer runs back from ${from} to ${to}`,
        frame.geometry.walls[0].place,
      );
    }
    this.integral = new Integral(frame.ring, frame.s, (poly) => isNegativeIn(frame, poly, this.extent));
    this.onBoundary = boundaries.map((value, b) =>
      Substitution.of(frame.s, value, b === 0 ? onWalls[0] : b === last ? onWalls[1] : []),
    );
    this.fromBelow = boundaries.slice(1).map((_, j) =>
      this.linear((part) => {
        const primitive = this.antiderivative(part);
        return primitive.minus(this.on(j, primitive));
      }),
    );
    this.through = this.fromBelow.map((fromBelow, j) => this.linear((part) => this.on(j + 1, fromBelow(part))));
  }

  /** Each of these maps is found once for each power of `s`, and then takes one pass over a polynomial. */
  private linear(image: LinearMap): LinearMap {
    const known = new Map<string, Poly>();
    return (poly) =>
      poly.transform(
        ({ leaves }) => leaves.has(this.frame.s),
        (part) => image(poly.ring.product(part)),
        known,
      );
  }

  on(boundary: number, poly: Poly): Poly {
    const { geometry, s } = this.frame;
    try {
      return this.onBoundary[boundary].apply(poly);
    } catch (error) {
      if (!(error instanceof NoValue)) throw error;
      const limit = oneSidedLimit(poly, s, this.boundaries[boundary], (exponent) =>
        this.vanishingPowers.set(formulaOf(exponent), exponent),
      );
      if (limit) return limit;
      const advice =
        geometry.symmetry === 'axial' && geometry.field === 'maxwell'
          ? 'A Maxwell field with axial symmetry needs an inner conductor: move the wall off the axis, or use "field: scalar"'
          : 'Move the wall away from where the weight, the permittivity or the Jacobian is zero or infinite';
      throw new InputError(
        `the field is singular on the wall ${s.key} = ${formulaOf(this.boundaries[boundary])} (${error.reason}). ${advice}`,
        geometry.walls[boundary === 0 ? 0 : 1].place,
      );
    }
  }

  at(side: Side, poly: Poly): Poly {
    return this.on(side * (this.boundaries.length - 1), poly);
  }

  /** `factor` times `f` on a boundary. Where the factor is zero, as on an axis, `f` need have no value. */
  timesOn(boundary: number, factor: Series, f: Series): Series {
    const { ring } = this.frame;
    const value = Series.from(ring, f.lowest, (n) => this.on(boundary, f.at(n)));
    return new Series(ring, factor.lowest + f.lowest, (n) =>
      ordersThrough(n - f.lowest, factor.lowest)
        .filter((m) => factor.at(m).size > 0)
        .map((m) => [factor.at(m), value.at(n - m)]),
    );
  }

  antiderivative(poly: Poly): Poly {
    try {
      return this.integral.of(poly);
    } catch (error) {
      throw error instanceof OutsideRules ? openIntegral(this.frame.geometry, error) : error;
    }
  }

  /** From the lower wall to the upper, of one polynomial for each layer. */
  integralOf(pieces: readonly Poly[]): Poly {
    return this.frame.ring.sum(pieces.map((piece, j) => this.through[j](piece)));
  }

  across(f: Layered): Series {
    const lowest = Math.min(...f.map((piece) => piece.lowest));
    return Series.from(this.frame.ring, lowest, (n) => this.integralOf(f.map((piece) => piece.at(n))));
  }

  /** How much of `shape` there is in `f`: its projection under `weight`. With a shape of 1, that is the mean. */
  meanOf(f: Layered, weight: Poly, shape: Poly): Series {
    const weighted = weight.times(shape);
    const perNorm = this.integralOf(f.map(() => weighted.times(shape))).inverse();
    const lowest = Math.min(...f.map((piece) => piece.lowest));
    return Series.from(this.frame.ring, lowest, (n) =>
      this.integralOf(f.map((piece) => piece.at(n).times(weighted))).times(perNorm),
    );
  }

  /** The integral of `f` from the lower wall. It steps up by `steps[b]` as it passes boundary `b`. */
  fromLowerWall(f: Layered, steps: readonly Series[]): Layered {
    return this.continued(f[0].map(this.fromBelow[0]).plus(steps[0]), f, steps);
  }

  /** The continuous antiderivative of `f` that has no added constant in the lowest layer. */
  primitive(f: Layered): Layered {
    return this.continued(
      f[0].map((c) => this.antiderivative(c)),
      f,
    );
  }

  private continued(first: Series, f: Layered, steps: readonly Series[] = []): Layered {
    const pieces = [first];
    for (let j = 1; j < f.length; j++) {
      const below = pieces[j - 1];
      const reached = Series.from(this.frame.ring, below.lowest, (n) => this.on(j, below.at(n)));
      pieces.push(Series.sum(this.frame.ring, [f[j].map(this.fromBelow[j]), reached, ...steps.slice(j, j + 1)]));
    }
    return pieces;
  }
}
