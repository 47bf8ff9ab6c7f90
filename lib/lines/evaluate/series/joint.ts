/** Corners, jumps in curvature and steps in permittivity, from the kernel's own field shapes on the two sides. */
import { largest } from '../../numeric/arrays.js';
import type { Kernel } from '../../../kernel/kernel.js';
import { chained, IDENTITY, real, unimodular, type Matrix } from '../two-port.js';
import { modeRule, modesOf } from '../../numeric/modes.js';
import { atT, fluxFactor, lineCoefficients, shapesAt, valuesAt, type Station } from '../../part/station.js';

/** A polynomial in `T`. */
type InT = readonly number[];

/** One side of a joint. `shapes[level][node]` holds `alpha, beta, phi, chi`. */
interface Side {
  readonly gap: number;
  readonly shapes: readonly (readonly (readonly InT[])[])[];
  readonly M: readonly InT[];
  /** `across, along, mass` at each node. */
  readonly weights: readonly (readonly number[])[];
}

function sideOf(kernel: Kernel, orders: readonly number[], station: Station, fractions: readonly number[]): Side {
  const [lower, upper] = valuesAt(kernel, kernel.walls, station);
  const nodes = fractions.map((fraction) => lower + fraction * (upper - lower));
  const byNode = nodes.map((s) => shapesAt(kernel, orders, station, s));
  const sign = Math.sign(byNode[0][0][3][0]);
  return {
    gap: upper - lower,
    shapes: orders.map((_, level) =>
      byNode.map((sums) => sums[level].slice(0, 4).map((f, i) => (i < 2 ? f : f.map((c) => sign * c)))),
    ),
    M: lineCoefficients(kernel, orders, station).map(([M]) => M),
    weights: nodes.map((s) =>
      valuesAt(kernel, kernel.weights, station, s).map(
        (w, i) => sign * w * (i < 2 ? fluxFactor(kernel, station) : 1 / station.width),
      ),
    ),
  };
}

/** The sum over the nodes of `weight * f * g`. */
function integrate(
  weights: readonly number[],
  f: (node: number) => InT,
  g: (node: number) => InT = () => [1],
): number[] {
  const sum: number[] = [];
  for (let node = 0; node < weights.length; node++) {
    const a = f(node);
    const b = g(node);
    while (sum.length < a.length + b.length - 1) sum.push(0);
    for (let i = 0; i < a.length; i++) for (let j = 0; j < b.length; j++) sum[i + j] += weights[node] * a[i] * b[j];
  }
  return sum;
}

/** Shapes that differ by less than this are the same but for rounding. */
const SMOOTH = 1e-11;
/** Shapes are compared as if a radian of the wave were no longer than this many gaps, so that they differ at 0 Hz too. */
const LONGEST_WAVE = 10;
/** A mode that is no longer cut off keeps this share of its eigenvalue, as if just below cutoff; the sweep warns of it. */
const HELD_BELOW_CUTOFF = 1 / 20;

/** How far apart the two sides' shapes are at wavenumber `k`, as a pure number. */
function mismatch(left: Side, right: Side, k: number): number {
  const level = left.shapes.length - 1;
  const reach = Math.max(k, 1 / (LONGEST_WAVE * left.gap));
  const scaled = (side: Side, node: number): number[] => {
    const [alpha, beta, phi, chi] = side.shapes[level][node].map((f) => atT(f, -reach * reach));
    const flux = side.weights[node][1];
    return [alpha, beta * reach, phi / flux / reach, chi / flux];
  };
  return largest(
    left.weights.flatMap((_, node) => scaled(left, node).map((value, i) => Math.abs(value - scaled(right, node)[i]))),
  );
}

export interface Joint {
  transfer(level: number, k: number): Matrix;
  /** The size of the evanescent modes' effect, on which the error that is left depends. */
  strength(k: number): number;
  /** The jump in the shapes, which is about the jump in slope. */
  readonly abruptness: number;
}

