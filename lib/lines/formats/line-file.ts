import { Entry } from '../../input/entry.js';
import { within } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import { KINDS, type Kind } from '../../kernel/fit.js';
import { checkWalls, type Line, type Section } from '../part/line.js';
import { valueAt } from '../part/profile.js';
import { Scope, type Overrides } from './line-file/scope.js';
import { SECTION_KEYS, SectionKeys, type Unplaced } from './line-file/section.js';
import type { Tabulated } from './line-file/tabulated.js';
import { LENGTHS, lengthUnit } from './units.js';

export interface LineSource {
  /** The name to use in messages. */
  readonly file?: string;
  /** Gives the text of a table that the line file names. */
  readonly readTable?: (name: string) => { text: string; file?: string; warnings?: readonly string[] };
  /** Values to use in place of those under the file's `parameters`. */
  readonly parameters?: Overrides;
}

export interface ParsedLine extends Line {
  /** The value in use of each parameter, in the file's order. */
  readonly parameters: Readonly<Record<string, number>>;
}

const LINE_KEYS = ['title', 'kind', 'geometry', 'unit', 'mode', 'parameters', 'sections', ...SECTION_KEYS];
const TABLE_KEYS = ['join', 'sheet'];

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
  const parts: (readonly Unplaced[])[] = [];
  const tables: Tabulated[] = [];
  for (const entry of list?.list() ?? [root]) {
    const keys = new SectionKeys(list ? entry.record(SECTION_KEYS) : fields, fields, kind, scope, entry.place);
    const name = keys.own.optional('table');
    // The table readers are loaded only for a line that has a table.
    const table = name && (await import('./line-file/tabulated.js')).readTabulated(name, keys, source);
    if (table) tables.push(table);
    parts.push(table?.sections ?? [formulaSection(keys)]);
  }
  const sections = endToEnd(parts.flat());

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
    notes: tables.map(({ fit }) => fit.note),
    scatter: Math.max(0, ...tables.map(({ fit }) => fit.scatter)),
    curvatureScatter: Math.max(0, ...tables.map(({ fit }) => fit.curvatureScatter)),
    warnings: tables.flatMap(({ warnings }) => warnings),
  };
  checkWalls(line);
  return line;
}
