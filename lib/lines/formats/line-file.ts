import { Entry } from '../../input/entry.js';
import { InputError, within } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import { KINDS, type Kind } from '../../kernel/fit.js';
import { range } from '../numeric/arrays.js';
import { checkFilling } from '../part/filling.js';
import { checkWalls } from '../part/check-walls.js';
import type { Line, Section } from '../part/line.js';
import { valueAt } from '../part/profile.js';
import { permittivityWarnings, portNotes } from '../part/remarks.js';
import { Scope, type Overrides } from './line-file/scope.js';
import { SECTION_KEYS, SectionKeys, TABLE_KEYS, type Unplaced } from './line-file/section.js';
import type { Tabulated } from './line-file/tabulated.js';
import { LENGTHS, lengthUnit } from './units.js';

/** Delimited text, or the bytes of an .xlsx workbook. */
export type TableFile = ({ readonly text: string } | { readonly bytes: Uint8Array }) & {
  readonly file?: string;
  readonly warnings?: readonly string[];
};

/** A ZIP archive, as .xlsx is, or the compound file of the older .xls, which is then refused by name. */
export const isWorkbook = (bytes: Uint8Array): boolean =>
  ['PK\x03\x04', '\xd0\xcf\x11\xe0'].includes(String.fromCharCode(...bytes.subarray(0, 4)));

export interface LineSource {
  /** The name to use in messages. */
  readonly file?: string;
  /** Gives a table that the line file names. */
  readonly readTable?: (name: string) => TableFile;
  /** Values to use in place of those under the file's `parameters`. */
  readonly parameters?: Overrides;
}

export interface ParsedLine extends Line {
  /** The value in use of each parameter, in the file's order. */
  readonly parameters: Readonly<Record<string, number>>;
}

const LINE_KEYS = ['title', 'kind', 'geometry', 'unit', 'mode', 'parameters', 'sections', ...SECTION_KEYS];

function endToEnd(sections: readonly Unplaced[]): Section[] {
  let end = 0;
  return sections.map((section) => {
    const start = end;
    end += section.length;
    return { ...section, start };
  });
}

function formulaSection(keys: SectionKeys): Unplaced {
  for (const key of TABLE_KEYS) keys.own.optional(key)?.fail('this says how a table is read, but there is no table');
  const length = keys.scope.length(keys.own.required('length'));
  return keys.section({ from: 0, length, profiles: new Map() }, length);
}

/** A rival whose walls would touch is tried again nearer to the fitted line, at each of these shares of the way. */
const RIVAL_SHARES = [1, 1 / 2, 1 / 4, 1 / 16];

type Part = Pick<Tabulated, 'sections' | 'rivals'>;

/** Rival `n` of the line has rival `n` of each of its tables. */
function rivalsOf(line: Line, parts: readonly Part[]): Section[][] {
  return range(Math.max(...parts.map(({ rivals }) => rivals.length))).flatMap((n) => {
    for (const share of RIVAL_SHARES) {
      try {
        const sections = endToEnd(parts.flatMap((part) => part.rivals[n]?.(share) ?? part.sections));
        checkWalls({ ...line, sections });
        checkFilling({ ...line, sections });
        return [sections];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    return [];
  });
}

/** Reads the text of a line file, and refuses a line that the theory does not cover. */
export async function parseLine(text: string, source: LineSource = {}): Promise<ParsedLine> {
  const root = Entry.parse(text, source.file);
  const fields = root.record(LINE_KEYS);
  const geometry = fields.optional('geometry');
  if (geometry)
    fields
      .optional('kind')
      ?.fail('give a kind or a geometry, not both; the option --geometry chooses a system for a kind');
  const kind = geometry ? undefined : fields.required('kind').choice('kind', Object.keys(KINDS) as Kind[]);
  const unitEntry =
    fields.optional('unit') ?? root.fail(`the key "unit" is missing; give one of ${[...LENGTHS.keys()].join(', ')}`);
  const unit = within(unitEntry.place, () => lengthUnit(unitEntry.text()));
  const scope = new Scope(unit, !kind);
  scope.declare(fields.optional('parameters'), source.parameters ?? {}, source.file);
  const mode = fields.optional('mode');
  const isGuide = mode?.choice('mode', ['tem', 'h-plane']) === 'h-plane';
  if (isGuide && kind === 'coax') mode?.fail('a coax has no H-plane mode; it is for a plate or a bend');

  const list = fields.optional('sections');
  if (list) {
    for (const key of ['length', 'table', ...TABLE_KEYS])
      fields.optional(key)?.fail('with "sections", this belongs inside each section');
    within(list.place, () => withinLimit('sections', list.list().length, 'there are too many sections'));
    if (list.list().length === 0) list.fail('the list is empty');
  }
  const parts: Part[] = [];
  const tables: Tabulated[] = [];
  for (const entry of list?.list() ?? [root]) {
    const keys = new SectionKeys(list ? entry.record(SECTION_KEYS) : fields, fields, kind, scope, entry.place);
    const name = keys.own.optional('table');
    // The table readers are loaded only for a line that has a table.
    const table = name && (await (await import('./line-file/tabulated.js')).readTabulated(name, keys, source));
    if (table) tables.push(table);
    parts.push(table ?? { sections: [formulaSection(keys)], rivals: [] });
  }
  const sections = endToEnd(parts.flatMap((part) => part.sections));

  const [width, ownWidth] = [fields.optional('width'), sections[0].profiles.get('width')];
  const line: ParsedLine = {
    file: source.file,
    title: fields.optional('title')?.words(),
    unit,
    metresPerUnit: scope.metresPerUnit,
    width: kind && ownWidth ? valueAt(ownWidth, 0) : width ? scope.length(width) : 1 / scope.metresPerUnit,
    mode: isGuide ? 'H-plane' : 'TEM',
    kind,
    geometry: geometry?.text(),
    coordinates: scope.coordinates,
    parameters: Object.fromEntries(scope.parameters),
    sections,
    rivals: [],
    readings: tables.map(({ reading }) => reading),
    notes: tables.flatMap(({ notes }) => notes),
    scatter: Math.max(0, ...tables.map(({ scatter }) => scatter)),
    warnings: tables.flatMap(({ warnings }) => warnings),
  };
  checkWalls(line);
  checkFilling(line);
  return {
    ...line,
    rivals: rivalsOf(line, parts),
    notes: [...line.notes, ...portNotes(line)],
    warnings: [...line.warnings, ...permittivityWarnings(line)],
  };
}
