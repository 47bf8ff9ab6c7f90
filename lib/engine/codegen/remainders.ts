/**
 * Cancels, before any number is rounded, the terms that add up to zero as a variable nears a limit. Call the distance
 * from that limit `d`. The n-th remainder of `f(d)` is `f` less its terms below `d^n`, over `d^n`. Each operation has a
 * rule for its remainders in which nothing cancels, so `f = d^v remainder(f, v)` keeps its digits, where `v` is the
 * valuation of `f`: the power of its first term. No series is cut short, so both forms have the same value.
 */
import { rational } from '../../input/rational.js';
import { NoValue } from '../verify/reals.js';
import { tailRatio } from './exact-values.js';
import { remembered, type Graph, type Node, type Tail } from './graph.js';
import { measuredValuations, type Limit } from './valuation.js';

/** A step has no series at the limit, as `log(d)` has none, or no rule gives its remainders. */
class NoSeries extends Error {}

/**
 * Far from the limit it is the remainders that cancel, so there the plain form is used. The two lose alike where the
 * terms of an exponential series stop falling, which is at an argument of about half the number taken off.
 */
const exponentialReach = (taken: number): bigint => BigInt(1 + Math.ceil(taken / 2));

/**
 * The series of a logarithm, a root or a reciprocal ends at a singularity. It is used while the argument is within a
 * factor of 3 of its value at the limit, which is where this is below 1 in size.
 */
const changeOf = (graph: Graph, now: number, then: number): number =>
  graph.scaled(rational(2n), graph.over(graph.minus(now, then), graph.plus(now, then)));

type Call = Extract<Node, { op: 'call' }>;

export class Remainders {
  private readonly d: number;
  private readonly measured: (node: number) => number;
  /** By argument: the deepest tail of an exponential series. */
  private readonly deepest = new Map<number, Tail>();
  private readonly changes = new Set<number>();

  constructor(
    private readonly graph: Graph,
    private readonly limit: Limit,
  ) {
    this.d = graph.minus(limit.variable, limit.origin);
    this.measured = measuredValuations(graph, limit);
  }

  /** The same value in a form that keeps its digits near the limit; `node` itself, if it does or none is found. */
  steadied(node: number): number {
    try {
      return this.whole(node);
    } catch (error) {
      if (error instanceof NoSeries || error instanceof NoValue) return node;
      throw error;
    }
  }

  /** Steps that are all below 1 in size where the steadied forms are the better ones. */
  distances(positive: readonly number[]): number[] {
    const isPositive = (index: number): boolean => {
      const node = this.graph.nodes[index];
      if (node.op === 'constant') return node.value.num > 0n;
      return positive.includes(index) || (node.op === 'product' && node.args.every(isPositive));
    };
    // An exponential series of a positive argument has positive terms only, and serves everywhere.
    const bounded = [...this.deepest].filter(([x, { step }]) => step > 1 || !isPositive(x));
    const scaled = bounded.map(([x, { first, step }]) =>
      this.graph.scaled(rational(1n, exponentialReach(first) ** BigInt(step)), x),
    );
    return [...scaled, ...this.changes];
  }

  private varies: (node: number) => boolean = remembered(
    (node) => node === this.limit.variable || this.graph.nodes[node].args.some(this.varies),
  );

  private valuation: (node: number) => number = remembered((index) => {
    const node = this.graph.nodes[index];
    if (!this.varies(index)) return index === this.graph.zero ? Infinity : 0;
    if (node.op === 'product') return this.valuation(node.args[0]) + this.valuation(node.args[1]);
    if (node.op === 'reciprocal') return -this.valuation(node.args[0]);
    return this.measured(index);
  });

  private hasPole: (node: number) => boolean = remembered(
    (node) => this.varies(node) && (this.valuation(node) < 0 || this.graph.nodes[node].args.some(this.hasPole)),
  );

  /** Whether the step as it stands loses digits near the limit, or is 0/0 at it. */
  private cancels: (node: number) => boolean = remembered((index) => {
    if (!this.varies(index) || index === this.d) return false;
    const node = this.graph.nodes[index];
    const own = this.valuation(index);
    if (node.args.some(this.cancels) || (own >= 0 && this.hasPole(index))) return true;
    if (node.op === 'sum') return node.args.some((arg) => this.valuation(arg) < own);
    return node.op === 'call' && own > 0 && this.valuation(node.args[0]) === 0;
  });

  private atLimit: (node: number) => number = remembered((node) => {
    if (node === this.limit.variable) return this.limit.origin;
    if (!this.varies(node)) return node;
    return this.valuation(node) > 0 ? this.graph.zero : this.graph.rebuilt(node, this.atLimit);
  });

  /** The coefficient of `d^n`. */
  private coefficient(node: number, n: number): number {
    return this.atLimit(this.remainder(node, n));
  }

  private whole(node: number): number {
    return this.cancels(node) ? this.shifted(node, 0) : node;
  }

  /** `node / d^n`, with what cancels cancelled. */
  private shifted(node: number, n: number): number {
    const first = this.valuation(node);
    if (first === Infinity) return this.graph.zero;
    return this.graph.times(this.graph.power(this.d, first - n), this.remainder(node, first));
  }

  private readonly remainders = remembered(() => new Map<number, number>());

  private remainder(node: number, n: number): number {
    const known = this.remainders(node);
    let value = known.get(n);
    if (value === undefined) known.set(n, (value = this.newRemainder(node, n)));
    return value;
  }

