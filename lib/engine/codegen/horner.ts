import { abs, rational } from '../../input/rational.js';
import type { Graph } from './graph.js';

/** A step times powers of other steps. A reciprocal is a step of its own, so every exponent is positive. */
export interface Monomial {
  readonly coefficient: number;
  readonly factors: ReadonlyMap<number, number>;
}

/** The first one's scale stays outside, so that multiples of one sum share their code. */
function plus(graph: Graph, a: number, b: number): number {
  // A constant comes second, where it costs no multiplication.
  if (graph.nodes[a].op === 'constant') [a, b] = [b, a];
  if (a === graph.zero || b === graph.zero) return graph.plus(a, b);
  const [[p, first], [q, second]] = [graph.unscaled(a), graph.unscaled(b)];
  const { num, den } = rational(q.num * p.den, q.den * p.num);
  const size = graph.scaled({ num: abs(num), den }, second);
  return graph.scaled(p, num > 0n ? graph.plus(first, size) : graph.minus(first, size));
}

function commonestFactor(terms: readonly Monomial[]): number | undefined {
  const counts = new Map<number, number>();
  for (const { factors } of terms) for (const base of factors.keys()) counts.set(base, (counts.get(base) ?? 0) + 1);
  let [best, most] = [-1, 0];
  for (const [base, count] of counts) if (count > most || (count === most && base > best)) [best, most] = [base, count];
  return most > 0 ? best : undefined;
}

/** Greedy: takes out the factor that most terms share, then does the same inside and with what is left. */
export function horner(graph: Graph, terms: readonly Monomial[]): number {
  const parts: number[] = [];
  let rest = terms;
  for (let base = commonestFactor(rest); base !== undefined; base = commonestFactor(rest)) {
    const shared = base;
    const holding = rest.filter(({ factors }) => factors.has(shared));
    const exponent = holding.reduce((least, { factors }) => Math.min(least, factors.get(shared) ?? 0), Infinity);
    const inside = holding.map(({ coefficient, factors }) => {
      const left = new Map(factors).set(shared, (factors.get(shared) ?? 0) - exponent);
      if (left.get(shared) === 0) left.delete(shared);
      return { coefficient, factors: left };
    });
    parts.push(graph.times(graph.power(shared, exponent), horner(graph, inside)));
    rest = rest.filter(({ factors }) => !factors.has(shared));
  }
  for (const { coefficient } of rest) parts.push(coefficient);
  return parts.reduceRight((all, part) => plus(graph, part, all), graph.zero);
}
