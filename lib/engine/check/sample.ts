/** Points at which a claim is tried. Doubles only look for a likely point: no verdict rests on them. */
import { isFunctionName, type FunctionName } from '../../input/functions.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';

/** Past this, erf is 1 or -1 to the digits of a double. */
const ERF_SATURATES = 6;

function erf(x: number): number {
  if (!(Math.abs(x) < ERF_SATURATES)) return Math.sign(x);
  let sum = 0;
  for (let [term, k] = [x, 1]; sum + term !== sum; term *= (2 * x * x) / (2 * k++ + 1)) sum += term;
  return (2 * sum * Math.exp(-x * x)) / Math.sqrt(Math.PI);
}

/** The normal form's logarithm is that of the size, since it splits `log(u*v)` whatever the signs. */
const called = (name: FunctionName, x: number): number =>
  name === 'erf' ? erf(x) : Math[name](name === 'log' ? Math.abs(x) : x);

/** Whether a point gives it a value outright. A function that has no values here, such as `hankel`, is one more name. */
export const isFree = (generator: Generator): boolean =>
  generator.kind === 'call' ? !isFunctionName(generator.name) : generator.kind !== 'sum' && generator.key !== 'pi';

/** The generators of some polynomials, with all those inside them. */
export function generatorsIn(polys: readonly Poly[], found = new Set<Generator>()): Generator[] {
  for (const generator of polys.flatMap((poly) => poly.generators())) {
    if (found.has(generator)) continue;
    found.add(generator);
    if (generator.kind === 'sum') generatorsIn([generator.value], found);
    else if (generator.kind === 'call' && !isFree(generator)) generatorsIn(generator.args, found);
  }
  return [...found];
}

export const namesOf = (polys: readonly Poly[]): Generator[] => generatorsIn(polys).filter(isFree);

type RoundedTerm = readonly [coefficient: number, powers: readonly (readonly [Generator, number])[]];
const rounded = new WeakMap<Poly, RoundedTerm[]>();

function termsOf(poly: Poly): RoundedTerm[] {
  let terms = rounded.get(poly);
  terms ??= Array.from({ length: poly.size }, (_, t) => [
    Number(poly.store.coefficient(t)) / Number(poly.denominator),
    poly.store.factors(t).map(([id, exponent]) => [poly.ring.generators[id], exponent]),
  ]);
  rounded.set(poly, terms);
  return terms;
}

/** A value for every name. Each is a short decimal, so that the point can be shown just as it was tried. */
export class Sample {
  private readonly free = new Map<Generator, number>();
  private readonly known = new Map<Generator, number>();

  constructor(private readonly draw: (key: string) => number) {}

  set(generator: Generator, value: number): void {
    this.free.set(generator, value);
    this.known.clear();
  }

  /** The same point, but for one name. */
  with(generator: Generator, value: number): Sample {
    const moved = new Sample(this.draw);
    for (const entry of [...this.free, [generator, value] as const]) moved.free.set(...entry);
    return moved;
  }

  of(generator: Generator): number {
    const values = isFree(generator) ? this.free : this.known;
    let value = values.get(generator);
    if (value === undefined) values.set(generator, (value = this.find(generator)));
    return value;
  }

  private find(generator: Generator): number {
    if (generator.kind === 'sum') return this.value(generator.value);
    if (generator.kind === 'call' && isFunctionName(generator.name))
      return called(generator.name, this.value(generator.args[0]));
    return generator.key === 'pi' ? Math.PI : this.draw(generator.key);
  }

  /** The sum of the terms, and the sum of their sizes. */
  private sums(poly: Poly): [number, number] {
    let [sum, size] = [0, 0];
    for (const [coefficient, powers] of termsOf(poly)) {
      let term = coefficient;
      for (const [generator, exponent] of powers) term *= this.of(generator) ** exponent;
      sum += term;
      size += Math.abs(term);
    }
    return [sum, size];
  }

  value(poly: Poly): number {
    return this.sums(poly)[0];
  }

  /** The share of the terms that does not cancel. It is NaN where a term has no value or overflows. */
  residue(poly: Poly): number {
    const [sum, size] = this.sums(poly);
    return size === 0 ? 0 : Math.abs(sum) / size;
  }
}
