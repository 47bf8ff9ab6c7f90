/** The exact factors of the equation that do not come from the map. */
import { integer, quotient } from '../../input/expression.js';
import { InputError } from '../../input/input-error.js';
import type { Formula } from '../../input/parser.js';
import type { Poly } from '../algebra/poly.js';
import type { Frame } from './frame.js';
import type { Material } from './physics.js';

/** Read from the formula as it is written, so that a factor such as `(1 + k s)^2` is known as a square. */
export function reciprocalOf(frame: Frame, formula: Formula, key: string): Poly {
  if (frame.lower(formula, [frame.T]).isZero()) throw new InputError(`the ${key} must not be zero`, formula.place);
  return frame.lower({ ...formula, expr: quotient(integer(1), formula.expr) });
}

/** A formula that is divided by. Its reciprocal is read first, so that later divisions find its factors. */
function divisorOf(frame: Frame, formula: Formula, key: string): Poly {
  reciprocalOf(frame, formula, key);
  return frame.lower(formula);
}

export const materialOf = (frame: Frame, { permittivity, permeability, potential }: Material): Material<Poly> => ({
  permittivity: divisorOf(frame, permittivity, 'permittivity'),
  permeability: frame.lower(permeability, [frame.T]),
  potential: frame.lower(potential),
});

/** The power of the radius in the weight. */
export const weightPowerOf = ({ geometry }: Frame): -1 | 0 | 1 =>
  geometry.symmetry === 'planar' ? 0 : geometry.field === 'maxwell' ? -1 : 1;

/** The factor of the weight that the geometry's file gives. */
export const ownWeightOf = (frame: Frame): Poly =>
  frame.geometry.weight ? divisorOf(frame, frame.geometry.weight, 'weight') : frame.ring.one;

export const weightOf = (frame: Frame, radius: Poly): Poly =>
  radius.power(weightPowerOf(frame)).times(ownWeightOf(frame));
