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

interface RoundedTerm {
  readonly coefficient: number;
  readonly generators: readonly Generator[];
  readonly exponents: readonly number[];
}
const rounded = new WeakMap<Poly, RoundedTerm[]>();

function termsOf(poly: Poly): RoundedTerm[] {
  let terms = rounded.get(poly);
  if (terms) return terms;
  terms = Array.from({ length: poly.size }, (_, t) => {
    const factors = poly.store.factors(t);
    return {
      coefficient: Number(poly.store.coefficient(t)) / Number(poly.denominator),
      generators: factors.map(([id]) => poly.ring.generators[id]),
      exponents: factors.map(([, exponent]) => exponent),
    };
  });
  rounded.set(poly, terms);
  return terms;
}

/** A value for every name. Each is a short decimal, so that the point can be shown just as it was tried. */
export class Sample {
  /** By the generators' ids. */
  private values: (number | undefined)[] = [];
  /** Those whose values follow from the names'. */
  private derived: Generator[] = [];

  constructor(private readonly draw: (key: string) => number) {}

  set(name: Generator, value: number): void {
    this.values[name.id] = value;
    for (const { id } of this.derived) this.values[id] = undefined;
    this.derived = [];
  }

  /** The same point, but for one name. */
  with(name: Generator, value: number): Sample {
    const moved = new Sample(this.draw);
    moved.values = this.values.slice();
    moved.derived = this.derived;
    moved.set(name, value);
    return moved;
  }

  of(generator: Generator): number {
    let value = this.values[generator.id];
    if (value === undefined) {
      this.values[generator.id] = value = this.find(generator);
      if (!isFree(generator)) this.derived.push(generator);
    }
    return value;
  }

  private find(generator: Generator): number {
    if (generator.kind === 'sum') return this.value(generator.value);
    if (generator.kind === 'call' && isFunctionName(generator.name))
      return called(generator.name, this.value(generator.args[0]));
    return generator.key === 'pi' ? Math.PI : this.draw(generator.key);
  }

  private term({ coefficient, generators, exponents }: RoundedTerm): number {
    let term = coefficient;
    for (let i = 0; i < generators.length; i++) {
      const value = this.of(generators[i]);
      term *= exponents[i] === 1 ? value : exponents[i] === 2 ? value * value : value ** exponents[i];
    }
    return term;
  }

  value(poly: Poly): number {
    return termsOf(poly).reduce((sum, term) => sum + this.term(term), 0);
  }

  /** The share of the terms that does not cancel. It is NaN where a term has no value or overflows. */
  residue(poly: Poly): number {
    const size = termsOf(poly).reduce((sum, term) => sum + Math.abs(this.term(term)), 0);
    return size === 0 ? 0 : Math.abs(this.value(poly)) / size;
  }
}
