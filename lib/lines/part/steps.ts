/** Where a wall steps between two sections, and where it only seems to because typed numbers were rounded. */
import { KINDS, type Kind } from '../../kernel/fit.js';
import * as t from '../numeric/taylor.js';
import type { Taylor } from '../numeric/taylor.js';
import { profileOf, type Line, type Section } from './line.js';
import type { Profile } from './profile.js';

/** A mismatch below this share of the gap is never a step: no drawing is that fine. */
const NEVER_A_STEP = 1e-6;
/** A formula may miss its neighbour by this share of the gap, since it magnifies the rounding of its numbers. */
export const FORMULA_SLACK = 2e-3;
/** A mismatch above this share of the gap is a step, however coarsely the numbers were typed. */
const ALWAYS_A_STEP = 1e-2;

/** The lower (0) or the upper (1) wall. Those of a bend are measured from its centre line. */
export function wallAt(kind: Kind, section: Section, side: 0 | 1, z: number, length: number): Taylor {
  if (kind !== 'bend') return profileOf(section, KINDS[kind][side]).taylor(z, length);
  return t.scale(profileOf(section, 'gap').taylor(z, length), side - 0.5);
}

export const wallsAt = (kind: Kind, section: Section, z: number, length = 1): [Taylor, Taylor] => [
  wallAt(kind, section, 0, z, length),
  wallAt(kind, section, 1, z, length),
];

/** The lower wall, each boundary between layers, and the upper wall. */
export function boundariesAt(kind: Kind, section: Section, z: number, length = 1): Taylor[] {
  const [lower, upper] = wallsAt(kind, section, z, length);
  return [lower, ...section.layers.map(({ to }) => to?.taylor(z, length) ?? upper)];
}

export interface Mismatch {
  readonly isStep: boolean;
  /** The share by which it changes the impedance, about. */
  readonly share: number;
}

/** How the lower and the upper wall of `after` meet those of `before`. */
export function mismatchesBetween(kind: Kind, before: Section, after: Section): Mismatch[] {
  const [left, right] = [wallsAt(kind, before, before.length), wallsAt(kind, after, 0)].map((walls) => walls.flat());
  return [0, 1].map((side) => {
    const profiles: Profile[] = [before, after].map((each) => profileOf(each, KINDS[kind][kind === 'bend' ? 1 : side]));
    const gap = kind === 'coax' ? right[side] * Math.log(right[1] / right[0]) : right[1] - right[0];
    const share = Math.abs(right[side] - left[side]) / gap;
    // Two numbers that differ by a whole unit in their last place were meant to.
    const rounding = ((1 - 1e-6) * (profiles[0].rounding + profiles[1].rounding) * (kind === 'bend' ? 0.5 : 1)) / gap;
    const slack = profiles.every(({ isConstant }) => isConstant) ? NEVER_A_STEP : FORMULA_SLACK;
    return { isStep: share > Math.max(slack, Math.min(rounding, ALWAYS_A_STEP)), share };
  });
}

/** For each section but the first, how it meets the one before. A line without a kind has been checked for steps. */
const mismatchesOf = ({ kind, sections }: Line): Mismatch[][] =>
  kind ? sections.slice(1).map((section, i) => mismatchesBetween(kind, sections[i], section)) : [];

/** The sections that start with a step. */
export const steppedSections = (line: Line): Section[] =>
  mismatchesOf(line).flatMap((walls, i) => (walls.some(({ isStep }) => isStep) ? [line.sections[i + 1]] : []));

/** How far an S-parameter may be from that of the line which was meant, in which the rounded walls meet. */
export const roundingError = (line: Line): number =>
  mismatchesOf(line)
    .flat()
    .reduce((sum, { isStep, share }) => (isStep ? sum : sum + share), 0);
