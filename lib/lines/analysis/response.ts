/** S-parameters at every level, the error of each, and the choice among them. */
import { largest, range, smallest, spaced } from '../numeric/arrays.js';
import { distance, scattering, unimodular, type Matrix, type Scattering } from '../evaluate/two-port.js';
import type { Network } from '../evaluate/series/network.js';
import { Chebyshev } from '../numeric/chebyshev.js';
import { valuesAt } from '../part/station.js';

/** What the steps and the fits along the line may leave. */
const NUMERICAL = 1e-9;

/** What a joint leaves, over its strength times its abruptness. Fitted to the full-wave cases with corners. */
const JOINT_RESIDUE = 1.5;

/** For many frequencies it is cheaper to interpolate the matrix, which is smooth in `k`, than to integrate at each. */
function transfers(network: Network, ks: readonly number[]): (k: number) => Matrix[] {
  const direct = (k: number): Matrix[] => network.levels.map((_, level) => network.transfer(level, k));
  const [low, high] = [smallest(ks), largest(ks)];
  const count = Math.ceil(((high - low) * network.electricalLength) / 3.5);
  if (ks.length < 40 * count || high === low || !direct(high).flat().every(Number.isFinite)) return direct;
  const impedance = network.impedance(0, 0, 0);
  const scales = [1, 1 / impedance, impedance, 1];
  const panels = Chebyshev.fit(
    (k) => direct(k).flat(),
    spaced(low, high, count + 1),
    (values) => values.map((value, i) => 1e-11 * (scales[i % 4] + Math.abs(value))),
  );
  return (k) => {
    if (k === 0) return direct(k);
    const values = panels.at(k);
    return network.levels.map((_, i) =>
      unimodular([values[4 * i], values[4 * i + 1], values[4 * i + 2], values[4 * i + 3]]),
    );
  };
}

const gapsOf = ({ description: { kernel, pieces } }: Network): number[] =>
  pieces.flatMap(({ breaks, station }) =>
    spaced(breaks[0], breaks[breaks.length - 1], 5).map((u) => {
      const [lower, upper] = valuesAt(kernel, kernel.walls, station(u));
      return upper - lower;
    }),
  );

/** The part of the error that no order removes. */
function errorFloor(network: Network, gaps: readonly number[]): (k: number) => number {
  const { line, misfit } = network.description;
  // A bend reflects about (curvature * gap)^2/12, and is seldom tighter than a third.
  const table = largest(gaps.map((gap) => (0.5 * line.scatter) / gap + (line.curvatureScatter * gap) / 18));
  const joints = network.joints.flatMap((joint) => joint ?? []);
  return (k) => {
    let squares = 0;
    for (const joint of joints) squares += (JOINT_RESIDUE * joint.strength(k) * joint.abruptness) ** 2;
    return NUMERICAL + table + k * misfit + Math.sqrt(squares);
  };
}

/**
 * The error of an order is judged by the change that the next even order makes. The highest has no next one, so the
 * last change is carried on at the rate at which the changes were falling. Where the next order breaks down, the last
 * change stands in, and at order 0 `crude`.
 */
function errorsOf(
  levels: readonly number[],
  results: readonly Scattering[],
  leastRate: number,
  crude: number,
): number[] {
  const at = (order: number): Scattering => results[levels.findLastIndex((level) => level <= order)];
  const top = levels[levels.length - 1];
  return levels.map((order, i) => {
    const last = order < 2 ? crude : distance(results[i], at(order - 2));
    if (order + 2 <= top) {
      const next = distance(results[i], at(order + 2));
      return Number.isNaN(next) ? last : next;
    }
    const rate = order < 4 ? 1 : last / distance(at(order - 2), at(order - 4));
    return last * Math.min(Math.max(2.5 * rate || 0, leastRate), 1);
  });
}

export interface Response {
  /** The level in use. */
  readonly level: number;
  /** By frequency, at that level. */
  readonly results: readonly Scattering[];
  readonly errors: readonly number[];
  /** By frequency, then level. NaN marks an order that has broken down. */
  readonly all: readonly (readonly Scattering[])[];
  /** The frequencies, by index, at which a lower order had to stand in. */
  readonly fallbacks: readonly number[];
}

/** `references` are in ohms. `weight` says how much each frequency counts when the order is chosen. */
export function responseOf(
  network: Network,
  ks: readonly number[],
  order: number | undefined,
  references = network.z0,
  weight: (k: number) => number = () => 1,
): Response {
  const { levels, z0 } = network;
  const transfer = transfers(network, ks);
  const all = ks.map((k) =>
    transfer(k).map((matrix, level) =>
      scattering(
        matrix,
        (network.impedance(0, level, k) * references[0]) / z0[0],
        (network.impedance(1, level, k) * references[1]) / z0[1],
      ),
    ),
  );
  // The shapes at a joint stop at order 4, so the orders above it gain less.
  const leastRate = network.joints.some((joint) => joint && joint.abruptness > 1e-5) ? 0.3 : 0.045;
  // An abrupt step reflects about k times the gap.
  const gaps = gapsOf(network);
  const widest = largest(gaps);
  // No S-parameter of a passive line can be further off than 2.
  const errors = all.map((results, i) =>
    errorsOf(levels, results, leastRate, ks[i] * widest).map((error) => (error < 2 ? error : 2)),
  );
  const worst = (level: number): number => largest(errors.map((row, i) => row[level] * weight(ks[i])));
  let level = levels.findLastIndex((each) => each <= (order ?? 0));
  const isBetter = (next: number): boolean => worst(next) < worst(level) && worst(level) > NUMERICAL / 1000;
  for (let next = 1; order === undefined && next < levels.length; next++) {
    if (isBetter(next)) level = next;
    else if (levels[next] >= levels[level] + 2) break;
  }
  const usable = all.map((results) =>
    results.findLastIndex((each, i) => i <= level && Number.isFinite(each.s21[0] + each.s11[0])),
  );
  const floor = errorFloor(network, gaps);
  return {
    level,
    all,
    results: all.map((results, i) => results[Math.max(0, usable[i])]),
    errors: errors.map((row, i) => Math.min(2, row[Math.max(0, usable[i])] + (floor(ks[i]) || 0))),
    fallbacks: range(ks.length).filter((i) => usable[i] < level),
  };
}
