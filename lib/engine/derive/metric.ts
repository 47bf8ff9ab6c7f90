import { InputError } from '../../input/input-error.js';
import type { Poly } from '../algebra/poly.js';
import type { Frame } from './frame.js';

/** The coordinate map and its metric, exactly: eta is still inside. */
export interface Metric {
  readonly x: Poly;
  readonly z: Poly;
  readonly zz: Poly;
  readonly zs: Poly;
  readonly ss: Poly;
  /** `x_s z_z - x_z z_s`, which is `sqrt(det g)` up to its sign and so needs no root. */
  readonly jacobian: Poly;
}

export function metricOf(frame: Frame): Metric {
  const { ring, geometry, dz, ds } = frame;
  const [x, z] = [geometry.map.x, geometry.map.z].map((formula) => frame.lower(formula, [frame.T]));
  const along = [dz.of(x), dz.of(z)];
  const across = [ds.of(x), ds.of(z)];
  const dot = (u: Poly[], v: Poly[]): Poly => ring.sumOfProducts(u.map((component, i) => [component, v[i]]));
  const jacobian = dot(across, [along[1], along[0].negated()]);
  if (jacobian.isZero()) {
    throw new InputError(
      `the metric is degenerate: the Jacobian of the map is zero, so ${geometry.along} and ${geometry.across} ` +
        'do not move a point in two different directions. Make the map depend on both',
      { ...geometry.map.x.place, key: 'map' },
    );
  }
  return { x, z, zz: dot(along, along), zs: dot(along, across), ss: dot(across, across), jacobian };
}
