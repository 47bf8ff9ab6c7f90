import { toNumber } from '../../input/rational.js';
import type { Node, Program } from './graph.js';

/** How one language writes arithmetic. */
export interface Arithmetic {
  /** Takes a literal such as `2.0` or `1e-7`, which is never an integer. */
  number(literal: string): string;
  call(name: string, argument: string): string;
  readonly pi: string;
  readonly times: string;
  readonly over: string;
}

/** Code, with how tightly it binds: a sum or a negative 1, a product 2, an atom 3. */
type Code = readonly [text: string, binding: number];

/** A step that is used once is written in place, as long as the line stays this short. */
const WIDTH = 88;

export function literal(value: number): string {
  const text = String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** The program as assignments to `v1, v2, ...`, and the code for each output. */
export function statementsOf(
  { nodes, outputs }: Program,
  arithmetic: Arithmetic,
  input: (node: Extract<Node, { op: 'input' }>) => string,
): { assignments: [string, string][]; results: string[] } {
  const uses = nodes.map(() => 0);
  for (const arg of [...nodes.flatMap(({ args }) => args), ...outputs]) uses[arg]++;
  const assignments: [string, string][] = [];
  const code: Code[] = [];
  const assign = (i: number): void => {
    const name = `v${assignments.length + 1}`;
    assignments.push([name, code[i][0]]);
    code[i] = [name, 3];
  };
  const bound = (i: number, least: number): string => (code[i][1] < least ? `(${code[i][0]})` : code[i][0]);
  const unsigned = (i: number): string => bound(i, code[i][0].startsWith('-') ? 3 : 1);
  const write = (node: Node): Code => {
    const [a = 0, b = 0] = node.args;
    switch (node.op) {
      case 'input':
        return [input(node), 3];
      case 'pi':
        return [arithmetic.pi, 3];
      case 'constant':
        return [arithmetic.number(literal(toNumber(node.value))), node.value.num < 0n ? 1 : 3];
      case '+':
        return [`${bound(a, 1)} + ${unsigned(b)}`, 1];
      case '-':
        return [`${bound(a, 1)} - ${bound(b, 2)}`, 1];
      case '*': {
        const signed = nodes[a].op === 'constant' && code[a][1] === 1;
        return [(signed ? code[a][0] : bound(a, 2)) + arithmetic.times + bound(b, 2), signed ? 1 : 2];
      }
      case 'negate':
        return [`-${bound(a, 2)}`, 1];
      case 'reciprocal':
        return [arithmetic.number('1.0') + arithmetic.over + bound(a, 3), 1.5];
      case 'call':
        return [arithmetic.call(node.name, code[a][0]), 3];
      case 'tail':
        return [`tail(${node.first}, ${node.step}, ${code[a][0]})`, 3];
    }
  };
  nodes.forEach((node, i) => {
    for (const arg of node.args.toSorted((p, q) => code[q][0].length - code[p][0].length)) {
      if (write(node)[0].length > WIDTH && code[arg][0].length > 8) assign(arg);
    }
    code[i] = write(node);
    if (uses[i] > 1 && node.args.length > 0) assign(i);
  });
  return { assignments, results: outputs.map((output) => code[output][0]) };
}
