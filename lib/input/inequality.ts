import type { Expr } from './expression.js';
import { InputError, type Place } from './input-error.js';
import { unparse } from './unparse.js';

export type Relation = '<' | '<=' | '>' | '>=' | '!=';

/** A chain such as `0 < x < 1`: each relation stands between two neighbouring sides. */
export interface Inequality {
  readonly sides: readonly Expr[];
  readonly relations: readonly Relation[];
  readonly place: Place;
}

const RELATIONS: readonly (readonly [Relation, RegExp])[] = [
  ['<=', /<=|[≤⩽]|\\le(?:q|qslant)?(?![A-Za-z])/],
  ['>=', />=|[≥⩾]|\\ge(?:q|qslant)?(?![A-Za-z])/],
  ['!=', /!=|≠|\\neq?(?![A-Za-z])/],
  ['<', /<|\\lt(?![A-Za-z])/],
  ['>', />|\\gt(?![A-Za-z])/],
];
const ANY_RELATION = new RegExp(RELATIONS.map(([, { source }]) => source).join('|'), 'g');

/** `parse` reads one side. It is given the whole text with the rest blanked out, so that its offsets hold. */
export function parseInequality(text: string, place: Place, parse: (side: string) => Expr): Inequality {
  const signs = [...text.matchAll(ANY_RELATION)];
  if (signs.length === 0) {
    const advice = text.includes('=') ? 'an equation belongs under "set"' : 'as in "0 < x < 1"';
    throw new InputError(`expected an inequality; ${advice}`, place);
  }
  const starts = [0, ...signs.map((sign) => sign.index + sign[0].length)];
  const sides = starts.map((start, i) => {
    try {
      return parse(' '.repeat(start) + text.slice(start, signs[i]?.index));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.reason, { ...place, text, offset: error.place.offset });
    }
  });
  const relations = signs.map(([sign]) => RELATIONS.filter(([, pattern]) => pattern.test(sign))[0][0]);
  return { sides, relations, place: { ...place, text } };
}

export const textOfInequality = ({ sides, relations }: Inequality): string =>
  sides.map((side, i) => (i === 0 ? '' : ` ${relations[i - 1]} `) + unparse(side)).join('');
