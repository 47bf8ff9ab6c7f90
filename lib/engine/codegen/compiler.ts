/** From polynomials to steps of a graph. */
import { rational } from '../../input/rational.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly, Power } from '../algebra/poly.js';
import { Graph, remembered, type Program, type Summand } from './graph.js';
import { horner, type Monomial } from './horner.js';

/** A step times powers of generators. */
export interface Group {
  readonly powers: readonly Power[];
  readonly coefficient: number;
}

export class Compiler {
  readonly graph = new Graph();
  private readonly steps = new Map<Generator, number>();
  /** By the two parts in which a polynomial stores a monomial. */
  private readonly monomials = remembered(() => new Map<number, number>());

  /** `definitions` gives the value of each symbol or jet that is no input of the finished program. */
  constructor(private readonly definitions: ReadonlyMap<Generator, Poly> = new Map()) {}

  stepOf(generator: Generator): number {
    let step = this.steps.get(generator);
    if (step === undefined) this.steps.set(generator, (step = this.newStep(generator)));
    return step;
  }

  private newStep(generator: Generator): number {
    const { graph } = this;
    if (generator.kind === 'sum') return this.nested(generator.value);
    if (generator.kind === 'call') return graph.call(generator.name, this.nested(generator.args[0]));
    if (generator.key === 'pi') return graph.add({ op: 'pi', args: [] });
    const derivative = generator.kind === 'jet' ? generator.order : 0;
    return graph.add({ op: 'input', name: generator.name, derivative, args: [] });
  }

  /** In Horner form, which has the fewest operations. */
  nested(poly: Poly): number {
    return this.gathered(
      poly.terms().map(({ coefficient, powers }) => ({ powers, coefficient: this.graph.constant(coefficient) })),
    );
  }

  /** The sum of the groups, in Horner form. */
  gathered(groups: readonly Group[]): number {
    const { graph } = this;
    const terms = groups.map(({ powers, coefficient }): Monomial => {
      const factors = new Map<number, number>();
      for (const [generator, exponent] of powers) {
        const base = exponent > 0 ? this.stepOf(generator) : graph.reciprocal(this.stepOf(generator));
        factors.set(base, (factors.get(base) ?? 0) + Math.abs(exponent));
      }
      return { coefficient, factors };
    });
    return horner(graph, terms);
  }

  /** As one sum of monomials, which every polynomial shares with the others. It costs little to make or to rewrite. */
  flat(poly: Poly): number {
    const { graph } = this;
    const { store, ring } = poly;
    const summands = Array.from({ length: poly.size }, (_, t): Summand => {
      const [known, minor] = [this.monomials(store.majorOf(t)), store.minorOf(t)];
      let monomial = known.get(minor);
      if (monomial === undefined) known.set(minor, (monomial = this.product(ring.powersOf(store.factors(t)))));
      return [store.coefficient(t), monomial];
    }).sort((a, b) => a[1] - b[1]);
    // With the first weight positive, a sum and its negative are one step.
    const sign = summands[0]?.[0] < 0n ? -1n : 1n;
    const sum = graph.sum(sign < 0n ? summands.map(([weight, node]) => [-weight, node]) : summands);
    return graph.scaled(rational(sign, poly.denominator), sum);
  }

  /** A power of an exponential is one exponential, whose series is known outright. */
  product(powers: readonly Power[]): number {
    const { graph } = this;
    return powers.reduceRight((all, [generator, exponent]) => {
      const step = this.stepOf(generator);
      const node = graph.nodes[step];
      const isExponential = node.op === 'call' && node.name === 'exp';
      const multiple = isExponential && graph.call('exp', graph.scaled(rational(BigInt(exponent)), node.args[0]));
      return graph.times(multiple === false ? graph.power(step, exponent) : multiple, all);
    }, graph.one);
  }

  program(outputs: readonly number[]): Program {
    for (const [generator, step] of this.steps) {
      const value = this.definitions.get(generator);
      if (value) this.graph.define(step, this.nested(value));
    }
    return this.graph.program(outputs);
  }
}

/** The polynomials just as they stand, in a program that is quick to make and to run in high precision. */
export function plainProgram(polys: readonly Poly[]): Program {
  const compiler = new Compiler();
  const isSlope = (generator: Generator): boolean => generator.kind === 'jet' && generator.order > 0;
  const { graph } = compiler;
  const termsOf = (poly: Poly): Summand[] =>
    poly
      .collect(isSlope)
      .map(({ powers, coefficient }) => [1n, graph.times(compiler.product(powers), compiler.flat(coefficient))]);
  return compiler.program(polys.map((poly) => graph.sum(termsOf(poly))));
}
