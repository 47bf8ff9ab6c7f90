/** The two walls of a line as curves in the plane, for the descriptions that must be found from them. */
import { breaksOf, endOf, gapAt, profileOf, type Line, type Section } from './line.js';
import { KINDS, type Kind } from '../../kernel/fit.js';
import { Chebyshev } from '../numeric/chebyshev.js';
import { intervalOf } from '../numeric/arrays.js';
import * as t from '../numeric/taylor.js';
import type { Taylor } from '../numeric/taylor.js';

/** A curve near one value of its parameter. */
export interface Curve {
  readonly x: Taylor;
  readonly z: Taylor;
}

/** The parameter is the line file's `z`. */
export type Wall = (u: number, length: number) => Curve;

export const dot = (a: Curve, b: Curve): Taylor => t.add(t.multiply(a.x, b.x), t.multiply(a.z, b.z));
export const each = (a: Curve, change: (f: Taylor) => Taylor): Curve => ({ x: change(a.x), z: change(a.z) });
export const both = (a: Curve, b: Curve, join: (f: Taylor, g: Taylor) => Taylor): Curve => ({
  x: join(a.x, b.x),
  z: join(a.z, b.z),
});
export const velocity = (a: Curve): Curve => each(a, t.derivative);
export const size = (a: Curve): Taylor => t.TAYLOR.sqrt(dot(a, a));

export function unit(a: Curve): Curve {
  const length = size(a);
  return each(a, (f) => t.divide(f, length));
}

/** The angle from the z axis towards the x axis. */
export function angle({ x, z }: Curve): Taylor {
  const turn = t.subtract(t.multiply(z, t.derivative(x)), t.multiply(x, t.derivative(z)));
  return t.integral(t.divide(turn, dot({ x, z }, { x, z })), Math.atan2(x[0], z[0]));
}

/** For each section of a bend, `psi, x0, z0` of the centre line as a function of its length. */
export function centreOfBend(line: Line): Map<Section, (u: number) => number[]> {
  let start = [0, 0, 0];
  return new Map(
    line.sections.map((section) => {
      const curvature = profileOf(section, 'curvature');
      const turning = Chebyshev.fit(
        (u) => curvature.taylor(u - section.start, 1),
        breaksOf(section),
        () => [1e-13 / section.length],
      );
      const psi = turning.integral([start[0]]);
      const heading = (u: number): number[] => [Math.sin, Math.cos].map((f) => f(psi.at(u)[0]));
      const place = Chebyshev.fit(heading, psi.edges, () => [1e-13, 1e-13]).integral(start.slice(1));
      const centre = (u: number): number[] => [...psi.at(u), ...place.at(u)];
      start = centre(endOf(section));
      return [section, centre];
    }),
  );
}

/** The lower and upper wall as one section sees them: its own formulas near it, and its neighbours' further off. */
export function wallsOf(line: Line, kind: Kind): (home: Section) => [Wall, Wall] {
  const centres = kind === 'bend' ? centreOfBend(line) : undefined;
  const edges = [...line.sections.map(({ start }) => start), Infinity];
  const curve = (section: Section, side: number, u: number, length: number): Curve => {
    const [first, second] = KINDS[kind].map((name) => profileOf(section, name));
    const centre = centres?.get(section)?.(u);
    if (!centre)
      return { x: (side === 0 ? first : second).taylor(u - section.start, length), z: t.variable(u, length) };
    const psi = t.integral(first.taylor(u - section.start, length - 1).slice(0, length - 1), centre[0]);
    const [sin, cos] = [t.TAYLOR.sin(psi), t.TAYLOR.cos(psi)];
    const offset = t.scale(second.taylor(u - section.start, length), side - 0.5);
    return {
      x: t.add(t.integral(sin, centre[1]), t.multiply(offset, cos)),
      z: t.subtract(t.integral(cos, centre[2]), t.multiply(offset, sin)),
    };
  };
  return (home) => {
    const margin = 0.01 * gapAt(kind, home, home.start);
    const wall =
      (side: number): Wall =>
      (u, length) => {
        const isNear = u > home.start - margin && u < endOf(home) + margin;
        return curve(isNear ? home : line.sections[intervalOf(edges, u)], side, u, length);
      };
    return [wall(0), wall(1)];
  };
}

/** A construction from the walls that has no answer at some place. */
export class Undefined extends Error {}

/**
 * The point of a wall that meets a condition, as a series in the variable of that condition. The secant method finds
 * its place; each further step with the same slope then fixes one more coefficient.
 */
export function pointWhere(
  wall: Wall,
  guess: number,
  length: number,
  condition: (point: Curve, tangent: Curve) => Taylor,
): { point: Curve; tangent: Curve; parameter: Taylor } {
  const residual = (v: number): number => {
    const near = wall(v, 2);
    return condition(
      each(near, (f) => f.slice(0, 1)),
      velocity(near),
    )[0];
  };
  const first = residual(guess);
  const step = 1e-6 * (Math.abs(first) + 1e-3 * Math.abs(wall(guess, 1).x[0]) + 1e-6 * Math.abs(guess)) + 1e-12;
  let [v, value] = [guess, first];
  let slope = (residual(v + step) - value) / step;
  for (let i = 0; Math.abs(value / slope) > 1e-6 * step && i < 40; i++) {
    const move = -value / slope;
    const next = residual(v + move);
    if (Math.abs(move) > step) slope = (next - value) / move;
    [v, value] = [v + move, next];
  }
  if (!(Math.abs(value / slope) < step)) throw new Undefined();

  const near = wall(v, length + 1);
  const nearTangent = velocity(near);
  const at = (offset: Taylor): [Curve, Curve] => [
    each(near, (f) => t.compose(f.slice(0, offset.length + 1), offset)),
    each(nearTangent, (f) => t.compose(f.slice(0, offset.length), offset)),
  ];
  // With the others held still, a unit change of the parameter shows the exact slope in the first coefficient.
  slope = condition(...at([0, 1]))[1] - condition(...at([0, 0]))[1];
  let offset: Taylor = [0];
  while (offset.length < length) offset = [...offset, -condition(...at([...offset, 0]))[offset.length] / slope];
  const [point, tangent] = at(offset);
  return { point, tangent, parameter: t.shift(offset, v) };
}
