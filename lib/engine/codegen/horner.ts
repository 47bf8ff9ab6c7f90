import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import { abs, rational, type Rational } from '../../input/rational.js';
import { Graph, type Program } from './graph.js';

/** A term over the steps that hold its factors. A reciprocal is a step of its own, so no exponent is negative. */
interface Monomial {
  readonly coefficient: Rational;
  readonly factors: ReadonlyMap<number, number>;
}

/** `scale` times a step, or `scale` alone. Keeping the scale outside lets multiples of one sum share their code. */
interface Scaled {
  readonly scale: Rational;
  readonly node?: number;
}

class Compiler {
  readonly graph = new Graph();
  private readonly steps = new Map<Generator, number>();

  constructor(private readonly definitions: ReadonlyMap<Generator, Poly>) {}

  private stepOf(generator: Generator): number {
    let step = this.steps.get(generator);
    if (step === undefined) this.steps.set(generator, (step = this.newStep(generator)));
    return step;
  }

  private newStep(generator: Generator): number {
    const { graph } = this;
    const definition = this.definitions.get(generator);
    if (definition) return this.compile(definition);
    if (generator.kind === 'sum') return this.compile(generator.value);
    if (generator.key === 'pi') return graph.add({ op: 'pi', args: [] });
    if (generator.kind !== 'call') {
      const derivative = generator.kind === 'jet' ? generator.order : 0;
      return graph.add({ op: 'input', name: generator.name, derivative, args: [] });
    }
    const argument = this.compile(generator.args[generator.args.length - 1]);
    if (generator.name !== 'tail') return graph.add({ op: 'call', name: generator.name, args: [argument] });
    const [first, step] = generator.args.map((arg) => Number(arg.constant?.num));
    return graph.add({ op: 'tail', first, step, args: [argument] });
  }

  compile(poly: Poly): number {
    const terms = poly.terms().map(({ coefficient, powers }) => ({
      coefficient,
      factors: powers.reduce((factors, [generator, exponent]) => {
        const step = this.stepOf(generator);
        const base = exponent > 0 ? step : this.graph.add({ op: 'reciprocal', args: [step] });
        return factors.set(base, (factors.get(base) ?? 0) + Math.abs(exponent));
      }, new Map<number, number>()),
    }));
    return this.settle(terms.length > 0 ? this.horner(terms) : { scale: rational(0n) });
  }

  private settle({ scale, node }: Scaled): number {
    const { graph } = this;
    if (node === undefined) return graph.constant(scale);
    if (scale.den !== 1n || abs(scale.num) !== 1n) return graph.times(graph.constant(scale), node);
    return scale.num > 0n ? node : graph.add({ op: 'negate', args: [node] });
  }

  private plus(a: Scaled, b: Scaled): Scaled {
    // A constant comes second, where it costs no multiplication.
    if (a.node === undefined) [a, b] = [b, a];
    const ratio = rational(b.scale.num * a.scale.den, b.scale.den * a.scale.num);
    const second = this.settle({ scale: rational(abs(ratio.num), ratio.den), node: b.node });
    const first = a.node ?? this.graph.constant(rational(1n));
    return { scale: a.scale, node: this.graph.add({ op: ratio.num > 0n ? '+' : '-', args: [first, second] }) };
  }

  /** Greedy: takes out the factor that most terms share, then does the same inside and with what is left. */
  private horner(terms: readonly Monomial[]): Scaled {
    const parts: Scaled[] = [];
    for (let rest = terms; rest.length > 0;) {
      const counts = new Map<number, number>();
      for (const { factors } of rest) for (const base of factors.keys()) counts.set(base, (counts.get(base) ?? 0) + 1);
      const [base] = [...counts].reduce(
        (best, next) => ((next[1] - best[1] || next[0] - best[0]) > 0 ? next : best),
        [-1, 0],
      );
      if (base < 0) {
        parts.push(...rest.map(({ coefficient }) => ({ scale: coefficient })));
        break;
      }
      const holding = rest.filter(({ factors }) => factors.has(base));
      const exponent = holding.reduce((least, { factors }) => Math.min(least, factors.get(base) ?? 0), Infinity);
      const inner = this.horner(
        holding.map(({ coefficient, factors }) => {
          const left = new Map(factors).set(base, (factors.get(base) ?? 0) - exponent);
          if (left.get(base) === 0) left.delete(base);
          return { coefficient, factors: left };
        }),
      );
      const power = this.graph.power(base, exponent);
      parts.push({ scale: inner.scale, node: inner.node === undefined ? power : this.graph.times(power, inner.node) });
      rest = rest.filter(({ factors }) => !factors.has(base));
    }
    return parts.reduceRight((all, part) => this.plus(part, all));
  }
}

/** One program for several polynomials. `definitions` gives the generators that are neither inputs nor calls. */
export function compile(polys: readonly Poly[], definitions: ReadonlyMap<Generator, Poly> = new Map()): Program {
  const compiler = new Compiler(definitions);
  return compiler.graph.program(polys.map((poly) => compiler.compile(poly)));
}
