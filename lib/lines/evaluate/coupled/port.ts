/** The end of a lead, closed with the modes of the uniform line that goes on from it. */
import { range } from '../../numeric/arrays.js';
import { exponential, scaled, squareRoot, type Complex } from '../../numeric/complex.js';
import { modesOfMatrices } from '../../numeric/modes.js';
import { rowStart, Symmetric } from '../../numeric/symmetric.js';
import type { Block } from './block.js';
import { integralsAcross } from './integrals.js';
import type { Mesh } from './mesh.js';
import { numberAperture } from './tiling.js';

/** On the diagonal, this many times the size of a row holds its unknown at zero to the last digit. */
const HELD = 1e40;

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** `M`, `K` and `W` of the whole face, with its dielectrics; and a field that is 1 on every cut. */
function matricesOf(
  { part, slabs }: Mesh,
  end: 0 | 1,
): { M: number[][]; K: number[][]; W: number[][]; ones: number[] } {
  const slab = slabs[end * (slabs.length - 1)];
  const face = end === 0 ? slab.near : slab.far;
  const { cuts, pieces, count } = numberAperture(face, part.isGuide, 0);
  const slice = slab.region.slice(0);
  const [M, K, W] = range(3).map(() => range(count).map(() => range(count).fill(0)));
  face.degrees.forEach((degree, piece) => {
    const layer = face.sides[0].findLastIndex((cut) => cut <= piece);
    const [lower, upper] = face.cuts.slice(piece);
    const own = integralsAcross(
      [{ slice, layer, lower, height: upper - lower, lowerSlope: 0, heightSlope: 0 }],
      degree,
    );
    const places = range(degree + 1).map((i) => (i < 2 ? cuts[piece + i] : pieces[piece] + i - 2));
    const { flux, mass } = slice.media[layer];
    for (const [i, row] of places.entries()) {
      for (const [j, column] of places.entries()) {
        if (row < 0 || column < 0) continue;
        const at = 4 * (i * places.length + j);
        M[row][column] += flux[0] * own[at];
        K[row][column] += flux[0] * own[at + 2];
        W[row][column] += mass[0] * own[at + 3];
      }
    }
  });
  return { M, K, W, ones: range(count).map((i) => Number(cuts.includes(i))) };
}

/** A mode varies along the line as `exp(-gamma z)`, with `gamma^2 = eigenvalue - permittivity k^2`. */
interface PortMode {
  readonly eigenvalue: number;
  readonly permittivity: number;
  /** Takes the mode's amplitude from the constant and the unknowns of the face. */
  readonly projection: readonly number[];
}

export class Port {
  /** `sqrt(M K/T)` of the lowest mode, if that is TEM. */
  readonly impedance: number;
  private readonly modes: readonly PortMode[];
  private readonly lead: number;
  private readonly isGuide: boolean;

  constructor(
    mesh: Mesh,
    private readonly end: 0 | 1,
  ) {
    const { regions, isGuide } = mesh.part;
    const { M, K, W, ones } = matricesOf(mesh, end);
    const weighted = (matrix: number[][], shape: readonly number[]): number[] => matrix.map((row) => dot(row, shape));
    const total = dot(ones, weighted(M, ones));
    const modes = modesOfMatrices(K, M);
    // The TEM mode is known exactly. The eigenvalue that is found for it is rounding, which a low frequency would show.
    if (!isGuide) modes[0] = { eigenvalue: 0, shape: ones.map((one) => one / Math.sqrt(total)) };
    // A guide's mode is positive on every cut. With no cut it starts with a parabola, whose own shape is negative.
    else if (dot(ones, modes[0].shape) < modes[0].shape[0])
      modes[0] = { ...modes[0], shape: modes[0].shape.map((value) => -value) };
    this.modes = modes.map(({ eigenvalue, shape }, n) => ({
      eigenvalue,
      permittivity: dot(shape, weighted(W, shape)),
      projection: [n === 0 && !isGuide ? Math.sqrt(total) : 0, ...weighted(M, shape)],
    }));
    this.impedance = Math.sqrt(total * dot(ones, weighted(W, ones)));
    [this.lead, this.isGuide] = [regions[end * (regions.length - 1)].length, isGuide];
  }

  gamma(k: number, mode = 0): Complex {
    const { eigenvalue, permittivity } = this.modes[mode];
    return squareRoot([eigenvalue - permittivity * k * k, 0]);
  }

  /** Undoes the passage of a wave through the lead. */
  advance(k: number): Complex {
    return exponential(scaled(this.gamma(k), this.lead));
  }

  /** Its outer end has one unknown, a source of the lowest mode, whose own row reads that mode's amplitude. */
  at(k: number): Block {
    const count = this.modes.length;
    const own = new Symmetric(count + 2, true);
    const { values } = own;
    this.modes.forEach(({ projection }, mode) => {
      const [decay, phase] = this.gamma(k, mode);
      let at = phase === 0 ? 0 : rowStart(own.size);
      for (let i = 0; i <= count; i++)
        for (let j = 0; j <= i; j++) values[at++] += (decay + phase) * projection[i] * projection[j];
    });
    values.set(this.modes[0].projection, rowStart(count + 1));
    // The constant stands in for one unknown, which port 2 gives up. A guide has no use for the constant.
    if (this.end === 1)
      values[this.isGuide ? 0 : rowStart(1) + 1] =
        HELD * this.modes[0].projection[1] ** 2 * Math.sqrt(this.modes[count - 1].eigenvalue);
    if (this.end === 1) return { near: count, far: 1, matrix: own };
    const matrix = new Symmetric(count + 2, true);
    matrix.add(own, [0, ...range(count).map((i) => i + 2), 1]);
    return { near: 1, far: count, matrix };
  }
}
