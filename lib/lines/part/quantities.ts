/** The quantities that a geometry's functions stand for, where a line's file gives them directly. */
import type { Kind } from '../../kernel/fit.js';
import * as t from '../numeric/taylor.js';
import type { Taylor } from '../numeric/taylor.js';
import { profileOf, type Section } from './line.js';
import { boundariesAt, wallAt } from './steps.js';

/** Where a quantity is measured: `z` is from the start of the section, and `length` is that of the series. */
export interface Gauging {
  readonly kind: Kind;
  readonly section: Section;
  readonly z: number;
  readonly length: number;
}

/** In the sections that the file uses. `centre` gives the direction, `x` and `z` of a bend's centre line. */
export function shapeQuantity(name: string, { kind, section, z, length }: Gauging, centre: () => number[]): Taylor {
  if (name === 'direction') return t.integral(profileOf(section, 'curvature').taylor(z, length), centre()[0]);
  if (name === 'x' || name === 'z') return [centre()[name === 'x' ? 1 : 2]];
  const wall = (side: 0 | 1): Taylor => wallAt(kind, section, side, z, length);
  if (name === 'half_gap') return t.scale(t.subtract(wall(1), wall(0)), 0.5);
  if (name === 'middle') return t.mean(wall(0), wall(1));
  return wall(name === 'inner' || name === 'lower' ? 0 : 1);
}

/**
 * A width, a permittivity or an interface. A section with fewer layers than the geometry gets empty ones at its upper
 * wall. The permittivity is `eps (1 + loss tan)`: the true one has `loss = -j`, which real kernels cannot take.
 */
export function materialQuantity(name: string, { kind, section, z, length }: Gauging, loss: number): Taylor {
  if (name === 'width') return section.profiles.get(name)?.taylor(z, length) ?? t.constant(1, length);
  const number = Math.min(Number(/\d+$/.exec(name) ?? 1), section.layers.length);
  if (name.startsWith('interface')) return boundariesAt(kind, section, z, length)[number];
  const { permittivity, lossTangent } = section.layers[number - 1];
  const real = permittivity.taylor(z, length);
  return loss === 0 ? real : t.multiply(real, t.shift(t.scale(lossTangent.taylor(z, length), loss), 1));
}
