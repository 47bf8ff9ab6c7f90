/** Which column gives each quantity, and which `z` it is listed against. */
import leven from 'leven';
import { InputError } from '../../../input/input-error.js';
import { isRadius } from '../../part/table/reading.js';
import type { Heading } from './headings.js';

/** What the line file leaves to the table. */
export interface Wanted {
  /** The two profiles of the line's kind. */
  readonly walls: readonly string[];
  /** Other quantities that may vary. */
  readonly others: readonly string[];
  /** Whether the line file gives a quantity: in the table's own section, or else for all sections. */
  given(name: string): 'here' | 'above' | undefined;
}

export interface Choice {
  /** For each quantity, the index of its column and of its `z`. */
  readonly columns: ReadonlyMap<string, { readonly index: number; readonly z: number }>;
  readonly warnings: readonly string[];
}

const quoted = (headings: readonly Heading[]): string => headings.map(({ text }) => `"${text}"`).join(' and ');

/** Of several columns for one quantity, the one that has its very name, or else the radius. */
function columnFor(name: string, headings: readonly Heading[]): Heading | undefined {
  const all = headings.filter((heading) => heading.name === name);
  const preferred = [all.filter(({ words }) => words === name), all.filter(({ measure }) => measure !== 'diameter')];
  const found = preferred.find(({ length }) => length > 0) ?? all;
  if (found.length > 1) throw new InputError(`two columns give "${name}": ${quoted(found)}; keep one`);
  return found[0];
}

function refuseMissing(name: string, headings: readonly Heading[]): never {
  const ambiguous = headings.filter(({ words }) => /^[io] ?d$|^(?:in|out)side dia/.test(words));
  if (isRadius(name) && ambiguous.some(({ words }) => words !== 'id' || ambiguous.length > 1)) {
    throw new InputError(
      `${quoted(ambiguous)} can mean either conductor of a coax. Which is meant? Name the column "inner_diameter" for ` +
        'the outside of the inner conductor, and "outer_diameter" for the inside of the outer one',
    );
  }
  const found = headings.flatMap(({ text }) => text || []).join(', ');
  const hint = isRadius(name)
    ? `; name it "${name}" if it holds radii, or "${name}_diameter" if it holds diameters`
    : '';
  throw new InputError(`the column "${name}" is missing (found: ${found})${hint}`);
}

/** A misspelt heading is this many letters from the right one, as when two are swapped. */
const SLIPS = 2;

/** A misspelt diameter must not be mended into a radius, so the whole heading is matched. */
function refuseMisspelt(name: string, headings: readonly Heading[]): void {
  const spellings = isRadius(name) ? [name, `${name}_diameter`, `${name}_radius`] : [name];
  for (const { text, words } of headings.filter((heading) => !heading.name)) {
    const meant = spellings.find((each) => words[0] === each[0] && leven(words.replaceAll(' ', '_'), each) <= SLIPS);
    if (meant && words.length > 3) throw new InputError(`unknown column "${text}"; did you mean "${meant}"?`);
  }
}

/** A `z` that names its column serves it. Else it serves the columns that follow it, or those before if it comes last. */
function axisOf(column: Heading, headings: readonly Heading[]): Heading {
  const all = headings.filter(({ name }) => name === 'z');
  const lettered = all.filter(({ words, owner }) => owner ?? words.startsWith('z'));
  // Beside an arc length, `x` only places a bend in the plane.
  const axes = [lettered, all.filter(({ words }) => words !== 'x')].find(({ length }) => length > 0) ?? all;
  const unowned = axes.filter(({ owner }) => !owner);
  const free = unowned.length > 0 ? unowned : axes;
  const isBefore = (axis: Heading): boolean => headings.indexOf(axis) < headings.indexOf(column);
  const leads = headings.find(({ name }) => name)?.name === 'z';
  const nearest = leads ? free.findLast(isBefore) : free.find((axis) => !isBefore(axis));
  return axes.find(({ owner }) => owner === column.name) ?? nearest ?? free[0];
}

/** Headings that we cannot use, but which would change the result. */
const MATERIAL =
  /permittivity|permeability|conductivity|resistivity|dielectric|material|medium|filling|insulat|^(?:eps|er\b|ε|mu ?r?$|μ|sigma|σ|tan\b)/;

export function chooseColumns(headings: readonly Heading[], { walls, others, given }: Wanted, file: string): Choice {
  if (!headings.some(({ name }) => name === 'z')) refuseMissing('z', headings);
  const chosen = new Map<string, Heading>();
  const warnings: string[] = [];
  for (const name of [...walls, ...others]) {
    const column = columnFor(name, headings);
    if (!column) {
      if (walls.includes(name) || name === 'permittivity') refuseMisspelt(name, headings);
    } else if (given(name) !== 'here') chosen.set(name, column);
    else if (column.words === name && name !== 'width')
      throw new InputError(`the line file gives "${name}" too; give it in one place`);
    else warnings.push(`the column "${column.text}" of ${file} is not used, since the line file gives "${name}"`);
  }
  // Beside both walls, a column of impedances is only someone's own result.
  const missing = walls.filter((name) => !chosen.has(name) && !given(name));
  const impedance = missing.length === 1 && !given('impedance') ? columnFor('impedance', headings) : undefined;
  if (impedance) chosen.set('impedance', impedance);
  else if (missing.length > (given('impedance') ? 1 : 0)) refuseMissing(missing[0], headings);
  if (chosen.size === 0) throw new InputError(`no column gives ${walls.join(' or ')}, or anything else that varies`);

  for (const { text, name, words } of headings) {
    if (!name && MATERIAL.test(words))
      warnings.push(`the column "${text}" of ${file} is not used; if it matters, give it in the line file`);
  }
  const places = (column: Heading): { index: number; z: number } => ({
    index: headings.indexOf(column),
    z: headings.indexOf(axisOf(column, headings)),
  });
  return { columns: new Map([...chosen].map(([name, column]) => [name, places(column)])), warnings };
}
