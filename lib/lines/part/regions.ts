/** A part as the coupled form sees it: the boundaries of its layers, and the exact operator between them. */
import { InputError } from '../../input/input-error.js';
import type { Kind } from '../../kernel/fit.js';
import type { Kernel } from '../../kernel/kernel.js';
import { ONE, over, type Complex } from '../numeric/complex.js';
import type { Taylor } from '../numeric/taylor.js';
import { breaksOf, position, wallResistance, type Line, type Section } from './line.js';
import { valueAt, type Profile } from './profile.js';
import { shapeQuantity } from './quantities.js';
import { stationOf } from './station.js';
import { boundariesAt, mismatchesBetween } from './steps.js';

/** The results of `Kernel.operator`. */
export type Coefficients = readonly [zz: number, zs: number, ss: number, mass: number];

/** A dielectric, as the factors that it puts on the flux and on the mass. */
export interface Medium {
  readonly flux: Complex;
  readonly mass: Complex;
}

export interface Slice {
  /** From the lower wall to the upper. */
  readonly boundaries: readonly Taylor[];
  readonly media: readonly Medium[];
  /** The largest refractive index. */
  readonly index: number;
  operator(s: number): Coefficients;
}

export interface Region {
  /** Among those of its part. */
  readonly index: number;
  /** Along the whole part, which starts at 0. A lead at port 1 lies before that. */
  readonly start: number;
  readonly length: number;
  /** From 0 to `length`. */
  readonly breaks: readonly number[];
  readonly isUniform: boolean;
  /** Whether the lower and the upper wall step where the region starts. */
  readonly steps: readonly boolean[];
  readonly resistance: number;
  /** `z` is from the start of the region, and `length` is that of the series. */
  slice(z: number, length?: number): Slice;
}

export interface Part {
  /** The first and the last are leads: uniform, lossless lengths outside the reference planes. */
  readonly regions: readonly Region[];
  /** The field is zero on the walls. */
  readonly isGuide: boolean;
  readonly hasLeak: boolean;
  readonly hasLossTangent: boolean;
}

/** A line that the coupled form cannot take, though the series may. */
export class FoldedWall extends InputError {}

/** Only the slope of a bend's direction enters the operator, so its centre line need not be found. */
const ANY_CENTRE = (): number[] => [0, 0, 0];

/** An inner wall whose radius is below this share of the bend's is a sharp corner. The operator is read just off it. */
const SHARP = 1e-7;

const isZero = (profile: Profile): boolean => profile.isConstant && valueAt(profile, 0) === 0;

const hasLossTangent = ({ layers }: Section): boolean => !layers.every(({ lossTangent }) => isZero(lossTangent));

export const isLossy = ({ sections }: Line): boolean =>
  sections.some((section) => section.conductivity < Infinity || hasLossTangent(section));

function sliceOf(line: Line, kind: Kind, kernel: Kernel, section: Section, z: number, length: number): Slice {
  const { inputs, run } = kernel.operator ?? missingOperator(kernel);
  const gauging = { kind, section, z, length: 1 };
  const station = stationOf((name) => shapeQuantity(kernel.offer?.functions[name] ?? name, gauging, ANY_CENTRE), []);
  const x = inputs.map(([name, derivative]) => (name === kernel.across ? NaN : station.value(name, derivative)));
  const across = inputs.findIndex(([name]) => name === kernel.across);
  const at = (s: number): ReturnType<typeof run> => {
    if (across >= 0) x[across] = s;
    return run(x);
  };
  const width = section.profiles.get('width');
  const weight = width ? 1 / valueAt(width, z) : 1;
  const permittivities = section.layers.map(({ permittivity, lossTangent }): Complex => {
    const real = valueAt(permittivity, z);
    return [real, -real * valueAt(lossTangent, z)];
  });
  return {
    boundaries: boundariesAt(kind, section, z, length),
    media: permittivities.map((eps) =>
      line.mode === 'H-plane' ? { flux: ONE, mass: eps } : { flux: over(ONE, eps), mass: ONE },
    ),
    index: Math.sqrt(Math.max(...permittivities.map(([re, im]) => Math.hypot(re, im)))),
    operator: (s) => {
      let results = at(s);
      if (kind === 'bend' && Math.abs(results[3][0]) < SHARP) results = at(s * (1 - 2 * SHARP));
      if (!(results[3][0] > 0)) {
        throw new FoldedWall(
          `the inner wall folds over at ${position(line, section.start + z)}: half the gap is more than the radius ` +
            'of the centre line, which is 1 over the curvature',
          section.place,
        );
      }
      return [weight * results[0][0], weight * results[1][0], weight * results[2][0], weight * results[3][0]];
    },
  };
}

function missingOperator({ name }: Kernel): never {
  throw new Error(`the kernel ${name} has no exact operator`);
}

/** `sections` start and end with a lead. `kernel` takes the walls of this kind in their own sections. */
export function partOf(line: Line, kind: Kind, kernel: Kernel, sections: readonly Section[]): Part {
  let end = -sections[0].length;
  const regions = sections.map((section, i): Region => {
    const { length, layers, profiles } = section;
    const start = end;
    end += length;
    const all = [...profiles.values(), ...layers.flatMap((layer): Profile[] => Object.values(layer))];
    return {
      index: i,
      start,
      length,
      breaks: breaksOf({ ...section, start: 0 }),
      isUniform: all.every(({ isConstant }) => isConstant),
      steps: i > 0 ? mismatchesBetween(kind, sections[i - 1], section).map(({ isStep }) => isStep) : [false, false],
      resistance: wallResistance(line, section),
      slice: (z, terms = 2) => sliceOf(line, kind, kernel, section, z, terms),
    };
  });
  return {
    regions,
    isGuide: line.mode === 'H-plane',
    hasLeak: regions.some(({ resistance }) => resistance > 0),
    hasLossTangent: sections.some(hasLossTangent),
  };
}
