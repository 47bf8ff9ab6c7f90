/** Corners, jumps in curvature and steps in permittivity, from the kernel's own field shapes on the two sides. */
import type { Kernel } from '../../../kernel/kernel.js';
import { largest, range, zeros } from '../../numeric/arrays.js';
import { modeRule, modesOf, type Mode } from '../../numeric/modes.js';
import { atT, fluxFactor, lineCoefficients, shapesAt, valuesAt, type Station } from '../../part/station.js';
import { chained, IDENTITY, real, unimodular, type Matrix } from '../two-port.js';

/** A polynomial in `T`. */
type InT = readonly number[];
/** One of `alpha, beta, phi, chi` across the section: by power of `T`, and then by node. */
type Shape = readonly (readonly number[])[];

/** One side of a joint. */
interface Side {
  readonly gap: number;
  /** The four shapes of each order. */
  readonly shapes: readonly (readonly Shape[])[];
  readonly M: readonly InT[];
  /** `across, along, mass`, each by node. */
  readonly weights: readonly (readonly number[])[];
}

function sideOf(kernel: Kernel, orders: readonly number[], station: Station, fractions: readonly number[]): Side {
  const [lower, upper] = valuesAt(kernel, kernel.walls, station);
  const nodes = fractions.map((fraction) => lower + fraction * (upper - lower));
  const byNode = nodes.map((s) => shapesAt(kernel, orders, station, s));
  const weights = nodes.map((s) => valuesAt(kernel, kernel.weights, station, s));
  const sign = Math.sign(byNode[0][0][3][0]);
  const shape = (level: number, i: number): Shape =>
    byNode[0][level][i].map((_, power) => byNode.map((sums) => (i < 2 ? 1 : sign) * sums[level][i][power]));
  const flux = fluxFactor(kernel, station);
  return {
    gap: upper - lower,
    shapes: orders.map((_, level) => range(4).map((i) => shape(level, i))),
    M: lineCoefficients(kernel, orders, station).map(([M]) => M),
    weights: [flux, flux, 1 / station.width].map((factor, i) => weights.map((row) => sign * factor * row[i])),
  };
}

function dot(f: readonly number[], g: readonly number[]): number {
  let sum = 0;
  for (let node = 0; node < f.length; node++) sum += f[node] * g[node];
  return sum;
}

const weighted = (f: readonly number[], weights: readonly number[]): number[] =>
  f.map((value, i) => value * weights[i]);

/** Shapes that differ by less than this are the same but for rounding. */
const SMOOTH = 1e-11;
/** Shapes are compared as if a radian of the wave were no longer than this many gaps, so that they differ at 0 Hz too. */
const LONGEST_WAVE = 10;
/** A mode that is no longer cut off keeps this share of its eigenvalue, as if just below cutoff; the sweep warns of it. */
const HELD_BELOW_CUTOFF = 1 / 20;

/** How far apart the two sides' shapes are at wavenumber `k`, as a pure number. */
function mismatch([left, right]: readonly Side[], k: number): number {
  const reach = Math.max(k, 1 / (LONGEST_WAVE * left.gap));
  const scaled = ({ shapes, weights }: Side, node: number): number[] => {
    const [alpha, beta, phi, chi] = shapes[shapes.length - 1].map((shape) =>
      shape.reduceRight((sum, values) => values[node] - sum * reach * reach, 0),
    );
    const flux = weights[1][node];
    return [alpha, beta * reach, phi / flux / reach, chi / flux];
  };
  return largest(
    left.weights[0].flatMap((_, node) => {
      const others = scaled(right, node);
      return scaled(left, node).map((value, i) => Math.abs(value - others[i]));
    }),
  );
}

/** What one level's shapes on the two sides have in common with each other, and with the evanescent modes. */
interface Overlaps {
  /** The integral of `h_R F_L - F_R h_L` for each unit state on the right, and then on the left. */
  readonly products: readonly InT[];
  /** By mode, by shape (four of the left side, then four of the right) and by power of `T`. */
  readonly components: Float64Array;
  readonly terms: number;
}

function overlapsOf(
  shapes: readonly Shape[],
  ds: readonly number[],
  along: readonly number[],
  modes: readonly Mode[],
): Overlaps {
  const terms = largest(shapes.map(({ length }) => length));
  const products = range(4).map((pair) => {
    const [r, l, sum] = [4 + (pair >> 1), pair & 1, range(2 * terms).fill(0)];
    for (const [f, g, sign] of [
      [r, 2 + l, 1],
      [2 + r, l, -1],
    ]) {
      shapes[f].forEach((values, i) => {
        const first = weighted(values, ds);
        shapes[g].forEach((second, j) => (sum[i + j] += sign * dot(first, second)));
      });
    }
    return sum;
  });
  const components = zeros(modes.length * shapes.length * terms);
  const forField = weighted(ds, along);
  shapes.forEach((shape, i) =>
    shape.forEach((values, power) => {
      const f = weighted(values, i % 4 < 2 ? forField : ds);
      for (let n = 0; n < modes.length; n++) components[(8 * n + i) * terms + power] = dot(f, modes[n].shape);
    }),
  );
  return { products, components, terms };
}

