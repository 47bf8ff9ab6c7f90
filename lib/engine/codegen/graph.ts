import type { Rational } from '../../input/rational.js';

/** One step of straight-line code. Its arguments are the numbers of earlier steps. */
export type Node =
  | { readonly op: 'input'; readonly name: string; readonly derivative: number; readonly args: readonly [] }
  | { readonly op: 'constant'; readonly value: Rational; readonly args: readonly [] }
  | { readonly op: 'pi'; readonly args: readonly [] }
  | { readonly op: '+' | '-' | '*'; readonly args: readonly [number, number] }
  | { readonly op: 'negate' | 'reciprocal'; readonly args: readonly [number] }
  | { readonly op: 'call'; readonly name: string; readonly args: readonly [number] }
  /** The sum over `i` of `x^i first!/(first + step i)!`. */
  | { readonly op: 'tail'; readonly first: number; readonly step: number; readonly args: readonly [number] };

/** The intermediate form: every target language, and the interpreter, start from this. */
export interface Program {
  readonly nodes: readonly Node[];
  readonly outputs: readonly number[];
}

/** Builds a program in which no step appears twice. */
export class Graph {
  private readonly nodes: Node[] = [];
  private readonly known = new Map<string, number>();

  add(node: Node): number {
    const args = node.op === '+' || node.op === '*' ? node.args.toSorted((a, b) => a - b) : node.args;
    const detail = Object.values(node).filter((part) => typeof part !== 'object');
    const key =
      node.op === 'constant' ? `${node.value.num}/${node.value.den}` : `${detail.join(' ')} ${args.join(' ')}`;
    let index = this.known.get(key);
    if (index === undefined) this.known.set(key, (index = this.nodes.push(node) - 1));
    return index;
  }

  constant(value: Rational): number {
    return this.add({ op: 'constant', value, args: [] });
  }

  times(a: number, b: number): number {
    return this.add({ op: '*', args: [a, b] });
  }

  power(base: number, exponent: number): number {
    if (exponent === 1) return base;
    const half = exponent >> 1;
    return this.times(this.power(base, half), this.power(base, exponent - half));
  }

  /** The steps that `outputs` need, renumbered. */
  program(outputs: readonly number[]): Program {
    const needed = new Set(outputs);
    for (let i = this.nodes.length - 1; i >= 0; i--)
      if (needed.has(i)) this.nodes[i].args.forEach((arg) => needed.add(arg));
    const kept = [...needed].sort((a, b) => a - b);
    const renumbered = new Map(kept.map((old, index) => [old, index]));
    const at = (old: number): number => renumbered.get(old) ?? 0;
    const nodes = kept.map((old) => ({ ...this.nodes[old], args: this.nodes[old].args.map(at) }) as unknown as Node);
    return { nodes, outputs: outputs.map(at) };
  }
}

export const inputsOf = ({ nodes }: Program): Extract<Node, { op: 'input' }>[] =>
  nodes.filter((node) => node.op === 'input');

export const operationCount = ({ nodes }: Program): number => nodes.filter(({ args }) => args.length > 0).length;
