/** What the evaluator knows of a geometry. Every formula behind these types is generated. */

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
  /** By order in eta, in the mean gauge: `M, K`. */
  readonly line: readonly Routine[];
  /** By order: `h`, `F^z`, `h_z` and `h_s`, each for `A` and then for `A_z`. `h_s` runs two orders ahead. */
  readonly shapes: readonly Routine[];
  /** `lower, upper` */
  readonly walls: Routine;
  /** At leading order, `d/ds (across h_s) + along h_zz = mass T h`: `across, along, mass`. */
  readonly weights: Routine;
  /** The exact map: `x, z, x_z, z_z, x_s, z_s, eps`. */
  readonly map: Routine;
  /** The slope of each function that has a rule or marks an orthogonal wall. */
  readonly slopes: Readonly<Record<string, Routine>>;
}

/** The highest orders in eta that a kernel is to hold. */
export interface Depth {
  readonly line: number;
  readonly shapes: number;
}

/** What `generated/` holds. */
export const COMMITTED: Depth = { line: 6, shapes: 4 };

/** Finds or makes a kernel, for a built-in name or a geometry file. */
export type KernelSource = (geometry: string, depth: Depth) => Promise<Kernel>;
