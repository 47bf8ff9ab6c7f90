/** Kernels made on demand are interpreted, so that no text is ever run as code. */
import type { FunctionName } from '../../input/functions.js';
import { InputError } from '../../input/input-error.js';
import { toNumber } from '../../input/rational.js';
import { derive, type Derivation } from '../derive/derivation.js';
import type { Geometry } from '../derive/geometry.js';
import type { Depth, Kernel } from '../../kernel/kernel.js';
import { logTail, tail, VALUES } from '../../kernel/special-functions.js';
import { inputsOf, type Program } from './graph.js';
import { planKernel, runsOf } from './kernel-plan.js';
import { roundingErrors } from './rounding.js';

/** The program as a function of its inputs, in the order of `inputsOf`. */
export function interpret({ nodes, outputs }: Program): (x: readonly number[]) => number[] {
  const values = Float64Array.from(nodes, (node) => (node.op === 'constant' ? toNumber(node.value) : Math.PI));
  const [first, second] = [0, 1].map((i) => Int32Array.from(nodes, ({ args }) => args[i] ?? 0));
  const weights = nodes.map((node) => (node.op === 'sum' ? node.weights.map(Number) : []));
  const sum = (args: readonly number[], by: readonly number[]): number => {
    let total = 0;
    for (let j = 0; j < args.length; j++) total += by[j] * values[args[j]];
    return total;
  };
  return (x) => {
    for (let i = 0, input = 0; i < nodes.length; i++) {
      const node = nodes[i];
      const a = values[first[i]];
      if (node.op === 'product') values[i] = a * values[second[i]];
      else if (node.op === 'sum') values[i] = sum(node.args, weights[i]);
      else if (node.op === 'input') values[i] = x[input++];
      else if (node.op === 'reciprocal') values[i] = 1 / a;
      else if (node.op === 'call') values[i] = VALUES[node.name as FunctionName](node.name === 'log' ? Math.abs(a) : a);
      else if (node.op === 'tail') values[i] = tail(node.first, node.step, a);
      else if (node.op === 'log_tail') values[i] = logTail(node.first, node.step, a);
      else if (node.op === 'larger') values[i] = Math.max(Math.abs(a), Math.abs(values[second[i]]));
      else if (node.op === 'choice') values[i] = values[node.args[a < 1 ? 1 : 2]];
    }
    return outputs.map((output) => values[output]);
  };
}

/** Two more orders are left out if `P`, growing as it last did, would pass this many terms. They would take minutes. */
const MOST_TERMS = 100_000;

/** Without the first correction, nothing tells the error of circuit theory. */
const LEAST_ORDER = 2;

/** The derivation through `least`, and on towards `most` while its integrals close and it stays small. */
function affordable(geometry: Geometry, least: number, most: number): Derivation {
  const derivation = derive(geometry, { order: least, gauge: 'mean' });
  const series = geometry.mode > 0 ? derivation.general.Q : derivation.general.P;
  const even = least - (least % 2);
  const [before, now] = [Math.max(0, even - 2), even].map((n) => Math.max(1, series.at(n).size));
  if (least >= most || (now * now) / before > MOST_TERMS) return derivation;
  try {
    return affordable(geometry, Math.min(even + 2, most), most);
  } catch (error) {
    if (error instanceof InputError) return derivation;
    throw error;
  }
}

/** Circuit theory's coefficients may be off by this share, a hundredth of the default tolerance. */
const WORST_ROUNDING = 1e-6;

/**
 * The evaluator notices noise that varies along a line, but not what a formula of constants alone has lost. So the
 * first call is held against exact values, in the outputs `watched`, which are never zero.
 */
function guarded(program: Program, watched: readonly number[], { name }: Geometry): ReturnType<typeof interpret> {
  const run = interpret(program);
  let isChecked = false;
  return (x) => {
    const found = run(x);
    if (!isChecked && roundingErrors(program, x, found).some((e, i) => watched.includes(i) && e > WORST_ROUNDING))
      throw new InputError(`the kernel of ${name} has lost its digits at these values, where its terms nearly cancel`);
    isChecked = true;
    return found;
  };
}

/** A kernel as deep as `wanted` if that is within reach, and never shallower than `needed`. */
export function kernelOnDemand(
  geometry: Geometry,
  wanted: Depth,
  onOrder?: (n: number) => void,
  needed: Depth = wanted,
): Kernel {
  const derivation = affordable(geometry, Math.max(needed.line, Math.min(LEAST_ORDER, wanted.line)), wanted.line);
  const { order } = derivation;
  const depth = { line: order, shapes: Math.max(needed.shapes, wanted.shapes - (wanted.line - order)) };
  return planKernel(derivation, depth, ({ program, lengths }, name) => {
    if (name.startsWith('line')) onOrder?.(Number(name.slice('line'.length)));
    // The leading M comes first, and K ends with its coefficient of T.
    const run = name === 'line0' ? guarded(program, [0, lengths[0] + lengths[1] - 1], geometry) : interpret(program);
    return {
      inputs: inputsOf(program).map(({ name, derivative }) => [name, derivative] as const),
      run: (x: readonly number[]) => runsOf(run(x), lengths),
    };
  });
}
