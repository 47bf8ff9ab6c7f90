/** What the evaluator knows of a geometry. Every formula behind these types is generated. */
import { PLAIN, type Makeup, type Offer } from './fit.js';

/** A function or constant by name, with the order of its derivative. */
export type Input = readonly [name: string, derivative: number];

/** Straight-line code. Each output is a polynomial in `T`, given by its coefficients from `T^0` up. */
export interface Routine {
  readonly inputs: readonly Input[];
  run(x: readonly number[]): number[][];
}

export interface Kernel {
  readonly name: string;
  readonly along: string;
  readonly across: string;
  /** The functions and constants that a line may give. */
  readonly names: readonly string[];
  readonly constants: readonly string[];
  readonly symmetry: 'planar' | 'axial';
  readonly field: 'maxwell' | 'scalar';
  readonly mirror: boolean;
  /** Whether a wave passes down to 0 Hz: there is no zero wall, leak or potential, and `T` is a second derivative. */
  readonly isTem: boolean;
  readonly offer?: Offer;
  /** By order in eta, in the mean gauge: `M, K`; and these again for each further power of a wall's leak. */
  readonly line: readonly Routine[];
  /**
   * By order, and in it by layer: `h`, `F^z`, `h_z` and `h_s`, each for `A` and then for `A_z`. They leave out the
   * leak. In a TEM line `h_s` runs two orders ahead.
   */
  readonly shapes: readonly Routine[];
  /** `lower, upper`, and then each boundary between layers. */
  readonly walls: Routine;
  /** At leading order, `d/ds (across h_s) + along h_zz = mass T h`: `across, along, mass`. */
  readonly weights: Routine;
  /** The exact map: `x, z, x_z, z_z, x_s, z_s`, and then the permittivity of each layer. */
  readonly map: Routine;
  /**
   * For the coupled form, the exact operator in free space: `zz, zs, ss, mass`, where `F^z = zz h_z + zs h_s`,
   * `F^s = zs h_z + ss h_s` and `d_i F^i = mass T h`. Only geometries in a line's own sections have it.
   */
  readonly operator?: Routine;
  /** The slope of each function that has a rule or marks an orthogonal wall. */
  readonly slopes: Readonly<Record<string, Routine>>;
}

/** The highest orders in eta that a kernel is to hold. */
export interface Depth {
  readonly line: number;
  readonly shapes: number;
}

/** What `generated/` holds. A leak or a mode makes the high orders large, and layers make them megabytes. */
export const committedDepth = ({ layers, hasLeak, isGuide }: Makeup = PLAIN): Depth =>
  layers > 1 ? { line: 2, shapes: 0 } : hasLeak || isGuide ? { line: 4, shapes: 2 } : { line: 6, shapes: 4 };

/** What a geometry is derived to when it has had to be extended, and nobody asks for more. */
export const EXTENDED_DEPTH: Depth = { line: 2, shapes: 0 };

export interface KernelSource {
  /** The built-in geometries that fit some line. */
  readonly offers: ReadonlyMap<string, Offer>;
  /**
   * Finds or makes a kernel, for a built-in name or a geometry file. With `makeup`, the geometry is first given the
   * layers, the leak and whatever else that asks for. `wanted` is told the depth that is usual for such a geometry.
   */
  load(geometry: string, wanted?: (usual: Depth) => Depth, makeup?: Makeup): Promise<Kernel>;
}
