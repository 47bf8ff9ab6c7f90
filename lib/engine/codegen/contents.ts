/** What polynomials hold, down to the inside of their calls and inverted sums. */
import { argumentOf } from '../algebra/derivative.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';

export type Leaf = Extract<Generator, { kind: 'symbol' | 'jet' }>;

export const isLeaf = (generator: Generator): generator is Leaf =>
  generator.kind === 'symbol' || generator.kind === 'jet';

export const derivativeOf = (leaf: Leaf): number => (leaf.kind === 'jet' ? leaf.order : 0);

export function allGenerators(polys: readonly Poly[]): Generator[] {
  const found = new Set(polys.flatMap((poly) => poly.generators()));
  for (const generator of found) if (!isLeaf(generator)) argumentOf(generator).generators().forEach(found.add, found);
  return [...found];
}

/** The symbols and jets that can vary, which `pi` cannot. */
export const leavesIn = (generators: readonly Generator[]): Leaf[] =>
  [...new Set(generators.flatMap(({ leaves }) => [...leaves]))].filter(isLeaf).filter(({ key }) => key !== 'pi');

export const leavesOf = (polys: readonly Poly[]): Leaf[] => leavesIn(polys.flatMap((poly) => poly.generators()));

/** Finding them takes a pass over the terms for each generator. */
const knownDivisors = new WeakMap<Poly, Generator[]>();

function ownDivisors(poly: Poly): Generator[] {
  const divisors = knownDivisors.get(poly) ?? poly.generators().filter((generator) => poly.lowestPower(generator) < 0);
  knownDivisors.set(poly, divisors);
  return divisors;
}

/** The generators that some term is divided by. */
export const divisorsOf = (polys: readonly Poly[]): Generator[] => [...new Set(polys.flatMap(ownDivisors))];

export const logarithmsIn = (polys: readonly Poly[]): Poly[] =>
  allGenerators(polys).flatMap((call) => (call.kind === 'call' && call.name === 'log' ? call.args : []));

/** The value of `leaf` at which `poly` is zero, if it is linear in that leaf. */
export function rootOf(poly: Poly, leaf: Generator): Poly | undefined {
  const isLinear = poly.lowestPower(leaf) >= 0 && poly.highestPower(leaf) === 1;
  if (!isLinear || poly.generators().some((other) => other !== leaf && other.leaves.has(leaf))) return undefined;
  return poly.coefficient(leaf, 0).over(poly.coefficient(leaf, 1)).negated();
}