export class Joint {
  private readonly overlaps: readonly Overlaps[];
  private readonly eigenvalues: readonly number[];
  /** Each by side: `M` at every level, `M` at order 0, and the mean permittivity. */
  private readonly M: readonly (readonly InT[])[];
  private readonly leading: readonly number[];
  private readonly permittivities: readonly number[];
  /** `alpha` is 1 at T = 0 and so holds no higher mode, but rounding leaves a trace that 1/k would magnify. */
  private readonly traces: readonly number[];

  /** `abruptness` is the jump in the shapes, which is about the jump in slope. */
  constructor(
    private readonly levels: readonly number[],
    sides: readonly Side[],
    readonly abruptness: number,
  ) {
    const [left, right] = sides;
    const ds = modeRule().weights.map((weight) => (weight * (left.gap + right.gap)) / 2);
    const [across, along] = right.weights;
    const modes = modesOf(right.gap, across, along).slice(1);
    this.eigenvalues = modes.map(({ eigenvalue }) => eigenvalue);
    // Orders above those of the kernel's shapes share the highest ones.
    const overlaps = left.shapes.map((own, i) => overlapsOf([...own, ...right.shapes[i]], ds, along, modes));
    this.overlaps = levels.map((_, level) => overlaps[Math.min(level, overlaps.length - 1)]);
    this.M = sides.map(({ M }) => levels.map((_, level) => M[Math.min(level, M.length - 1)]));
    this.leading = sides.map(({ weights }) => dot(weights[1], ds));
    this.permittivities = sides.map(({ weights }, side) => dot(weights[2], ds) / this.leading[side]);
    this.traces = levels.map((_, level) => this.evanescent(level, 0, 0, 0)[0]);
  }

  /** `G_II, G_IV, G_VV`. Each mode has the admittance `gamma/eps` on either side; with equal sides this is the usual sum. */
  private evanescent(level: number, T: number, perL: number, perR: number): [number, number, number] {
    const { components, terms } = this.overlaps[level];
    const { eigenvalues, permittivities } = this;
    const contrast = this.leading[0] / this.leading[1];
    const component = (mode: number, shape: number): number => {
      let sum = 0;
      for (let j = terms - 1; j >= 0; j--) sum = sum * T + components[(8 * mode + shape) * terms + j];
      return sum;
    };
    let II = 0,
      IV = 0,
      VV = 0;
    for (let n = 0; n < eigenvalues.length; n++) {
      const least = eigenvalues[n] * HELD_BELOW_CUTOFF;
      const YL = contrast * Math.sqrt(Math.max(eigenvalues[n] + permittivities[0] * T, least));
      const YR = Math.sqrt(Math.max(eigenvalues[n] + permittivities[1] * T, least));
      const hI = component(n, 4) - component(n, 0);
      const hV = component(n, 5) * perR - component(n, 1) * perL;
      const FI = component(n, 6) - component(n, 2);
      const FV = component(n, 7) * perR - component(n, 3) * perL;
      const skew = (YL - YR) / 2;
      II += (FI * FI - YL * YR * hI * hI - 2 * skew * hI * FI) / (YL + YR);
      IV += (FI * FV - YL * YR * hI * hV - skew * (hI * FV + FI * hV)) / (YL + YR);
      VV += (FV * FV - YL * YR * hV * hV - 2 * skew * hV * FV) / (YL + YR);
    }
    return [II, IV, VV];
  }

  transfer(level: number, k: number): Matrix {
    if (k === 0 || this.levels[level] === 0) return IDENTITY;
    const T = -k * k;
    const [perL, perR] = [1 / atT(this.M[0][level], T), 1 / atT(this.M[1][level], T)];
    const { products } = this.overlaps[level];
    const projection = real([
      -atT(products[2], T) * perR,
      -atT(products[3], T) * perR * perL * k,
      atT(products[0], T) / k,
      atT(products[1], T) * perL,
    ]);
    const [II, IV, VV] = this.evanescent(level, T, perL, perR);
    return unimodular(chained(projection, real([1 + IV, VV * k, -(II - this.traces[level]) / k, 1 - IV])));
  }

  /** The size of the evanescent modes' effect, on which the error that is left depends. */
  strength(k: number): number {
    const { levels, leading, permittivities } = this;
    const first = Math.max(
      0,
      levels.findIndex((order) => order >= 2),
    );
    const [II, , VV] = this.evanescent(first, -k * k, 1 / leading[0], 1 / leading[1]);
    const reactance = k * leading[1] * Math.sqrt(permittivities[1]);
    return k === 0 ? 0 : Math.abs(VV) * reactance + Math.abs(II) / reactance;
  }
}

/** Nothing, if the field passes smoothly at every wavenumber up to `highest`. */
export function jointBetween(
  kernel: Kernel,
  levels: readonly number[],
  stations: readonly Station[],
  highest: number,
): Joint | undefined {
  const orders = [...new Set(levels.map((order) => Math.min(order, kernel.shapes.length - 1)))];
  const sidesAt = (fractions: readonly number[]): Side[] =>
    stations.map((station) => sideOf(kernel, orders, station, fractions));
  const probes = sidesAt([0, 0.4, 1]);
  return mismatch(probes, highest) <= SMOOTH
    ? undefined
    : new Joint(levels, sidesAt(modeRule().nodes), mismatch(probes, 0));
}
