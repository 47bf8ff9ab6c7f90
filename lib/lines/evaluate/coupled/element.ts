/**
 * The coupled form on one element. With `h = sum of A_k(z) shape_k(t)`, where `t` runs across the element, the
 * operator's integrals across it are the matrices of `(M A' + G A)' = G^T A' + (K + T W) A`. Each amplitude is then a
 * polynomial along the element, found by Galerkin's method once more.
 */
import { combine, range, zeros } from '../../numeric/arrays.js';
import { basisOf, productsOf } from '../../numeric/legendre.js';
import { rowStart, Symmetric } from '../../numeric/symmetric.js';
import type { Part } from '../../part/regions.js';
import { integralsAcross, type Crossing } from './integrals.js';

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
    softening: number,
  ) {
    this.layout = layoutOf(degreeAcross, degreeAlong);
    const size = 1 + this.layout.across.length;
    [this.stiffness, this.mass] = [new Symmetric(size, hasLossTangent), new Symmetric(size, hasLossTangent)];
    const integrals = integralsAcross(crossings, degreeAcross, softening);
    for (let part = 0; part <= Number(hasLossTangent); part++) this.integrate(crossings, integrals, part);
    this.addConstant(this.mass);
    if (!hasLeak || metal.length === 0) return;
    this.leak = new Symmetric(this.layout.rim, false);
    for (const each of metal) this.addMetal(this.leak, each);
    this.addConstant(this.leak);
  }

  /** Integrates along the element, for the real (0) or the imaginary (1) part of the dielectric. */
  private integrate(crossings: readonly Crossing[], inFreeSpace: Float64Array, part: number): void {
    const { length, degreeAcross, degreeAlong } = this;
    const { weights } = basisOf(degreeAlong);
    const stride = 4 * crossings.length;
    const integrals = zeros(inFreeSpace.length);
    for (let node = 0; node < crossings.length; node++) {
      const { flux, mass } = crossings[node].slice.media[crossings[node].layer];
      const onFlux = weights[node] * flux[part];
      const onMass = weights[node] * mass[part] * length;
      for (let at = 4 * node; at < integrals.length; at += stride) {
        integrals[at] = (inFreeSpace[at] * onFlux) / length;
        integrals[at + 1] = inFreeSpace[at + 1] * onFlux;
        integrals[at + 2] = inFreeSpace[at + 2] * onFlux * length;
        integrals[at + 3] = inFreeSpace[at + 3] * onMass;
      }
    }
    const products = productsOf(degreeAlong);
    const { across, along } = this.layout;
    for (let a = 0; a < across.length; a++) {
      const row = part * rowStart(across.length + 1) + rowStart(a + 1) + 1;
      for (let b = 0; b <= a; b++) {
        const pair = stride * (across[a] * (degreeAcross + 1) + across[b]);
        const transposed = stride * (across[b] * (degreeAcross + 1) + across[a]);
        const shapes = stride * (along[a] * (degreeAlong + 1) + along[b]);
        let stiffness = 0;
        let mass = 0;
        for (let i = 0; i < stride; i += 4) {
          stiffness +=
            integrals[pair + i] * products[shapes + i + 3] +
            integrals[pair + i + 1] * products[shapes + i + 2] +
            integrals[transposed + i + 1] * products[shapes + i + 1] +
            integrals[pair + i + 2] * products[shapes + i];
          mass += integrals[pair + i + 3] * products[shapes + i];
        }
        this.stiffness.values[row + b] = stiffness;
        this.mass.values[row + b] = mass;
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

  /**
   * At wavenumber `k`, with the unknowns inside the rim eliminated; it lasts until the next call on any element. A wall
   * leaks `(j - 1) k^1.5` times its resistance.
   */
  at(k: number, isComplex: boolean): Symmetric {
    const matrix = Symmetric.scratch(this.mass.size, isComplex);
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
