/**
 * The coupled form on one element. With `h = sum of A_k(z) shape_k(t)`, where `t` runs across the element, the
 * operator's integrals across it are the matrices of `(M A' + G A)' = G^T A' + (K + T W) A`. Each amplitude is then a
 * polynomial along the element, found by Galerkin's method once more.
 */
import { combine, range } from '../../numeric/arrays.js';
import { basisOf } from '../../numeric/legendre.js';
import { rowStart, Symmetric } from '../../numeric/symmetric.js';
import type { Part, Slice } from '../../part/regions.js';

/** Where an element crosses one slice: its lower edge and its height, and the slopes of both. */
export interface Crossing {
  readonly slice: Slice;
  readonly layer: number;
  readonly lower: number;
  readonly height: number;
  readonly lowerSlope: number;
  readonly heightSlope: number;
}

/** Square matrices, row by row. `G[j][k]` multiplies `A_j' A_k`. */
export type Integrals = Readonly<Record<'M' | 'G' | 'K' | 'W', readonly number[]>>;

const zeros = (count: number): number[] => new Array<number>(count).fill(-0);

/** In free space. */
export function integralsAcross(
  { slice, lower, height, lowerSlope, heightSlope }: Crossing,
  degree: number,
): Integrals {
  const { nodes, weights, shapes } = basisOf(degree);
  const size = degree + 1;
  const [M, G, K, W] = range(4).map(() => zeros(size * size));
  for (let node = 0; node < nodes.length; node++) {
    const { 0: zz, 1: zs, 2: ss, 3: mass } = slice.operator(lower + nodes[node] * height);
    const drift = lowerSlope + nodes[node] * heightSlope;
    const m = weights[node] * zz * height;
    const g = weights[node] * (zs - zz * drift);
    const k = (weights[node] * (ss - 2 * zs * drift + zz * drift * drift)) / height;
    const w = weights[node] * mass * height;
    const { values, slopes } = shapes[node];
    for (let i = 0, at = 0; i < size; i++) {
      for (let j = 0; j < size; j++, at++) {
        M[at] += m * values[i] * values[j];
        G[at] += g * values[i] * slopes[j];
        K[at] += k * slopes[i] * slopes[j];
        W[at] += w * values[i] * values[j];
      }
    }
  }
  return { M, G, K, W };
}

/** An element's unknowns after the first, as the numbers of their shapes across and along. Those on its rim come first. */
export interface Layout {
  readonly across: readonly number[];
  readonly along: readonly number[];
  /** How many unknowns are on the rim, with the first. */
  readonly rim: number;
}

const layouts = new Map<string, Layout>();

export function layoutOf(degreeAcross: number, degreeAlong: number): Layout {
  const key = `${degreeAcross} ${degreeAlong}`;
  let layout = layouts.get(key);
  if (layout) return layout;
  const all = range(degreeAlong + 1).flatMap((j) => range(degreeAcross + 1).map((i) => [i, j]));
  const rim = all.filter(([i, j]) => i < 2 || j < 2);
  const ordered = [...rim, ...all.filter(([i, j]) => i >= 2 && j >= 2)];
  layout = { across: ordered.map(([i]) => i), along: ordered.map(([, j]) => j), rim: 1 + rim.length };
  layouts.set(key, layout);
  return layout;
}

/** A stretch of metal on an element's rim: the lower or upper edge, or the face of a step on the near or far one. */
export interface Metal {
  readonly edge: 'lower' | 'upper' | 'near' | 'far';
  readonly resistance: number;
  /** At the Gauss nodes along the element for a wall; the one crossing for a face. */
  readonly crossings: readonly Crossing[];
}

/**
 * The first unknown of every matrix is a constant field over the whole part. It has no stiffness at all, so rounding
 * in the stiffness cannot swamp the small terms that decide a result at a low frequency.
 */
export class Element {
  readonly layout: Layout;
  private readonly stiffness: Symmetric;
  private readonly mass: Symmetric;
  private readonly leak?: Symmetric;

