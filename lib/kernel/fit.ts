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

/** What a line has, or a geometry allows for, beyond two perfect walls with one uniform dielectric between them. */
export interface Makeup {
  readonly layers: number;
  /** A permittivity varies along a section. */
  readonly isGraded: boolean;
  readonly hasWidth: boolean;
  readonly hasLeak: boolean;
  /** The field is zero on both walls. */
  readonly isGuide: boolean;
}

export const PLAIN: Makeup = { layers: 1, isGraded: false, hasWidth: false, hasLeak: false, isGuide: false };

/** A geometry that fits some lines, as far as it must be known to choose among them. */
export interface Offer extends Fit, Makeup {
  readonly mirror: boolean;
}

/** The sections in which a line's file gives its walls. */
export const OWN_SECTIONS: Readonly<Record<Kind, Construction>> = { coax: 'plane', plate: 'plane', bend: 'normal' };
