import { rational, type Rational } from '../../input/rational.js';

/**
 * What is left of a Maclaurin series after its first terms, scaled to start at 1. `tail` is the sum over `i` of
 * `x^i first!/(first + step i)!`, and `log_tail` that of `x^i first/(first + step i)`.
 */
export interface Tail {
  readonly op: 'tail' | 'log_tail';
  readonly first: number;
  readonly step: number;
  readonly args: readonly [number];
}

export interface Input {
  readonly op: 'input';
  readonly name: string;
  readonly derivative: number;
  readonly args: readonly [];
}

/** One step of straight-line code. Its arguments are the numbers of earlier steps. */
export type Node =
  | Input
  | Tail
  | { readonly op: 'constant'; readonly value: Rational; readonly args: readonly [] }
  | { readonly op: 'pi'; readonly args: readonly [] }
  /** Each argument times its weight, added up. */
  | { readonly op: 'sum'; readonly weights: readonly bigint[]; readonly args: readonly number[] }
  /** A constant factor comes first. */
  | { readonly op: 'product'; readonly args: readonly [number, number] }
  | { readonly op: 'reciprocal'; readonly args: readonly [number] }
  | { readonly op: 'call'; readonly name: string; readonly args: readonly [number] }
  /** The larger of two absolute values. */
  | { readonly op: 'larger'; readonly args: readonly [number, number] }
  /** `near` if `distance` is below 1, and otherwise `far`. The other one may be NaN. */
  | { readonly op: 'choice'; readonly args: readonly [distance: number, near: number, far: number] };

/** The intermediate form: every target language, and the interpreter, start from this. */
export interface Program {
  readonly nodes: readonly Node[];
  readonly outputs: readonly number[];
}

export type Summand = readonly [weight: bigint, node: number];

const ONE = rational(1n);

const VALUE_AT_ZERO: Readonly<Record<string, bigint>> = { exp: 1n, cos: 1n, cosh: 1n, sin: 0n, sinh: 0n, atan: 0n };

function keyOf(node: Node): string {
  const { op, args } = node;
  if (op === 'product') return args[0] < args[1] ? `${args[0]}*${args[1]}` : `${args[1]}*${args[0]}`;
  if (op === 'constant') return `${node.value.num}/${node.value.den}`;
  return Object.values(node).join(' ');
}

/** Builds a program in which no step appears twice, and no step has only constants to work on. */
export class Graph {
  readonly nodes: Node[] = [];
  private readonly known = new Map<string, number>();
  private readonly definitions = new Map<number, number>();
  readonly zero = this.constant(rational(0n));
  readonly one = this.constant(ONE);

  add(node: Node): number {
    const key = keyOf(node);
    let index = this.known.get(key);
    if (index === undefined) this.known.set(key, (index = this.nodes.push(node) - 1));
    return index;
  }

  /** Has the finished program take `value` wherever it would take `node`. */
  define(node: number, value: number): void {
    if (node !== value) this.definitions.set(node, value);
  }

  constant(value: Rational): number {
    return this.add({ op: 'constant', value, args: [] });
  }

  /** A step as a constant times another step, which is `one` if the first is a constant. */
  unscaled(index: number): [scale: Rational, node: number] {
    const node = this.nodes[index];
    if (node.op === 'constant') return [node.value, this.one];
    const first = node.op === 'product' ? this.nodes[node.args[0]] : undefined;
    return first?.op === 'constant' ? [first.value, node.args[1] as number] : [ONE, index];
  }

  scaled(by: Rational, index: number): number {
    const [scale, node] = this.unscaled(index);
    const value = rational(by.num * scale.num, by.den * scale.den);
    if (value.num === value.den) return node;
    const factor = this.constant(value);
    return node === this.one || factor === this.zero ? factor : this.add({ op: 'product', args: [factor, node] });
  }

  /** Constants move outside, so multiples of one product share their code. */
  times(a: number, b: number): number {
    const [[p, x], [q, y]] = [this.unscaled(a), this.unscaled(b)];
    const bare = x === this.one ? y : y === this.one ? x : this.add({ op: 'product', args: [x, y] });
    return p === ONE && q === ONE ? bare : this.scaled({ num: p.num * q.num, den: p.den * q.den }, bare);
  }

