/** Sines and cosines whose angle stays whole. The rules split `sin(u + v)`, which would bury the shape of a mode. */
import { call } from '../../input/expression.js';
import { unparse } from '../../input/unparse.js';
import type { Generator } from './generator.js';
import { applyFunction } from './normal-form.js';
import type { Poly } from './poly.js';
import { flatTreeOf, treeOf } from './to-tree.js';

export interface Sinusoid {
  readonly sin: Poly;
  readonly cos: Poly;
}

/** From now on, a sine or cosine of this sum is a generator wherever it is met. */
function keepWhole(angle: Poly): void {
  const { ring } = angle;
  const [sin, cos] = ['sin', 'cos'].map((name) => {
    const generator = ring.generator({ kind: 'call', name, args: [angle] }, call(name, treeOf(angle)));
    ring.calls.set(unparse(call(name, flatTreeOf(angle))), ring.variable(generator));
    return generator;
  });
  if (!ring.relations.rightSide(cos)) ring.relations.add(cos, 2, ring.one.minus(ring.variable(sin, 2)));
}

/** The sine and cosine of `angle`. Only whole quarter turns are split off. */
export function sinusoidOf(angle: Poly): Sinusoid {
  const { ring } = angle;
  const pi = ring.symbol('pi');
  const { num = 0n, den = 1n } =
    angle.terms().find(({ powers }) => powers.length === 1 && powers[0][0] === pi && powers[0][1] === 1)?.coefficient ??
    {};
  const quarters = den <= 2n ? (2n * num) / den : 0n;
  const rest = angle.minus(ring.variable(pi).times(ring.number(quarters, 2)));
  if (rest.size > 1) keepWhole(rest);
  let [sin, cos] = ['sin', 'cos'].map((name) => applyFunction(ring, name, [rest]));
  for (let turn = ((quarters % 4n) + 4n) % 4n; turn > 0n; turn--) [sin, cos] = [cos, sin.negated()];
  return { sin, cos };
}

/** The function that `generator` calls, of other arguments. An angle that was whole stays whole. */
export function sameCall({ name, args: before }: Extract<Generator, { kind: 'call' }>, args: readonly Poly[]): Poly {
  if ((name === 'sin' || name === 'cos') && before[0].size > 1) return sinusoidOf(args[0])[name];
  return applyFunction(args[0].ring, name, args);
}
