import { toNumber } from '../../input/rational.js';
import { atom, Writer, type Arithmetic, type Code } from './code.js';
import type { Input, Node, Program } from './graph.js';

/** A step that is used once is written in place, as long as the line stays about this short. */
const WIDTH = 88;

export type Assignment = readonly [variable: string, value: string, isComplex: boolean];

export interface Statements {
  /** To `v1, v2, ...` */
  readonly assignments: Assignment[];
  /** The code for each output. */
  readonly results: string[];
  readonly called: ReadonlySet<string>;
}

/** If `isComplex` is given, it picks the complex inputs, and every result is complex. */
export function statementsOf(
  { nodes, outputs }: Program,
  arithmetic: Arithmetic,
  input: (node: Input) => string,
  isComplex?: (node: Input) => boolean,
): Statements {
  const writer = new Writer(arithmetic);
  const uses = new Int32Array(nodes.length);
  for (const args of [...nodes.map((node) => node.args), outputs]) for (const arg of args) uses[arg]++;
  const assignments: Assignment[] = [];
  const code: Code[] = [];
  const assigned = (value: Code): Code => {
    assignments.push([`v${assignments.length + 1}`, value.text, value.isComplex]);
    return atom(`v${assignments.length}`, value.isComplex);
  };
  /** The operands, of which the longest are assigned to variables until all fit on one line. */
  const fitted = (operands: Code[]): Code[] => {
    const lengths = operands.map(({ text }) => text.length);
    if (lengths.reduce((a, b) => a + b, 0) <= WIDTH) return operands;
    const longest = lengths.indexOf(Math.max(...lengths));
    return fitted(operands.with(longest, assigned(operands[longest])));
  };

  const sum = (weights: readonly bigint[], args: readonly number[]): Code => {
    let total: Code | undefined;
    args.forEach((arg, i) => {
      const node = nodes[arg];
      const by = Number(weights[i]) * (node.op === 'constant' ? toNumber(node.value) : 1);
      const size = node.op === 'constant' ? writer.number(Math.abs(by)) : writer.scaled(Math.abs(by), code[arg]);
      if (!total) return void (total = by < 0 ? writer.negated(size) : size);
      const [left, right] = fitted([total, size]);
      total = by < 0 ? writer.minus(left, right) : writer.plus(left, right);
    });
    return total ?? writer.number(0);
  };
  const write = (node: Node): Code => {
    if (node.op === 'sum') return sum(node.weights, node.args);
    const [a, b, c] = fitted(node.args.map((arg) => code[arg]));
    switch (node.op) {
      case 'input':
        return atom(input(node), isComplex?.(node));
      case 'pi':
        return atom(arithmetic.pi);
      case 'constant':
        return writer.number(toNumber(node.value));
      case 'product': {
        const first = nodes[node.args[0]];
        return first.op === 'constant' ? writer.scaled(toNumber(first.value), b) : writer.times(a, b);
      }
      case 'reciprocal':
        return writer.over(writer.number(1), a);
      case 'call':
        // The rules split the logarithm of a product whatever the signs, so it is that of the absolute value.
        return writer.call(node.name, [node.name === 'log' && !a.isComplex ? writer.call('abs', [a]) : a]);
      case 'tail':
      case 'log_tail':
        return writer.call(node.op, [atom(String(node.first)), atom(String(node.step)), a]);
      case 'larger':
        return writer.call(
          'max',
          [a, b].map((each, i) => (nodes[node.args[i]].op === 'larger' ? each : writer.call('abs', [each]))),
        );
      case 'choice':
        return writer.choice(a, b, c);
    }
  };
  nodes.forEach((node, i) => {
    const value = write(node);
    code[i] = uses[i] > 1 && node.args.length > 0 ? assigned(value) : value;
  });
  const results = outputs.map((output) => (isComplex ? writer.complex(code[output]) : code[output]).text);
  return { assignments, results, called: writer.called };
}
