/** What the heading of a column says: which quantity, as a radius or a diameter, and in which unit. */
import { isRadius } from '../../part/table/reading.js';

export interface Heading {
  /** As written. */
  readonly text: string;
  /** Its words in lower case, without the unit and the words that say nothing. */
  readonly words: string;
  /** `z` or a key of a line file, if the heading is understood. */
  readonly name?: string;
  /** Of a `z` that says whose it is, as `z_outer` does. */
  readonly owner?: string;
  readonly measure?: 'radius' | 'diameter';
  readonly unit?: string;
}

/** Each is matched against the words of a heading, run together. */
const NAMES = Object.entries({
  z: /^(?:z(?:pos|position|coord|coordinate|axis|[1-9])?|x|s|arclength|(?:axial)?(?:pos|position|distance))$/,
  inner: /^(?:inner|in|i|int|pin|center|centre)$/,
  outer: /^(?:outer|out|o|ext|shield|bore)$/,
  lower: /^y?(?:lower|bottom)y?$/,
  upper: /^y?(?:upper|top)y?$/,
  gap: /^gap$/,
  curvature: /^(?:curvature|kappa|κ)$/,
  width: /^(?:strip)?width$/,
  permittivity:
    /^(?:(?:rel|relative|dielectric)?(?:permittivity|eps|epsilon|ε)(?:r|rel|relative)?|er|dk|dielectricconst(?:ant)?)$/,
  loss_tangent: /^(?:losstan(?:gent)?|tan(?:d|delta|δ)|df|dissipationfactor)$/,
  impedance: /^(?:(?:characteristic)?impedance|z0|zc)$/,
});

const MEASURES = [
  ['radius', /^(?:r|rad|radius|radii)$/],
  ['diameter', /^(?:d|dia|diam|diameters?|ø)$/],
] as const;
const FILLERS = ['wall', 'conductor', 'plate', 'height', 'of', 'the'];
/** The field lies between the outside of the inner conductor and the inside of the outer one. */
const WETTED: Record<string, string> = { od: 'inner', id: 'outer' };

const TRAILING_UNIT =
  /^(.*?\S)(?:\s?\/\s?|,\s?|\sin\s|[_\s])((?:1\/)?(?:[cmuµμn]?m|in|inch(?:es)?|mils?|thou|microns?|(?:milli|centi|micro)?met(?:er|re)s?|ft|ohms?|Ω))$/i;
/** No heading that we know is longer, and longer text is slow to match. */
const LONGEST = 80;

const wordsOf = (text: string): string[] =>
  text
    .replace(/[Ø⌀∅ø]/g, ' ø ')
    .replace(/(?<=[a-z]{2})(?=[A-Z])/g, ' ')
    .toLowerCase()
    .replace(/(?<=conductor|pin|shield)[ _,]+(i|o)(?:nner|nside|uter|utside)[ _]dia(?:meter)?/, ' $1d')
    .replace(/^([rdz])(?=(?:inner|outer|in|out)\b)|^([rd])(?=[io]\b)/, '$& ')
    .split(/[^\p{L}\p{N}]+/u)
    .filter((word) => word !== '' && !FILLERS.includes(word));

const nameOf = (words: readonly string[]): string | undefined =>
  NAMES.find(([, pattern]) => pattern.test(words.join('')))?.[0];
const measureOf = (word: string): Heading['measure'] => MEASURES.find(([, pattern]) => pattern.test(word))?.[0];

function meaningOf(words: readonly string[]): Pick<Heading, 'name' | 'owner' | 'measure'> {
  const without = (i: number): string | undefined => nameOf(words.toSpliced(i, 1));
  const whole = nameOf(words);
  // A letter or two alone, such as `in` or `o`, could be anything.
  if (whole) return /^(?:in?|int|o|out|ext)$/.test(words.join('')) ? {} : { name: whole };
  for (const [i, word] of words.entries()) {
    const [name, measure] = [without(i), measureOf(word)];
    if (word === 'z' && name && name !== 'z') return { name: 'z', owner: name };
    if (measure && isRadius(name)) return { name, measure };
    if (name && WETTED[word] === name) return { name, measure: 'diameter' };
  }
  return {};
}

/** `Inner radius (mm)`, `r_inner [mm]`, `inner/mm` and `inner_mm` are all the column `inner`. */
function headingOf(text: string, inIsInner: boolean): Heading {
  let unit: string | undefined;
  const bare = text
    .slice(0, LONGEST)
    .normalize('NFKC')
    .replace(/[([]([^()[\]]*)[)\]]/g, (_, inside: string) => {
      const parts = inside.split(',').map((part) => part.trim());
      const isMeasure = (part: string): boolean => part !== 'rad' && measureOf(wordsOf(part).join('')) !== undefined;
      unit = parts.find((part) => part !== '' && !isMeasure(part)) ?? unit;
      return ` ${parts.filter(isMeasure).join(' ')} `;
    })
    .replace(/\s+/g, ' ')
    .trim();
  const [, start, end] = TRAILING_UNIT.exec(bare) ?? [];
  const isUnit = end && !(/^in$/i.test(end) && (inIsInner || unit || !meaningOf(wordsOf(start)).name));
  const words = wordsOf(isUnit ? start : bare);
  if (isUnit) unit = end;
  const meaning =
    words.join('') === 'z' && /^(?:ohms?|Ω)$/i.test(unit ?? '') ? { name: 'impedance' } : meaningOf(words);
  return { text, words: words.join(' '), unit, ...meaning };
}

/** Beside `z_out`, the heading `z_in` is no length in inches. */
export function headingsOf(cells: readonly string[]): Heading[] {
  const inIsInner = cells.some((cell) => /^z[_ ]?out\b/i.test(cell));
  return cells.map((cell) => headingOf(cell, inIsInner));
}
