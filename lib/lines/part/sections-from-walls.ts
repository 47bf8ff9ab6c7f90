/** The cross-sections of each warped or normal system, found from the two walls (thesis 4.3, 5.2 and appendix B). */
import * as t from '../numeric/taylor.js';
import type { Taylor } from '../numeric/taylor.js';
import { angle, both, dot, each, pointWhere, size, Undefined, unit, velocity, type Curve, type Wall } from './walls.js';

/** The quantities of a construction near one place, as series in the line file's `z`. */
export interface Measured {
  readonly quantities: Readonly<Record<string, Taylor>>;
  /** The rate of the geometry's own coordinate. */
  readonly speed: Taylor;
}

/** An arc's length over its chord's component along the tangent at one end, from `tan` of half its angle. */
function arcFactor(tangent: Taylor): Taylor {
  const square = t.multiply(tangent, tangent);
  const maclaurin = Array.from({ length: 24 }, (_, i) => (i % 2 ? -1 : 1) / (2 * i + 1));
  const ratio = Math.abs(tangent[0]) < 0.2 ? t.compose(maclaurin, square) : t.divide(t.TAYLOR.atan(tangent), tangent);
  return t.multiply(t.shift(square, 1), ratio);
}

function forwards(...rates: number[]): void {
  if (!rates.every((rate) => rate > 0)) throw new Undefined();
}

/** Arcs that leave the axis, and meet the upper wall, at right angles. A coax's inner wall cuts them where it may. */
export function arcsFromAxis(upper: Wall, inner: Wall | undefined, u: number, length: number): Measured {
  const wall = upper(u, length + 2);
  const { x: sin, z: cos } = unit(velocity(wall));
  const half = t.divide(sin, t.shift(cos, 1));
  const kappa = t.divide(sin, wall.x);
  const z = t.add(wall.z, t.multiply(wall.x, half));
  const speed = t.derivative(z);
  forwards(speed[0]);
  const outer = t.multiply(wall.x, arcFactor(half));
  if (!inner) return { quantities: { z, curvature: kappa, lower_arc: t.scale(outer, -1), upper_arc: outer }, speed };

  const fromFoot = (point: Curve): Curve => ({ x: point.x, z: t.subtract(point.z, z) });
  const { point, parameter } = pointWhere(inner, z[0], length + 1, (candidate) => {
    const chord = fromFoot(candidate);
    return t.add(t.scale(t.multiply(kappa, dot(chord, chord)), 0.5), chord.z);
  });
  forwards(parameter[1]);
  const chord = fromFoot(point);
  const innerHalf = t.divide(t.multiply(kappa, chord.x), t.shift(t.multiply(kappa, chord.z), 2));
  const lower = t.multiply(chord.x, arcFactor(innerHalf));
  return { quantities: { z, curvature: kappa, lower_arc: lower, upper_arc: outer }, speed };
}

/**
 * The centre line whose normals it bisects. Its equation (5.36) is singular where the walls are parallel, so it is
 * iterated: cut the walls with the normals of the current line, and take the midpoints. A pass gains two orders.
 */
export function normalSections(walls: readonly Wall[], u: number, length: number, passes: number): Measured {
  let remaining = length + passes + 1;
  let cuts = walls.map((wall) => ({ point: wall(u, remaining), parameter: t.variable(u, 2) }));
  let centre = both(cuts[0].point, cuts[1].point, t.mean);
  let moved = 0;
  for (let pass = 0; pass < passes; pass++) {
    const [before, direction] = [centre, unit(velocity(centre))];
    remaining--;
    cuts = walls.map((wall, side) =>
      pointWhere(wall, cuts[side].parameter[0], remaining, (point) => dot(both(point, before, t.subtract), direction)),
    );
    centre = both(cuts[0].point, cuts[1].point, t.mean);
    moved = Math.hypot(centre.x[0] - before.x[0], centre.z[0] - before.z[0]);
  }
  const a = t.scale(size(both(cuts[1].point, cuts[0].point, t.subtract)), 0.5);
  forwards(cuts[0].parameter[1], cuts[1].parameter[1], 0.1 * a[0] - moved);
  return { quantities: { half_gap: a, direction: angle(velocity(centre)), ...centre }, speed: size(velocity(centre)) };
}

/** Arcs that meet both walls at right angles: their chords make equal angles with the two. */
export function equiangularArcs([lower, upper]: readonly Wall[], u: number, length: number): Measured {
  const top = upper(u, length + 3);
  const topTangent = unit(velocity(top));
  const bisector = (tangent: Curve): Curve => both(topTangent, unit(tangent), t.mean);
  const { point, tangent, parameter } = pointWhere(lower, u, length + 2, (candidate, along) =>
    dot(both(candidate, top, t.subtract), bisector(along)),
  );
  const direction = unit(bisector(tangent));
  const sin = t.subtract(t.multiply(topTangent.x, direction.z), t.multiply(topTangent.z, direction.x));
  const half = t.divide(sin, t.shift(dot(topTangent, direction), 1));
  const reach = t.scale(size(both(top, point, t.subtract)), 0.5);
  const bulge = each(direction, (f) => t.multiply(f, t.multiply(reach, half)));
  const centre = both(both(top, point, t.mean), bulge, t.add);
  forwards(parameter[1], dot(velocity(centre), direction)[0]);
  return {
    quantities: {
      curvature: t.divide(sin, reach),
      half_arc: t.multiply(reach, arcFactor(half)),
      direction: angle(direction),
      ...centre,
    },
    speed: size(velocity(centre)),
  };
}
