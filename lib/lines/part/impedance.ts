/** The wall that gives a line a stated impedance, as circuit theory reckons it. */
import { InputError } from '../../input/input-error.js';
import type { Kind } from '../../kernel/fit.js';
import * as t from '../numeric/taylor.js';
import type { Taylor } from '../numeric/taylor.js';
import { WAVE_IMPEDANCE, type Layer } from './line.js';
import type { Profile } from './profile.js';

export interface ImpedanceSection {
  readonly kind: Kind;
  readonly impedance: Profile;
  /** Which wall is sought: 1 for the outer or upper one, -1 for the inner or lower one. */
  readonly side: 1 | -1;
  /** The other wall. A bend has none: its gap is sought. */
  readonly wall?: Profile;
  readonly layers: readonly Layer[];
  /** A coax has none. */
  readonly width?: Profile;
}

/**
 * Measure depth across the section by `x`, or in a coax by `log(r)`. The inductance goes as the whole depth, and the
 * inverse of the capacitance as the sum of each layer's depth over its permittivity. So the square of the impedance is
 * a quadratic in the depth of the layer that lies on the unknown wall.
 */
export function wallOfImpedance({ kind, impedance, side, wall, layers, width }: ImpedanceSection): Profile {
  if (!wall && layers.length > 1)
    throw new InputError('in a bend with layers, give the gap and not the impedance', impedance.place);
  const inOrder = side > 0 ? layers : layers.toReversed();
  const interfaces = inOrder.flatMap(({ to }) => to ?? []);
  const depthOf = (position: Taylor): Taylor => (kind === 'coax' ? t.TAYLOR.log(position) : position);

  const taylor = (z: number, size: number): Taylor => {
    const zero = t.constant(0, size);
    const edges = [wall, ...interfaces].map((edge) => (edge ? depthOf(edge.taylor(z, size)) : zero));
    const permittivities = inOrder.map(({ permittivity }) => permittivity.taylor(z, size));
    const known = interfaces.map((_, i) => t.scale(t.subtract(edges[i + 1], edges[i]), side));
    const last = permittivities[known.length];
    const depth = known.reduce((sum, each) => t.add(sum, each), zero);
    const electrical = known.reduce(
      (sum, each, i) => t.add(sum, t.divide(t.multiply(each, last), permittivities[i])),
      zero,
    );
    const breadth = width?.taylor(z, size) ?? t.constant(2 * Math.PI, size);
    const inAir = t.scale(t.multiply(impedance.taylor(z, size), breadth), 1 / WAVE_IMPEDANCE);
    // (depth + d) (electrical + d) = last * inAir^2
    const half = t.scale(t.subtract(depth, electrical), 0.5);
    const root = t.TAYLOR.sqrt(t.add(t.multiply(half, half), t.multiply(last, t.multiply(inAir, inAir))));
    const found = t.add(edges[known.length], t.subtract(root, t.mean(depth, electrical)), side);
    return kind === 'coax' ? t.TAYLOR.exp(found) : found;
  };

  const given = [impedance, wall ?? [], width ?? [], interfaces, layers.map(({ permittivity }) => permittivity)].flat();
  const isConstant = given.every((profile) => profile.isConstant);
  const [value] = taylor(0, 1);
  return {
    taylor: isConstant ? (_, size) => t.constant(value, size) : taylor,
    breaks: [...new Set(given.flatMap(({ breaks }) => breaks))].sort((a, b) => a - b),
    isConstant,
    rounding: wall?.rounding ?? 0,
    place: impedance.place,
  };
}
