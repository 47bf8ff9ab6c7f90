import { bisector } from 'd3-array';
import { InputError, type Place } from '../../input/input-error.js';
import { spaced } from '../numeric/arrays.js';
import { rounded } from '../numeric/readable.js';
import { KINDS, type Kind } from '../../kernel/fit.js';
import { valueAt, type Profile } from './profile.js';
import type { Reading } from './table/reading.js';

export const SPEED_OF_LIGHT = 299_792_458;
/** Of free space, in ohms. */
export const WAVE_IMPEDANCE = 376.730313412;

/** One dielectric, from the layer below it, or the lower wall, up to `to`. The last has no `to`: it ends on the wall. */
export interface Layer {
  readonly to?: Profile;
  readonly permittivity: Profile;
  readonly lossTangent: Profile;
}

/** A stretch of line in which every profile is smooth. */
export interface Section {
  readonly start: number;
  readonly length: number;
  /** The two of its kind, or its geometry's functions; `permittivity`; and, but in a coax, `width`. */
  readonly profiles: ReadonlyMap<string, Profile>;
  /** One or more. */
  readonly layers: readonly Layer[];
  /** Of the walls, in S/m; Infinity if they lose nothing. */
  readonly conductivity: number;
  readonly place: Place;
}

/** A real line. Every length is in the file's own unit. */
export interface Line {
  readonly file?: string;
  readonly title?: string;
  readonly unit: string;
  readonly metresPerUnit: number;
  /** At port 1. */
  readonly width: number;
  /** In an H-plane line the walls are the narrow sides of a rectangular waveguide. */
  readonly mode: 'TEM' | 'H-plane';
  /** A line has a kind, or else names a geometry and gives that geometry's functions. */
  readonly kind?: Kind;
  readonly geometry?: string;
  /** In the second case, the names that its formulas use for the coordinate, to be held against the geometry's. */
  readonly coordinates: ReadonlyMap<string, Place>;
  readonly sections: readonly Section[];
  /** Other lines that a table's rows allow, over the same length. The stated error covers how far they lie from this. */
  readonly rivals: readonly (readonly Section[])[];
  /** The rows of each table, beside the curves that were fitted to them. */
  readonly readings: readonly Reading[];
  /** How closely each table was fitted, and what fills a port where layers end, in words. */
  readonly notes: readonly string[];
  /** The largest miss of a fit to a table, in a wall. */
  readonly scatter: number;
  readonly warnings: readonly string[];
}

export const endOf = ({ start, length }: Section): number => start + length;
export const lengthOf = ({ sections }: Line): number => endOf(sections[sections.length - 1]);
export const wavenumber = (line: Line, hertz: number): number =>
  (2 * Math.PI * hertz * line.metresPerUnit) / SPEED_OF_LIGHT;
/** A wall's leak is `j k Zs` over the impedance of free space, which is `(j - 1) k^1.5` times this. */
export const wallResistance = ({ metresPerUnit }: Line, { conductivity }: Section): number =>
  1 / Math.sqrt(2 * conductivity * WAVE_IMPEDANCE * metresPerUnit);
export const position = (line: Line, z: number): string => `z = ${rounded(z, 5)} ${line.unit}`;

/** Of plates, at a place along the whole line. */
export function widthAt({ kind, sections, width }: Line, z: number): number {
  const section = sections[Math.max(0, bisector(({ start }: Section) => start).right(sections, z) - 1)];
  const own = kind && section.profiles.get('width');
  return own ? valueAt(own, z - section.start) : width;
}

export function profileOf(section: Section, name: string): Profile {
  const profile = section.profiles.get(name);
  if (!profile) throw new InputError(`the function "${name}" is missing`, section.place);
  return profile;
}

/** The cuts of all its profiles together, as positions along the whole line. */
export function breaksOf({ start, length, profiles, layers }: Section): number[] {
  const all = [...profiles.values(), ...layers.flatMap((layer): Profile[] => Object.values(layer))]
    .flatMap(({ breaks }) => breaks)
    .sort((a, b) => a - b);
  const inside = all.filter((z, i) => i > 0 && z - all[i - 1] > 1e-12 * length && z < length * (1 - 1e-12));
  return [0, ...inside, length].map((z) => start + z);
}

/** The first place where `f`, smooth between `breaks`, is no longer positive, even if only between two samples. */
export function firstZero(f: (z: number) => number, breaks: readonly number[]): number | undefined {
  const points = [breaks[0], ...breaks.slice(1).flatMap((to, i) => spaced(breaks[i], to, 25).slice(1))];
  const values = points.map(f);
  const floor = 1e-12 * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const crossing = (good: number, bad: number): number => {
    for (let i = 0; i < 50; i++) {
      const middle = (good + bad) / 2;
      if (f(middle) > floor) good = middle;
      else bad = middle;
    }
    return bad;
  };
  for (let i = 0; i < points.length; i++) {
    const [before, after] = [Math.max(i - 1, 0), Math.min(i + 1, points.length - 1)];
    if (!(values[i] > floor)) return crossing(points[before], points[i]);
    const rise = Math.max(values[before], values[after]) - values[i];
    if (values[i] > Math.min(values[before], values[after]) || values[i] > 10 * rise) continue;
    let [low, high] = [points[before], points[after]];
    for (let step = 0; step < 70; step++) {
      const [left, right] = [(2 * low + high) / 3, (low + 2 * high) / 3];
      if (f(left) < f(right)) high = right;
      else low = left;
    }
    if (!(f(low) > floor)) return crossing(points[before], low);
  }
  return undefined;
}

export function gapAt(kind: Kind, section: Section, z: number): number {
  const [first, second] = KINDS[kind].map((name) => valueAt(profileOf(section, name), z - section.start));
  return kind === 'bend' ? second : second - first;
}
