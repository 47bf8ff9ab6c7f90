/** The words that options take. The commands and the library both check against these. */
import { InputError, unknown } from '../input/input-error.js';

export const GAUGES = ['axis', 'mean'] as const;
export const SERIES_FORMS = ['hierarchy', 'telegrapher'] as const;
export const FORMS = [...SERIES_FORMS, 'coupled'] as const;
export const METHODS = ['series', 'coupled'] as const;
export const SHAPES = ['klopfenstein', 'exponential', 'triangular'] as const;
export const TARGETS = ['ts', 'c', 'python', 'fortran', 'octave'] as const;
export const DERIVE_FORMATS = ['text', 'latex', 'html', 'json', 'summary', 'sympy', 'mathematica', 'maxima'] as const;
export const CHECK_FORMATS = ['text', 'json', 'latex', 'html'] as const;

/** In any letter case. */
export function oneOf<Word extends string>(what: string, typed: string, words: readonly Word[]): Word {
  const word = words.find((each) => each === String(typed).trim().toLowerCase());
  if (!word) throw new InputError(unknown(what, String(typed), words));
  return word;
}
