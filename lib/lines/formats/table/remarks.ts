/** What the text around a table says of its numbers. */
import { InputError, within } from '../../../input/input-error.js';
import { lengthUnit } from '../units.js';
import type { Grid } from './grid.js';

const UNIT = '(?:[cmuµμ]m|inch(?:es)?|mils?|thou|microns?|(?:milli|centi|micro)?met(?:er|re)s?)(?![-\\p{L}\\d])';
const ANY_UNIT = `(?:${UNIT}|(?:in|m|nm|ft|feet|foot)(?![-\\p{L}\\d])|")`;

/** `Units: inches`; `all dimensions in mm`; `Profile (inches)`; and `inches` alone. */
const STATEMENTS = [
  `\\b(?:units?|uom|dimensions?|dims)\\b(?: of (?:length|measure))?(?: (?:are|is))?(?: in)?[\\s:=,;|"(\\[]+(${ANY_UNIT})(?! \\p{L}+ of\\b)`,
  `\\bin (${UNIT}|m\\b)`,
  `[([](${ANY_UNIT})[)\\]]`,
  `^\\W*(${UNIT})\\W*$`,
].map((source) => new RegExp(source, 'giu'));

/** After a number, as in `7 mm adapter`, a unit belongs to that number. */
const MENTION = new RegExp(`(?<![\\p{L}\\d]|\\d[- ])${UNIT}|\\bthousandths\\b`, 'iu');
/** A unit in such a clause is not that of the table. */
const ASIDE = /\b(?:toleranc|accura|uncertaint|roughness|resolution|precision|finish|plating|thickness)[^,;]*/gi;
/** Longer lines are prose, and slow to match. */
const LONGEST = 300;

const tidy = (text: string): string => text.slice(0, LONGEST).replace(ASIDE, '').replace(/\s+/g, ' ').trim();

/** The unit of the lengths whose headings give none, if the remarks state one. `assumed` is the line file's. */
export function statedUnit({ remarks, file }: Grid, assumed: string): { unit?: string; warnings: string[] } {
  const stated = remarks.flatMap(({ text, line }) =>
    STATEMENTS.flatMap((pattern) => [...tidy(text).matchAll(pattern)]).map(([, typed]) => ({
      unit: within({ file, line }, () => lengthUnit(typed)),
      line,
    })),
  );
  const other = stated.find(({ unit }) => unit !== stated[0].unit);
  if (other) {
    const reason = `both ${stated[0].unit} and ${other.unit} are given as the unit; put each column's in its heading, as in "z (mm)"`;
    throw new InputError(reason, { file, line: other.line });
  }
  if (stated.length > 0) return { unit: stated[0].unit, warnings: [] };
  const warnings = remarks.flatMap(({ text, line }) => {
    const [word] = MENTION.exec(tidy(text)) ?? /\bunits ?[:=] ?\p{L}+/iu.exec(tidy(text)) ?? [];
    if (word === undefined || word.toLowerCase() === assumed) return [];
    return `line ${line} of ${file} says "${word}", but the table was read in ${assumed}; a heading such as "z (in)" sets the unit`;
  });
  return { warnings: warnings.slice(0, 1) };
}

/** For columns that do not say whether they hold radii. */
export function diameterWarnings({ remarks, file }: Grid): string[] {
  const remark = remarks.find(({ text }) => /\bdiameters?\b|[Ø⌀]/i.test(text) && !/\bradi(?:i|us)\b/i.test(text));
  if (!remark) return [];
  return [
    `line ${remark.line} of ${file} speaks of diameters, but the columns were read as radii; ` +
      'if they are diameters, name them "inner_diameter" and "outer_diameter"',
  ];
}

/** A permittivity other than 1, as in `er = 2.1`, or a common dielectric by name. */
const FILLING =
  /(?<!\p{L})(?:(?:permittivity|dielectric constant|eps(?:ilon)?_?r?|ε_?r?|e_?r|dk)[\s:=,;]+(?!1(?:[.,]0*)?(?![.,]?\d))\d[\d.]*|(?:ptfe|teflon|rexolite|polyethylene|alumina)\b)/iu;

/** For a line that would be filled with air. */
export function fillingWarnings({ remarks, file }: Grid): string[] {
  const warnings = remarks.flatMap(({ text, line }) => {
    const [words] = FILLING.exec(text.slice(0, LONGEST)) ?? [];
    if (words === undefined) return [];
    return `line ${line} of ${file} says "${words}", but the permittivity was taken as 1; give it in a column or in the line file`;
  });
  return warnings.slice(0, 1);
}
