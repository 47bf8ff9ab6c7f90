/** To what power of a small variable a step vanishes. Identities hide this from the algebra, so it is measured. */
import { NoValue, Reals } from '../verify/reals.js';
import { seededValue } from '../verify/point.js';
import { exactValues } from './exact-values.js';
import { remembered, type Graph } from './graph.js';

/** The variable takes the values `2^-40` and `2^-56`. The next term of a series then shows only if it is 2^40 times larger. */
const PROBES = [40n, 56n];

/** Enough to resolve the 60th power at the smaller probe. Any higher one is underestimated, which only costs digits. */
const DIGITS = 1100;

/** A value this far below 1 at the larger probe is rounding: the step is zero everywhere. */
const NOISE = -0.9 * DIGITS;

/** The other inputs are drawn this many times, in search of a point where every root is real. */
const DRAWS = 8;

/** An input, and the value that it nears. Both are steps. */
export interface Limit {
  readonly variable: number;
  readonly origin: number;
}

/** The power for any step; `Infinity` for one that is zero. Throws `NoValue` for a step that has none near the limit. */
export function measuredValuations(graph: Graph, { variable, origin }: Limit): (node: number) => number {
  const reals = new Reals(DIGITS);
  const probesOf = remembered((draw) =>
    PROBES.map((bits) => {
      const valueOf: (node: number) => bigint = exactValues(graph.nodes, reals, (input) => {
        if (input === graph.nodes[variable]) return valueOf(origin) + (reals.one >> bits);
        const size = seededValue(reals, draw, `${input.name}${input.derivative}`);
        return draw % 2 === 0 ? size : reals.power(size, -2);
      });
      return valueOf;
    }),
  );
  let draw = 0;
  const measure = (node: number): number => {
    try {
      const [larger, smaller] = probesOf(draw).map((valueOf) => Math.max(reals.magnitude(valueOf(node)), -DIGITS));
      return larger < NOISE
        ? Infinity
        : Math.round((larger - smaller) / (Number(PROBES[1] - PROBES[0]) * Math.log10(2)));
    } catch (error) {
      if (!(error instanceof NoValue) || draw + 1 === DRAWS) throw error;
      draw++;
      return measure(node);
    }
  };
  return measure;
}