  /** `crossings` are at the Gauss nodes of `degreeAlong`. */
  constructor(
    { hasLeak, hasLossTangent }: Part,
    private readonly degreeAcross: number,
    private readonly degreeAlong: number,
    private readonly length: number,
    crossings: readonly Crossing[],
    metal: readonly Metal[],
  ) {
    this.layout = layoutOf(degreeAcross, degreeAlong);
    const size = 1 + this.layout.across.length;
    [this.stiffness, this.mass] = [new Symmetric(size, hasLossTangent), new Symmetric(size, hasLossTangent)];
    crossings.forEach((crossing, node) => this.addNode(crossing, node));
    this.addConstant(this.mass);
    if (!hasLeak || metal.length === 0) return;
    this.leak = new Symmetric(this.layout.rim, false);
    for (const each of metal) this.addMetal(this.leak, each);
    this.addConstant(this.leak);
  }

  private addNode(crossing: Crossing, node: number): void {
    const { M, G, K, W } = integralsAcross(crossing, this.degreeAcross);
    const { weights, shapes } = basisOf(this.degreeAlong);
    const { values, slopes } = shapes[node];
    const { across, along } = this.layout;
    const { length } = this;
    const [stiffness, mass, size] = [this.stiffness.values, this.mass.values, this.degreeAcross + 1];
    const medium = crossing.slice.media[crossing.layer];
    for (let part = 0; part <= Number(this.mass.isComplex); part++) {
      const [onFlux, onMass] = [weights[node] * medium.flux[part], weights[node] * medium.mass[part] * length];
      for (let a = 0; a < across.length; a++) {
        const i = across[a];
        const value = values[along[a]];
        const slope = slopes[along[a]] / length;
        let at = part * rowStart(across.length + 1) + rowStart(a + 1) + 1;
        for (let b = 0; b <= a; b++, at++) {
          const ij = i * size + across[b];
          stiffness[at] +=
            onFlux *
            (slopes[along[b]] * (slope * M[ij] + value * G[across[b] * size + i]) +
              values[along[b]] * length * (slope * G[ij] + value * K[ij]));
          mass[at] += onMass * value * values[along[b]] * W[ij];
        }
      }
    }
  }

  private addMetal(leak: Symmetric, { edge, resistance, crossings }: Metal): void {
    const isWall = edge === 'lower' || edge === 'upper';
    const side = Number(edge === 'upper' || edge === 'far');
    const { across, along } = this.layout;
    const [fixed, running] = isWall ? [across, along] : [along, across];
    const { nodes, weights, shapes } = basisOf(isWall ? this.degreeAlong : this.degreeAcross);
    const onEdge = range(fixed.length).filter((a) => fixed[a] === side);
    nodes.forEach((t, node) => {
      const { slice, lower, height, lowerSlope, heightSlope } = crossings[isWall ? node : 0];
      const [zz, zs, ss, mass] = slice.operator(lower + (isWall ? side : t) * height);
      // The weight times the true length of the edge's step (dz, ds).
      const [dz, ds] = isWall ? [this.length, this.length * (lowerSlope + side * heightSlope)] : [0, height];
      const area = weights[node] * resistance * Math.sqrt(mass * (ss * dz * dz - 2 * zs * dz * ds + zz * ds * ds));
      const { values } = shapes[node];
      for (const a of onEdge)
        for (const b of onEdge)
          if (b <= a) leak.values[rowStart(a + 1) + b + 1] += area * values[running[a]] * values[running[b]];
    });
  }

  /** The constant is the sum of the four shapes that belong to the vertices. */
  private addConstant(matrix: Symmetric): void {
    const vertices = [1, 2, this.degreeAcross + 2, this.degreeAcross + 3];
    const { values, size } = matrix;
    for (let offset = 0; offset < values.length; offset += rowStart(size)) {
      for (let a = size - 1; a >= 0; a--) {
        for (const v of vertices)
          values[offset + rowStart(a)] += values[offset + (a > v ? rowStart(a) + v : rowStart(v) + a)];
      }
    }
  }

  /** At wavenumber `k`, with the unknowns inside the rim eliminated. A wall leaks `(j - 1) k^1.5` times its resistance. */
  at(k: number, isComplex: boolean): Symmetric {
    const matrix = new Symmetric(this.mass.size, isComplex);
    const { values } = matrix;
    combine(values, this.stiffness.values, -k * k, this.mass.values);
    if (this.leak) {
      const [leak, imaginary, size] = [this.leak.values, rowStart(matrix.size), k * Math.sqrt(k)];
      for (let i = 0; i < leak.length; i++) {
        values[i] -= size * leak[i];
        values[imaginary + i] += size * leak[i];
      }
    }
    return matrix.eliminate(this.layout.rim);
  }
}
