/** How much rounding has changed a program's outputs at one point. */
import { abs } from '../../input/rational.js';
import { NoValue, Reals } from '../verify/reals.js';
import { exactValues, fixedPoint } from './exact-values.js';
import { inputsOf, type Program } from './graph.js';

/** Enough for terms that cancel to the tenth power of a constant of 1e-20. */
const DIGITS = 400;

/** The relative error of each value `found` for the inputs `x`. None, where the program has no finite value. */
export function roundingErrors(program: Program, x: readonly number[], found: readonly number[]): number[] {
  if (![...x, ...found].every(Number.isFinite)) return [];
  const [reals, inputs] = [new Reals(DIGITS), inputsOf(program)];
  const valueOf = exactValues(program.nodes, reals, (input) => fixedPoint(reals, x[inputs.indexOf(input)]));
  try {
    return program.outputs.map(valueOf).map((exact, i) => {
      const error = abs(fixedPoint(reals, found[i]) - exact);
      return error === 0n ? 0 : 10 ** (reals.magnitude(error) - reals.magnitude(exact));
    });
  } catch (error) {
    if (error instanceof NoValue) return [];
    throw error;
  }
}
