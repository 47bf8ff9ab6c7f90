import { within } from '../../../input/input-error.js';
import { checkedOrder, withinLimit } from '../../../input/limits.js';
import { describeFunctions } from '../../part/given-functions.js';
import { describe, geometryFor } from '../../part/in-coordinates.js';
import { range } from '../../numeric/arrays.js';
import { hertz } from '../../numeric/readable.js';
import { jointBetween, type Joint } from './joint.js';
import { COMMITTED, type KernelSource } from '../../../kernel/kernel.js';
import { lengthOf, WAVE_IMPEDANCE, wavenumber, type Line } from '../../part/line.js';
import { chained, IDENTITY, type Matrix } from '../two-port.js';
import { Mesh } from './mesh.js';
import { atT, firstStation, frozen, lastStation, lineCoefficients, type Description } from '../../part/station.js';

/** A whole line, from port to port, at several orders in eta. Each order is called a level. */
export class Network {
  readonly meshes: readonly Mesh[];
  /** One before each piece, and one after the last. */
  readonly joints: readonly (Joint | undefined)[];
  /** The impedance of each port, in ohms. */
  readonly z0: readonly [number, number];
  /** Ohms for a unit of `sqrt(M K/T)`. */
  readonly ohms: number;
  private readonly ports: [number[], number[]][][];

  constructor(
    readonly description: Description,
    readonly levels: readonly number[],
    readonly highest: number,
  ) {
    const { kernel, pieces, line } = description;
    this.meshes = pieces.map((piece) => new Mesh(kernel, levels, piece, highest));
    const ends = [firstStation(pieces[0]), lastStation(pieces[pieces.length - 1])].map(frozen);
    this.joints = range(pieces.length + 1).map((i) => {
      const sides = [i > 0 ? lastStation(pieces[i - 1]) : ends[0], pieces[i] ? firstStation(pieces[i]) : ends[1]];
      return jointBetween(kernel, levels, sides, highest);
    });
    this.ports = ends.map((end) => lineCoefficients(kernel, [...levels, kernel.line.length - 1], end));
    this.ohms = (WAVE_IMPEDANCE * (kernel.mirror ? 2 : 1)) / (kernel.symmetry === 'axial' ? 2 * Math.PI : line.width);
    this.z0 = [this.ohms * this.impedance(0, levels.length, 0), this.ohms * this.impedance(1, levels.length, 0)];
  }

  /** Of the uniform line at a port, cut at the same order, so that a uniform line reflects nothing at any level. */
  impedance(port: 0 | 1, level: number, k: number): number {
    const [M, K] = this.ports[port][level];
    return Math.sqrt(atT(M, -k * k) * atT(K, -k * k));
  }

  across(joint: number, level: number, k: number): Matrix {
    return this.joints[joint]?.transfer(level, k) ?? IDENTITY;
  }

  transfer(level: number, k: number): Matrix {
    let total = this.across(0, level, k);
    for (let i = 0; i < this.meshes.length; i++) {
      total = chained(chained(total, this.meshes[i].transfer(level, k)), this.across(i + 1, level, k));
    }
    return total;
  }

  /** The time that circuit theory gives a wave to cross the line, times the speed of light. */
  get electricalLength(): number {
    let total = 0;
    for (const mesh of this.meshes) {
      const slowness = (u: number): number => Math.sqrt(mesh.densities(0, 0, u).reduce((C, L) => C * L));
      const points = mesh.samples(8);
      for (let i = 1; i < points.length; i++) {
        const [from, to] = [points[i - 1], points[i]];
        total += ((to - from) * (slowness(from) + 4 * slowness((from + to) / 2) + slowness(to))) / 6;
      }
    }
    return total;
  }
}

/** The network at the order wanted, with the orders around it from which its error is judged. */
export async function networkFor(
  line: Line,
  { order, geometry }: { readonly order?: number; readonly geometry?: string },
  highestHertz: number,
  kernels: KernelSource,
  shapes = COMMITTED.shapes,
): Promise<Network> {
  checkedOrder(order ?? 0);
  const wavelengths = (wavenumber(line, highestHertz) * lengthOf(line)) / (2 * Math.PI);
  within({ file: line.file }, () =>
    withinLimit('wavelengths', wavelengths, `at ${hertz(highestHertz)} the line is too many wavelengths long`),
  );
  const top = order === undefined ? COMMITTED.line : Math.max(order, Math.min(order + 2, COMMITTED.line));
  const kernel = await kernels(geometryFor(line, geometry), { line: Math.max(top, COMMITTED.line), shapes });
  const levels = range(top + 1).filter((n) => n === 0 || kernel.line[n].inputs.length > 0 || n % 2 === 0);
  return within({ file: line.file }, () => {
    const description = line.kind ? describe(line, line.kind, kernel) : describeFunctions(line, kernel);
    return new Network(description, levels, wavenumber(line, highestHertz));
  });
}
