/** What a geometry's file says of the lines that it fits. The engine reads it, and the evaluator acts on it. */

/** The two profiles that each kind of line gives. */
export const KINDS = { coax: ['inner', 'outer'], plate: ['lower', 'upper'], bend: ['curvature', 'gap'] } as const;
export type Kind = keyof typeof KINDS;

/** The ways to cut a line into cross-sections, and the quantities that each one measures. */
export const CONSTRUCTIONS = {
  /** Planes at right angles to the axis. */
  plane: ['inner', 'outer', 'lower', 'upper', 'half_gap', 'middle'],
  /** The normals of the centre line. */
  normal: ['half_gap', 'direction', 'x', 'z'],
  /** Arcs that leave the axis, and meet the upper wall, at right angles. */
  'axis-arcs': ['curvature', 'lower_arc', 'upper_arc'],
  /** Arcs that meet both walls at right angles. */
  'orthogonal-arcs': ['curvature', 'half_arc', 'direction', 'x', 'z'],
} as const;
export type Construction = keyof typeof CONSTRUCTIONS;

/** What fills and bounds a line. A geometry that leaves one out fits only the lines in which it does not vary. */
export const MATERIAL = /^(?:width|leak|permittivity\d*|interface\d+)$/;

export interface Fit {
  readonly kinds: readonly Kind[];
  readonly sections: Construction;
  /** For each function or constant of the geometry, the quantity that it stands for. */
  readonly functions: Readonly<Record<string, string>>;
}
