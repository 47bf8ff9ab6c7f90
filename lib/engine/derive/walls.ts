import { InputError, within } from '../../input/input-error.js';
import type { Poly } from '../algebra/poly.js';
import { Substitution } from '../algebra/substitution.js';
import { formulaOf } from '../algebra/to-tree.js';
import type { Frame } from './frame.js';
import type { Setting } from './special-case.js';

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

export interface Boundaries {
  /** From the lower wall up, with a stand-in function for each part that is put back after the expansion. */
  readonly boundaries: readonly Poly[];
  readonly shifts: readonly Setting[];
  /** As they are written, where eta is 0. */
  readonly unshifted: readonly Poly[];
}

/**
 * A wall that holds eta is derived as a plain function, and put back like any other shift. So is the gap of a mode, unless
 * it is a plain product: each order divides by it many times, which is quick only for a single term.
 */
export function boundariesOf(frame: Frame): Boundaries {
  const { ring, geometry, eta } = frame;
  const { place } = geometry.walls[0];
  const written = writtenBoundaries(frame);
  const top = written.length - 1;
  const unshifted = within(place, () => written.map((wall) => Substitution.of(eta, ring.zero).apply(wall)));
  if (unshifted[0].equals(unshifted[top])) {
    throw new InputError('the two walls touch as eta goes to 0; put eta in the map, not in the gap', place);
  }
  const shifts: Setting[] = [];
  const standIn = (name: string, value: Poly): Poly => {
    shifts.push({ target: ring.jet(name), value, place });
    return ring.variable(ring.jet(name));
  };
  const boundaries = written.map((value, b) => (value.dependsOn(eta) ? standIn(`#wall${b}`, value) : value));
  const gap = boundaries[top].minus(boundaries[0]);
  const isPlain = gap.size === 1 && gap.generators().every((generator) => !ring.relations.rightSide(generator));
  if (geometry.mode > 0 && !isPlain && !geometry.orthogonal[1]) {
    boundaries[top] = boundaries[0].plus(standIn('#gap', written[top].minus(written[0])));
  }
  return { boundaries, shifts, unshifted };
}