  sum(summands: readonly Summand[]): number {
    const merged = new Map<number, bigint>();
    let offset = rational(0n);
    for (const [weight, index] of summands) {
      const node = this.nodes[index];
      if (node.op !== 'constant') merged.set(index, (merged.get(index) ?? 0n) + weight);
      else if (index !== this.zero) {
        const { num, den } = node.value;
        offset = rational(offset.num * den + weight * num * offset.den, offset.den * den);
      }
    }
    if (offset.num !== 0n) merged.set(this.constant(offset), 1n);
    const args = [...merged.keys()].filter((index) => merged.get(index) !== 0n);
    const weights = args.map((index) => merged.get(index) ?? 0n);
    if (args.length < 2) return this.scaled(rational(weights[0] ?? 0n), args[0] ?? this.zero);
    return this.add({ op: 'sum', weights, args });
  }

  plus(...nodes: readonly number[]): number {
    return this.sum(nodes.map((node) => [1n, node]));
  }

  minus(a: number, b: number): number {
    return this.sum([a, b].map((node, i) => [i === 0 ? 1n : -1n, node]));
  }

  negated(node: number): number {
    return this.scaled(rational(-1n), node);
  }

  reciprocal(index: number): number {
    if (index === this.zero) return this.add({ op: 'reciprocal', args: [index] });
    const [{ num, den }, bare] = this.unscaled(index);
    return this.scaled(rational(den, num), bare === this.one ? bare : this.add({ op: 'reciprocal', args: [bare] }));
  }

  over(a: number, b: number): number {
    return this.times(a, this.reciprocal(b));
  }

  power(base: number, exponent: number): number {
    if (exponent < 0) return this.power(this.reciprocal(base), -exponent);
    if (exponent < 2) return exponent === 0 ? this.one : base;
    const half = this.power(base, exponent >> 1);
    return this.times(half, exponent % 2 === 0 ? half : this.power(base, (exponent >> 1) + 1));
  }

  call(name: string, argument: number): number {
    if (argument === this.zero && name in VALUE_AT_ZERO) return this.constant(rational(VALUE_AT_ZERO[name]));
    if (argument === this.one && (name === 'log' || name === 'sqrt')) return name === 'log' ? this.zero : this.one;
    return this.add({ op: 'call', name, args: [argument] });
  }

  /** The same operation on other arguments. */
  rebuilt(index: number, image: (arg: number) => number): number {
    const node = this.nodes[index];
    const args = node.args.map(image);
    if (node.op === 'sum') return this.sum(args.map((arg, i) => [node.weights[i], arg]));
    if (node.op === 'product') return this.times(args[0], args[1]);
    if (node.op === 'reciprocal') return this.reciprocal(args[0]);
    if (node.op === 'call') return this.call(node.name, args[0]);
    return 'first' in node && args[0] === this.zero ? this.one : this.add({ ...node, args } as unknown as Node);
  }

  /** The steps that `outputs` need, each after its arguments. */
  program(outputs: readonly number[]): Program {
    const nodes: Node[] = [];
    const places = new Int32Array(this.nodes.length).fill(-1);
    const defined = (index: number): number => {
      const value = this.definitions.get(index);
      return value === undefined ? index : defined(value);
    };
    // A stack of its own, since a long Horner form would overflow the call stack.
    for (const waiting = outputs.map(defined).reverse(); waiting.length > 0;) {
      const index = waiting[waiting.length - 1];
      const args = this.nodes[index].args.map(defined);
      const missing = args.filter((arg) => places[arg] < 0);
      for (const arg of missing.reverse()) waiting.push(arg);
      if (missing.length > 0) continue;
      waiting.pop();
      if (places[index] < 0)
        places[index] =
          nodes.push({ ...this.nodes[index], args: args.map((arg) => places[arg]) } as unknown as Node) - 1;
    }
    return { nodes, outputs: outputs.map((output) => places[defined(output)]) };
  }
}

/** The same function, worked out once for each argument. */
export function remembered<T, Key = number>(work: (key: Key) => T): (key: Key) => T {
  const known = new Map<Key, T>();
  return (key) => {
    if (!known.has(key)) known.set(key, work(key));
    return known.get(key) as T;
  };
}

export const inputsOf = ({ nodes }: Program): Input[] => nodes.filter((node) => node.op === 'input');

/** Additions, multiplications, reciprocals and calls, each counted once. */
export function operationCount({ nodes }: Program): number {
  const cost = (node: Node): number =>
    node.op === 'sum'
      ? node.args.length - 1 + node.weights.filter((weight) => weight * weight !== 1n).length
      : Math.min(node.args.length, 1);
  return nodes.reduce((count, node) => count + cost(node), 0);
}