  private newRemainder(index: number, n: number): number {
    const { graph } = this;
    const node = graph.nodes[index];
    if (this.valuation(index) === -Infinity) throw new NoSeries();
    if (n < this.valuation(index)) return this.shifted(index, n);
    if (n === 0 && !this.cancels(index) && !this.hasPole(index)) return index;
    if (!this.varies(index)) return graph.zero;
    if (index === this.limit.variable) return n === 1 ? graph.one : graph.zero;
    switch (node.op) {
      case 'sum':
        return graph.rebuilt(index, (arg) => this.remainder(arg, n));
      case 'product':
        return this.ofProduct(node.args[0], node.args[1], n);
      case 'reciprocal':
        return this.ofReciprocal(node.args[0], n);
      default:
        if (this.valuation(node.args[0] as number) < 0) throw new NoSeries();
        return n === 0 ? graph.rebuilt(index, (arg) => this.whole(arg)) : this.remainder(this.unfolded(index), n);
    }
  }

  /** Leibniz's rule for divided differences. */
  private ofProduct(f: number, g: number, n: number): number {
    const { graph } = this;
    if (!this.varies(g)) [f, g] = [g, f];
    if (!this.varies(f)) return graph.times(f, this.remainder(g, n));
    const last = n - this.valuation(g);
    const terms: number[] = [];
    for (let j = this.valuation(f); j <= last; j++) {
      const left = j < last ? this.coefficient(f, j) : this.remainder(f, j);
      if (left !== graph.zero) terms.push(graph.times(left, this.remainder(g, n - j)));
    }
    return graph.plus(...terms);
  }

  /** With `f = d^v u`, from `1/u = 1/u0 - (u - u0)/u0 * 1/u`. */
  private ofReciprocal(f: number, n: number): number {
    const { graph } = this;
    const first = this.valuation(f);
    const u = this.remainder(f, first);
    if (n + first === 0) return graph.reciprocal(u);
    if (!this.varies(u)) return graph.zero;
    const u0 = this.atLimit(u);
    this.changes.add(changeOf(graph, u, u0));
    return graph.negated(graph.over(this.ofProduct(this.stepFrom(u), graph.reciprocal(u), n + first), u0));
  }

  /** `u` less its value at the limit. */
  private stepFrom(u: number): number {
    return this.shifted(this.graph.times(this.d, this.remainder(u, 1)), 0);
  }

  private tail(op: Tail['op'], first: number, step: number, x: number): number {
    const { graph } = this;
    const tail: Tail = { op, first, step, args: [x] };
    if (x === graph.zero) return graph.one;
    if (op === 'log_tail') this.changes.add(changeOf(graph, graph.minus(graph.one, x), graph.one));
    else if (first >= (this.deepest.get(x)?.first ?? 0)) this.deepest.set(x, tail);
    return graph.add(tail);
  }

  /** A call or a tail, less a constant, in terms that vanish at the limit. */
  private unfolded: (node: number) => number = remembered((index) => {
    const { graph } = this;
    const node = graph.nodes[index];
    if (node.op === 'call') return this.byAdditionFormula(index, node);
    if (!('first' in node) || this.valuation(node.args[0]) === 0) throw new NoSeries();
    const x = this.whole(node.args[0]);
    const { num, den } = tailRatio(node);
    return graph.scaled(rational(num, den), graph.times(x, this.tail(node.op, node.first + node.step, node.step, x)));
  });

  private byAdditionFormula(index: number, { name, args }: Call): number {
    const { graph } = this;
    const u = this.whole(args[0]);
    const [u0, step] = [this.coefficient(u, 0), this.stepFrom(u)];
    const at = (other: string): number => graph.call(other, u0);
    const circular = (sign: bigint, ofEven: number, ofOdd: number): number => {
      const square = graph.scaled(rational(sign), graph.times(step, step));
      const even = graph.times(graph.scaled(rational(1n, 2n), square), this.tail('tail', 2, 2, square));
      return graph.plus(
        graph.times(ofEven, even),
        graph.times(ofOdd, graph.times(step, this.tail('tail', 1, 2, square))),
      );
    };
    if (u0 === graph.zero && (name === 'log' || name === 'sqrt')) throw new NoSeries();
    switch (name) {
      case 'exp':
        return graph.times(at('exp'), graph.times(step, this.tail('tail', 1, 1, step)));
      case 'sin':
        return circular(-1n, at('sin'), at('cos'));
      case 'cos':
        return circular(-1n, at('cos'), graph.negated(at('sin')));
      case 'sinh':
        return circular(1n, at('sinh'), at('cosh'));
      case 'cosh':
        return circular(1n, at('cosh'), at('sinh'));
      case 'log': {
        const y = graph.over(step, u0);
        return graph.times(y, this.tail('log_tail', 1, 1, graph.negated(y)));
      }
      case 'atan': {
        // The formula holds while 1 + u u0 is positive.
        const [now, then] = [u, u0].map((v) => graph.plus(graph.one, graph.times(v, u0)));
        const y = graph.over(step, now);
        this.changes.add(changeOf(graph, now, then));
        return graph.times(y, this.tail('log_tail', 1, 2, graph.negated(graph.times(y, y))));
      }
      case 'sqrt':
        this.changes.add(changeOf(graph, u, u0));
        return graph.over(step, graph.plus(at('sqrt'), index));
      default:
        throw new NoSeries();
    }
  }
}
