/** Looks along one name at a time for the places where a polynomial comes near zero, or passes it. */
import type { Generator } from '../algebra/generator.js';
import type { Poly } from '../algebra/poly.js';
import { namesOf, type Sample } from './sample.js';

/** A name is scanned for the zeros of a polynomial at these sizes, a quarter of a decade apart, with both signs. */
const SCAN = Array.from({ length: 97 }, (_, i) => 10 ** (i / 4 - 12));
/** Enough to narrow a quarter of a decade to where doubles no longer tell a minimum from its neighbours. */
const NARROWINGS = 50;
const DESCENT = {
  /** How often it goes through all the names, and the share of the value that each round must gain. */
  rounds: 20,
  gain: 0.01,
  /** A sine has dips without end, and they are all alike. */
  dips: 2,
};

/** The places of the minima of `f` that `isDip` picks from a scan: on each side of zero, the first `most` and the lowest. */
function minimaOf(
  f: (value: number) => number,
  isDip: (scan: readonly number[], i: number) => boolean,
  most = Infinity,
): number[] {
  const lowestBetween = (low: number, high: number): number => {
    for (let i = 0; i < NARROWINGS; i++) {
      const [left, right] = [(2 * low + high) / 3, (low + 2 * high) / 3];
      [low, high] = f(left) < f(right) ? [low, right] : [left, high];
    }
    return low;
  };
  return [1, -1].flatMap((sign) => {
    const scan = SCAN.map((size) => f(sign * size));
    const dips = [...scan.keys()].filter((i) => scan[i] <= scan[i + 1] && isDip(scan, i));
    const [lowest] = dips.toSorted((i, j) => scan[i] - scan[j]);
    return dips
      .filter((i, n) => n < most || i === lowest)
      .map((i) => lowestBetween(sign * SCAN[i - 1], sign * SCAN[i + 1]));
  });
}

/** The values of one name at which the terms of a polynomial come nearest to cancelling. */
export const dipsOf = (poly: Poly, name: Generator, sample: Sample): number[] =>
  minimaOf(
    (value) => sample.with(name, value).residue(poly),
    (scan, i) => scan[i] < 0.5 && scan[i] < 0.999 * scan[i - 1],
  );

/** The same point with the shortest decimals that `isGood` allows. */
function shortened(sample: Sample, names: readonly Generator[], isGood: (sample: Sample) => boolean): Sample {
  return names.reduce((point, name) => {
    for (let digits = 1; digits < 17; digits++) {
      const short = point.with(name, Number(point.of(name).toPrecision(digits)));
      if (isGood(short)) return short;
    }
    return point;
  }, sample);
}

/** Goes downhill from `start` to a point at which the polynomial has the other sign, if it finds one. */
export function otherSignOf(poly: Poly, start: Sample, isInside: (sample: Sample) => boolean): Sample | undefined {
  const names = namesOf([poly]);
  const sign = Math.sign(start.value(poly));
  const height = (sample: Sample): number => sign * sample.value(poly);
  let best = start;
  for (let round = 0; round < DESCENT.rounds; round++) {
    const before = height(best);
    for (const name of names) {
      const from = best.with(name, best.of(name));
      const along = (value: number): number => {
        from.set(name, value);
        return height(from);
      };
      // A dip that rounding could have made is none.
      for (const value of minimaOf(
        along,
        (scan, i) => scan[i - 1] - scan[i] > 1e-9 * Math.abs(scan[i]),
        DESCENT.dips,
      )) {
        const moved = from.with(name, value);
        if (height(moved) < height(best) && isInside(moved)) best = moved;
      }
      const lowest = height(best);
      if (lowest < 0) return shortened(best, names, (sample) => height(sample) < lowest / 2 && isInside(sample));
    }
    if (names.length === 1 || !(height(best) < (1 - DESCENT.gain) * before)) break;
  }
  return undefined;
}
