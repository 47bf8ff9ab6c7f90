/** Runs steps in arithmetic of any precision, where `interpret.ts` runs them in doubles. */
import type { FunctionName } from '../../input/functions.js';
import { abs } from '../../input/rational.js';
import type { Reals } from '../verify/reals.js';
import type { Input, Node, Tail } from './graph.js';

/** A finite double, exactly. */
export function fixedPoint(reals: Reals, x: number): bigint {
  if (Number.isInteger(x)) return BigInt(x) * reals.one;
  return fixedPoint(reals, x * 2 ** 32) >> 32n;
}

/** The ratio of a tail's coefficient `i` to the one before. */
export function tailRatio({ op, first, step }: Tail, i = 1): { num: bigint; den: bigint } {
  const last = BigInt(first + step * i);
  if (op === 'log_tail') return { num: last - BigInt(step), den: last };
  return { num: 1n, den: step === 1 ? last : last * (last - 1n) };
}

function summed(reals: Reals, tail: Tail, x: bigint): bigint {
  let sum = 0n;
  for (let [term, i] = [reals.one, 1]; abs(term) > 1n; i++) {
    const { num, den } = tailRatio(tail, i);
    sum += term;
    term = (reals.times(term, x) * num) / den;
  }
  return sum;
}

/** A logarithm or an arctangent with its first terms taken off one by one, for an `x` where the series is slow. */
function logTail(reals: Reals, tail: Tail, x: bigint): bigint {
  const { one } = reals;
  if (tail.first > 1) {
    const before = { ...tail, first: tail.first - tail.step };
    const { num, den } = tailRatio(before);
    return reals.over((logTail(reals, before, x) - one) * den, x * num);
  }
  if (tail.step === 1) return reals.over(-reals.call('log', one - x), x);
  const root = reals.call('sqrt', -x);
  return reals.over(reals.call('atan', root), root);
}

/** The value of any step, worked out when it is first asked for. The steps may grow meanwhile. */
export function exactValues(
  nodes: readonly Node[],
  reals: Reals,
  input: (node: Input) => bigint,
): (node: number) => bigint {
  const known = new Array<bigint | undefined>(nodes.length);
  const valueOf = (index: number): bigint => (known[index] ??= newValue(nodes[index]));
  const newValue = (node: Node): bigint => {
    switch (node.op) {
      case 'input':
        return input(node);
      case 'constant':
        return reals.of(node.value);
      case 'pi':
        return reals.pi;
      case 'sum':
        return node.args.reduce((sum, arg, i) => sum + node.weights[i] * valueOf(arg), 0n);
      case 'product':
        return reals.times(valueOf(node.args[0]), valueOf(node.args[1]));
      case 'reciprocal':
        return reals.over(reals.one, valueOf(node.args[0]));
      case 'call':
        return reals.call(node.name as FunctionName, valueOf(node.args[0]));
      case 'tail':
      case 'log_tail': {
        const x = valueOf(node.args[0]);
        return node.op === 'tail' || 16n * abs(x) < reals.one ? summed(reals, node, x) : logTail(reals, node, x);
      }
      case 'larger':
        return node.args.map((arg) => abs(valueOf(arg))).reduce((a, b) => (a > b ? a : b));
      case 'choice':
        return valueOf(node.args[valueOf(node.args[0]) < reals.one ? 1 : 2]);
    }
  };
  return valueOf;
}
