import { InputError } from '../../input/input-error.js';
import { logOfRatio } from '../algebra/normal-form.js';
import type { Poly } from '../algebra/poly.js';
import { Substitution } from '../algebra/substitution.js';
import { formulaOf } from '../algebra/to-tree.js';
import type { Frame } from './frame.js';

/** The lower wall, the interfaces and the upper wall, with eta still inside. */
export function writtenBoundaries(frame: Frame): Poly[] {
  const { walls, interfaces } = frame.geometry;
  const boundaries = [walls[0], ...interfaces, walls[1]].map((formula) => frame.lower(formula, [frame.s, frame.T]));
  const twice = boundaries.find((value, b) => boundaries.slice(0, b).some((other) => other.equals(value)));
  if (twice) {
    const which = interfaces.length === 0 ? 'the two' : 'two of the';
    throw new InputError(`${which} walls touch: both are at ${frame.s.key} = ${formulaOf(twice)}`, walls[0].place);
  }
  return boundaries;
}

/** Makes a generator of the logarithm of the ratio of `radius` on each boundary to that on the lower wall. */
export function nameRatios(frame: Frame, radius: Poly, boundaries: readonly Poly[]): void {
  if (!radius.dependsOn(frame.s)) return;
  const [inner, ...others] = boundaries.map((boundary) => Substitution.of(frame.s, boundary).apply(radius));
  for (const outer of others) if (inner.size > 0 && outer.size > 0 && !outer.equals(inner)) logOfRatio(outer, inner);
}