/** Nothing, if the field passes smoothly at every wavenumber up to `highest`. */
export function jointBetween(
  kernel: Kernel,
  levels: readonly number[],
  stations: readonly Station[],
  highest: number,
): Joint | undefined {
  const orders = levels.map((order) => Math.min(order, kernel.shapes.length - 1));
  const probes = stations.map((station) => sideOf(kernel, orders, station, [0, 0.4, 1]));
  if (mismatch(probes[0], probes[1], highest) <= SMOOTH) return undefined;

  const rule = modeRule();
  const [left, right] = stations.map((station) => sideOf(kernel, orders, station, rule.nodes));
  const ds = rule.weights.map((weight) => (weight * (left.gap + right.gap)) / 2);
  const column = (side: Side, i: number): number[] => side.weights.map((weights) => weights[i]);
  const total = (values: readonly number[]): number => values.reduce((sum, value, node) => sum + value * ds[node], 0);
  const along = column(right, 1);
  const modes = modesOf(right.gap, column(right, 0), along).slice(1);
  const [leftPermittivity, rightPermittivity] = [left, right].map(
    (side) => total(column(side, 2)) / total(column(side, 1)),
  );
  const contrast = total(column(left, 1)) / total(along);

  const byLevel = orders.map((_, level) => {
    const [L, R] = [left, right].map((side) => [0, 1, 2, 3].map((i) => (node: number) => side.shapes[level][node][i]));
    // products[r][l] holds the two halves of the integral of h_R F_L - F_R h_L, for the unit states r and l.
    const products = [0, 1].map((r) =>
      [0, 1].map((l) => [integrate(ds, R[r], L[2 + l]), integrate(ds, R[2 + r], L[l])]),
    );
    const components = modes.map(({ shape }) => {
      const forF = ds.map((weight, node) => weight * shape[node]);
      const forH = forF.map((weight, node) => weight * along[node]);
      return [L, R].map((side) => side.map((f, i) => integrate(i < 2 ? forH : forF, f)));
    });
    return { products, components };
  });

  /** `G_II, G_IV, G_VV`. Each mode has the admittance `gamma/eps` on either side; with equal sides this is the usual sum. */
  const evanescent = (level: number, T: number, perL: number, perR: number): [number, number, number] => {
    let II = 0,
      IV = 0,
      VV = 0;
    for (let n = 0; n < modes.length; n++) {
      const { eigenvalue } = modes[n];
      const L = byLevel[level].components[n][0];
      const R = byLevel[level].components[n][1];
      const YL = contrast * Math.sqrt(Math.max(eigenvalue + leftPermittivity * T, eigenvalue * HELD_BELOW_CUTOFF));
      const YR = Math.sqrt(Math.max(eigenvalue + rightPermittivity * T, eigenvalue * HELD_BELOW_CUTOFF));
      const hI = atT(R[0], T) - atT(L[0], T);
      const hV = atT(R[1], T) * perR - atT(L[1], T) * perL;
      const FI = atT(R[2], T) - atT(L[2], T);
      const FV = atT(R[3], T) * perR - atT(L[3], T) * perL;
      const skew = (YL - YR) / 2;
      II += (FI * FI - YL * YR * hI * hI - 2 * skew * hI * FI) / (YL + YR);
      IV += (FI * FV - YL * YR * hI * hV - skew * (hI * FV + FI * hV)) / (YL + YR);
      VV += (FV * FV - YL * YR * hV * hV - 2 * skew * hV * FV) / (YL + YR);
    }
    return [II, IV, VV];
  };

  // alpha is 1 at T = 0 and so holds no higher mode, but rounding leaves a trace that 1/k would magnify.
  const traces = levels.map((_, level) => evanescent(level, 0, 0, 0)[0]);

  const transfer = (level: number, k: number): Matrix => {
    if (k === 0 || levels[level] === 0) return IDENTITY;
    const T = -k * k;
    const [perL, perR] = [1 / atT(left.M[level], T), 1 / atT(right.M[level], T)];
    const { products } = byLevel[level];
    const product = (r: number, l: number): number => atT(products[r][l][0], T) - atT(products[r][l][1], T);
    const projection = real([
      -product(1, 0) * perR,
      -product(1, 1) * perR * perL * k,
      product(0, 0) / k,
      product(0, 1) * perL,
    ]);
    const [II, IV, VV] = evanescent(level, T, perL, perR);
    return unimodular(chained(projection, real([1 + IV, VV * k, -(II - traces[level]) / k, 1 - IV])));
  };
  const first = Math.max(
    0,
    levels.findIndex((order) => order >= 2),
  );
  const impedance = Math.sqrt(total(along) * total(column(right, 2)));
  return {
    transfer,
    abruptness: mismatch(left, right, 0),
    strength: (k) => {
      const [II, , VV] = evanescent(first, -k * k, 1 / total(column(left, 1)), 1 / total(along));
      return k === 0 ? 0 : Math.abs(VV) * k * impedance + Math.abs(II) / (k * impedance);
    },
  };
}
