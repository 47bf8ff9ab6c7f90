/** Programs that keep their digits near each removable zero of a denominator. */
import { rational } from '../../input/rational.js';
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import { Compiler, type Group } from './compiler.js';
import { tailRatio } from './exact-values.js';
import type { GapChart } from './gap-chart.js';
import type { Graph, Program, Tail } from './graph.js';
import { Remainders } from './remainders.js';
import { asFraction, involvedIn, zerosOf, type Zero } from './removable-zeros.js';
import type { Limit } from './valuation.js';

/** Each limit can double the code, so no further form is begun once the graph has this many steps. */
const MOST_STEPS = 150_000;

/** For each limit in turn: one form near it, another far from it, and the choice between them. */
function steadied(graph: Graph, nodes: number[], limits: readonly Limit[], positive: readonly number[]): number[] {
  const [limit, ...others] = limits;
  if (!limit || graph.nodes.length > MOST_STEPS) return nodes;
  const remainders = new Remainders(graph, limit);
  const changed = nodes.map((node) => remainders.steadied(node));
  if (changed.every((node, i) => node === nodes[i])) return steadied(graph, nodes, others, positive);
  const ofOtherVariables = others.filter(({ variable }) => variable !== limit.variable);
  const near = steadied(graph, changed, ofOtherVariables, positive);
  // The near form does not serve at another zero of the same variable, so it ends half way there.
  const offset = graph.minus(limit.variable, limit.origin);
  const halfWays = others
    .filter(({ variable }) => variable === limit.variable)
    .map(({ origin }) => graph.scaled(rational(2n), graph.over(offset, graph.minus(origin, limit.origin))));
  const distances = [...remainders.distances(positive), ...halfWays];
  if (distances.length === 0) return near;
  const distance = distances.reduce((a, b) => graph.add({ op: 'larger', args: [a, b] }), graph.zero);
  const far = steadied(graph, nodes, others, positive);
  return far.map((node, i) => (node === near[i] ? node : graph.add({ op: 'choice', args: [distance, near[i], node] })));
}

/** Of the tails of one series only the deepest is summed. Each of the others follows from the next. */
function linkTails(graph: Graph): void {
  const tails = graph.nodes.filter((node) => 'first' in node).sort((a, b) => b.first - a.first);
  const summed = new Set<string>();
  for (const tail of tails) {
    const { op, first, step, args } = tail;
    const series = [op, first % step, step, args].join();
    if (summed.has(series)) {
      const { num, den } = tailRatio(tail);
      const next: Tail = { ...tail, first: first + step };
      const rest = graph.scaled(rational(num, den), graph.times(args[0], graph.add(next)));
      graph.define(graph.add(tail), graph.plus(graph.one, rest));
    }
    summed.add(series);
  }
}

/** A polynomial as groups, such that terms cancel only within the coefficient of one group. */
function groupsOf(compiler: Compiler, poly: Poly, zeros: readonly Zero[], involved: ReadonlySet<Generator>): Group[] {
  const { graph } = compiler;
  const varies = (generator: Generator): boolean =>
    involved.has(generator) && zeros.some(([leaf]) => generator.leaves.has(leaf));
  return poly
    .collect((generator) => !involved.has(generator))
    .map(({ powers, coefficient }) => {
      const { scale, factors, numerator } = asFraction(coefficient, varies);
      const fraction = graph.times(
        compiler.product(factors.filter(([each]) => varies(each))),
        compiler.flat(numerator),
      );
      return {
        powers: [...powers, ...factors.filter(([each]) => !varies(each))],
        coefficient: graph.scaled(scale, fraction),
      };
    });
}

/** `definitions` gives the symbols and jets that are no inputs. */
export function steadyProgram(
  polys: readonly Poly[],
  definitions: ReadonlyMap<Generator, Poly>,
  chart?: GapChart,
): Program {
  const compiler = new Compiler(definitions);
  const { graph } = compiler;
  const zeros = zerosOf(polys, chart);
  if (zeros.length === 0) return compiler.program(polys.map((poly) => compiler.nested(poly)));

  const involved = involvedIn(polys, zeros);
  const groups = polys.map((poly) => groupsOf(compiler, poly, zeros, involved));
  const limits = zeros.map(([leaf, value]) => ({ variable: compiler.stepOf(leaf), origin: compiler.nested(value) }));
  const positive = (chart?.positive ?? []).map((generator) => compiler.stepOf(generator));
  const plain = [...new Set(groups.flat().map(({ coefficient }) => graph.unscaled(coefficient)[1]))];
  const forms = new Map(steadied(graph, plain, limits, positive).map((form, i) => [plain[i], form]));
  const steady = ({ powers, coefficient }: Group): Group => {
    const [scale, node] = graph.unscaled(coefficient);
    return { powers, coefficient: graph.scaled(scale, forms.get(node) ?? node) };
  };
  const outputs = groups.map((each) => compiler.gathered(each.map(steady)));
  linkTails(graph);
  return compiler.program(outputs);
}
