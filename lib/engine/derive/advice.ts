/** What to try when an integral across the section does not close. */
import { namesIn } from '../../input/expression.js';
import { InputError } from '../../input/input-error.js';
import type { Formula } from '../../input/parser.js';
import type { OutsideRules } from '../algebra/integral.js';
import type { Geometry } from './geometry.js';

/** An integral across the section that has no closed form, with its cause in the terms of the geometry's file. */
export class OpenIntegral extends InputError {}

/** The keys, other than the map, whose formulas vary across the section. */
function gradedKeys({ across, weight, layers }: Geometry): [string, Formula][] {
  const all = [
    ...layers.flatMap((layer) => Object.entries<Formula>({ ...layer })),
    ...(weight ? [['weight', weight] as const] : []),
  ];
  return [...new Map(all.filter(([, { expr }]) => namesIn(expr).some(({ name }) => name === across)))];
}

export function openIntegral(geometry: Geometry, { reason, obstacle }: OutsideRules): OpenIntegral {
  const s = geometry.across;
  const cause = {
    degree: `Its denominator is of more than the second degree in ${s}; if it has factors, write it as their product`,
    dilogarithm: 'It is a dilogarithm, or of that kind, and so is not elementary',
    function:
      geometry.mode > 0
        ? `With a mode, the rules integrate only polynomials in ${s} times its sine and cosine`
        : `The rules integrate powers, logarithms and rational functions of ${s}, and polynomials times exp, sin, cos, sinh or cosh of a linear function of ${s}`,
  }[obstacle];
  const graded = gradedKeys(geometry);
  const keys = graded.map(([key]) => key).join(' or the ');
  const advice =
    graded.length > 0
      ? `Try a simpler form of the ${keys}, or make its variation across the line small by writing eta*${s} for ${s}`
      : `Try a coordinate in which the map is linear in ${s}`;
  return new OpenIntegral(`${reason}. ${cause}. ${advice}`, graded.length === 1 ? graded[0][1].place : {});
}
