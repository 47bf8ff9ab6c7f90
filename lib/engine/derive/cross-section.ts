import { InputError } from '../../input/input-error.js';
import { Integral, OutsideRules } from '../algebra/integral.js';
import type { Poly } from '../algebra/poly.js';
import { formulaOf } from '../algebra/to-tree.js';
import { Substitution } from '../algebra/substitution.js';
import type { Frame } from './frame.js';

export type Side = 0 | 1;

/** The cross-section between two walls: values on them, and integrals across it. */
export class CrossSection {
  private readonly integral: Integral;
  private readonly onWall: Substitution[];

  constructor(
    private readonly frame: Frame,
    readonly walls: readonly [Poly, Poly],
  ) {
    this.integral = new Integral(frame.ring, frame.s);
    this.onWall = walls.map((wall) => Substitution.of(frame.s, wall));
  }

  at(side: Side, poly: Poly): Poly {
    try {
      return this.onWall[side].apply(poly);
    } catch (error) {
      if (!(error instanceof InputError) || !/division by zero|has no value/.test(error.reason)) throw error;
      throw new InputError(
        `the field is singular on the wall ${this.frame.s.key} = ${formulaOf(this.walls[side])} (${error.reason}). ` +
          'A Maxwell field with axial symmetry needs an inner conductor: move the wall off the axis, or use "field: scalar"',
        this.frame.geometry.walls[side].place,
      );
    }
  }

  antiderivative(poly: Poly): Poly {
    try {
      return this.integral.of(poly);
    } catch (error) {
      if (!(error instanceof OutsideRules)) throw error;
      const s = this.frame.s.key;
      throw new InputError(
        `${error.reason}. The rules integrate powers and logarithms of a linear function of ${s}, and powers times ` +
          `exponentials. Try a coordinate in which the map is linear in ${s} at the lowest order of eta`,
      );
    }
  }

  /** Each of these maps is found once for each power of `s`, and then takes one pass over a polynomial. */
  private linear(image: (part: Poly) => Poly): (poly: Poly) => Poly {
    const known = new Map<string, Poly>();
    return (poly) =>
      poly.transform(
        ({ leaves }) => leaves.has(this.frame.s),
        (part) => image(poly.ring.product(part)),
        known,
      );
  }

  readonly fromLowerWall = this.linear((part) => {
    const primitive = this.antiderivative(part);
    return primitive.minus(this.at(0, primitive));
  });

  readonly across = this.linear((part) => this.at(1, this.fromLowerWall(part)));
}
