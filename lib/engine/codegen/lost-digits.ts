/** Runs a kernel in doubles beside the results themselves in high precision, and finds where the two part. */
import { abs } from '../../input/rational.js';
import type { Derivation } from '../derive/derivation.js';
import { NoValue, Reals } from '../verify/reals.js';
import { plainProgram } from './compiler.js';
import { exactValues, fixedPoint } from './exact-values.js';
import { inputsOf, remembered } from './graph.js';
import { inLayers, type Offer } from './interface.js';
import { interpret } from './interpret.js';
import { TrialPoints, type Extreme, type Values } from './trial-points.js';

/** Half of a double's digits. A result with fewer right ones is reported. */
export const ENOUGH_DIGITS = 8;

/** An extreme is tried from this many ordinary points. */
const STARTS = 2;

/**
 * The precision of the exact values, for each order and each decade by which a size is extreme. Terms cancel to about the
 * third power of it, and as many digits again go in the divisors. The lower precisions are tried first, since agreement needs no more.
 */
const DIGITS_PER_DECADE = [0.5, 2, 6];
const SPARE_DIGITS = 40;

/** The gap in which each small quantity is tried again. */
const THIN = 1e-3;

export interface Loss {
  /** Where it starts, in words. */
  readonly where: string;
  readonly outputs: readonly string[];
  /** The fewest right digits that were seen. */
  readonly digits: number;
}

export interface Accuracy {
  readonly points: number;
  readonly losses: readonly Loss[];
}

/** The outputs that have too few right digits at a point, each with that number. */
type Shortfall = (readonly [output: string, digits: number])[];

/** The right digits in each output of one function. */
type Measure = (point: Values, reals: Reals) => Shortfall;

function digitsOf({ polys, outputs, program }: Offer): Measure {
  const plain = inLayers(plainProgram(polys), outputs.length);
  const [run, inputs] = [interpret(program), inputsOf(program)];
  return (point, reals) => {
    const found = run(inputs.map(({ name, derivative }) => point(name, derivative)));
    const valueOf = exactValues(plain.nodes, reals, ({ name, derivative }) =>
      fixedPoint(reals, point(name, derivative)),
    );
    return plain.outputs.map((output, i) => {
      const exact = valueOf(output);
      if (!Number.isFinite(found[i])) return [outputs[i], 0];
      const error = abs(fixedPoint(reals, found[i]) - exact);
      return [
        outputs[i],
        error === 0n ? Infinity : Math.max(0, Math.floor(reals.magnitude(exact) - reals.magnitude(error))),
      ];
    });
  };
}

/** Nothing, where the results have no value. */
function shortfallAt(measures: readonly Measure[], point: Values, reals: Reals): Shortfall | undefined {
  try {
    return measures.flatMap((measure) => measure(point, reals)).filter(([, right]) => right < ENOUGH_DIGITS);
  } catch (error) {
    if (error instanceof NoValue) return undefined;
    throw error;
  }
}

function lossOf(where: string, found: Shortfall): Loss[] {
  const outputs = [...new Set(found.map(([name]) => name))];
  return found.length === 0 ? [] : [{ where, outputs, digits: Math.min(...found.map(([, digits]) => digits)) }];
}

function placeOf({ text, isGap }: Extreme, size: number): string {
  const name = isGap ? `the gap ${text}` : text;
  if (Math.abs(size) > 1) return `${name} is about ${size} or beyond`;
  return `${name} is within about ${size < 0.1 ? size.toExponential() : size} of zero`;
}

export function accuracyOf(derivation: Derivation, offers: readonly Offer[]): Accuracy {
  const trial = new TrialPoints(
    derivation,
    offers.flatMap(({ polys }) => polys),
  );
  const measures = offers.map(digitsOf);
  let points = 0;
  const shortfall = (point: Values | undefined, sizes: readonly number[]): Shortfall => {
    if (!point) return [];
    const decades = sizes.reduce((all, size) => all + (Math.abs(size) > 1 ? Math.abs(size) : -Math.log10(size)), 1);
    let found: Shortfall | undefined;
    for (const digits of DIGITS_PER_DECADE) {
      found = shortfallAt(measures, point, new Reals(SPARE_DIGITS + digits * (derivation.order + 2) * decades));
      if (found?.length === 0) break;
    }
    if (found) points++;
    return found ?? [];
  };

  /** A loss shows at the last size, or at the first, where the two forms of the code meet. Only then are all tried. */
  const along = (starts: readonly (Values | undefined)[], extreme: Extreme, others: readonly number[] = []): Loss[] => {
    const { sizes } = extreme;
    const at = remembered((i: number) => {
      const start = starts[i % starts.length];
      return shortfall(start && trial.at(start, extreme, sizes[i]), [...others, sizes[i]]);
    });
    if (at(sizes.length - 1).length + at(0).length === 0) return [];
    const found = sizes.map((_, i) => at(i));
    return lossOf(placeOf(extreme, sizes[found.findIndex(({ length }) => length > 0)]), found.flat());
  };

  const starts = trial.ordinary(STARTS);
  const everywhere = lossOf(
    'all values are ordinary',
    starts.flatMap((start) => shortfall(start, [])),
  );
  if (everywhere.length > 0 && everywhere[0].digits === 0) return { points, losses: everywhere };
  const [gap, ...extremes] = trial.extremes();
  const evenlyThin = along(starts, gap);
  const ofGap = evenlyThin.length > 0 ? evenlyThin : along(starts, { ...gap, withSlopes: false });
  const thinStarts = ofGap.length > 0 ? [] : starts.map((start) => trial.at(start, gap, THIN));
  const losses = extremes.flatMap((extreme) => {
    const alone = along(starts, extreme);
    if (alone.length > 0 || extreme.sizes[0] > 1 || extreme.sizes[0] < 0) return alone;
    return along(thinStarts, extreme, [THIN]).map((loss) => ({ ...loss, where: `${loss.where} in a thin gap` }));
  });
  return { points, losses: [...everywhere, ...ofGap, ...losses] };
}
