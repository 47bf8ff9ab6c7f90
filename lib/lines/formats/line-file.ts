import { namesIn } from '../../input/expression.js';
import { InputError, within, type Place } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import { parseFormula } from '../../input/parser.js';
import { plainName } from '../../input/tokens.js';
import { checkWalls, KINDS, type Kind, type Line, type Section } from '../part/line.js';
import { formulaProfile, numberOf, type Profile } from '../part/profile.js';
import type { FittedTable, Join } from '../part/table/fit.js';
import { Entry, type Fields } from '../../input/entry.js';
import { LENGTHS, lengthUnit } from './units.js';

export interface LineSource {
  /** The name to use in messages. */
  readonly file?: string;
  /** Gives the text of a table that the line file names. */
  readonly readTable?: (name: string) => { text: string; file?: string; warnings?: readonly string[] };
}

const WALLS: readonly string[] = Object.values(KINDS).flat();
const SECTION_KEYS = ['length', ...WALLS, 'functions', 'permittivity', 'table', 'join'];
const LINE_KEYS = ['title', 'kind', 'geometry', 'unit', 'width', 'sections', ...SECTION_KEYS];

/** Reads the sections of one line, and gathers what is learnt on the way. */
class SectionReader {
  readonly sections: Section[] = [];
  readonly fits: FittedTable[] = [];
  readonly warnings: string[] = [];
  readonly coordinates = new Map<string, Place>();
  /** `pi`, and each unit of length in the file's own. */
  readonly constants: Map<string, number>;

  constructor(
    private readonly top: Fields<string>,
    private readonly kind: Kind | undefined,
    private readonly unit: string,
    private readonly metresPerUnit: number,
    private readonly source: LineSource,
  ) {
    this.constants = new Map([
      ['pi', Math.PI],
      ...[...LENGTHS].map(([name, size]) => [name, size / metresPerUnit] as const),
    ]);
  }

  size(entry: Entry): number {
    const value = numberOf(entry.formula(), this.constants);
    if (!(value > 0)) entry.fail(`this must be positive, but it is ${value}`);
    if (!(value * this.metresPerUnit > 1e-12 && value * this.metresPerUnit < 1e9))
      entry.fail('this must lie between 1e-12 m and 1e9 m');
    return value;
  }

  /** A section's own formulas, and those that the top of the file gives to every section. */
  private entries(fields: Fields<string>): Map<string, Entry> {
    const allowed: readonly string[] = this.kind ? KINDS[this.kind] : ['functions'];
    const entries = new Map<string, Entry>();
    for (const level of new Set([this.top, fields])) {
      for (const key of [...WALLS, 'functions', 'permittivity']) {
        const entry = level.optional(key);
        if (!entry) continue;
        if (key !== 'permittivity' && !allowed.includes(key)) {
          entry.fail(
            `a ${this.kind ? `${this.kind} line` : 'line that names a geometry'} has ${allowed.join(' and ')}, not ${key}`,
          );
        }
        if (key === 'functions') for (const [name, value] of entry.pairs()) entries.set(plainName(name), value);
        else entries.set(key, entry);
      }
    }
    return entries;
  }

  private profile(entry: Entry | undefined, length: number): Profile {
    const formula = entry?.formula() ?? parseFormula('1');
    const variables = ['z', 'Z'];
    for (const { name, at } of this.kind ? [] : namesIn(formula.expr)) {
      if (variables.includes(name) || name === 'pi' || (this.constants.has(name) && name !== 'm')) continue;
      variables.push(name);
      this.coordinates.set(name, { ...formula.place, offset: at });
    }
    return formulaProfile(formula, { variables, constants: this.constants }, length);
  }

  private add(length: number, profiles: Map<string, Profile>, place: Place): void {
    const before = this.sections[this.sections.length - 1];
    this.sections.push({ start: before ? before.start + before.length : 0, length, profiles, place });
  }

  async read(fields: Fields<string>, place: Place): Promise<void> {
    const entries = this.entries(fields);
    const table = fields.optional('table');
    if (table) return this.readTable(table, fields, entries, place);
    fields.optional('join')?.fail('this says how the rows of a table are joined, but there is no table');
    const length = this.size(fields.required('length'));
    for (const key of this.kind ? KINDS[this.kind] : []) if (!entries.has(key)) fields.required(key);
    const names = new Set([...entries.keys(), 'permittivity']);
    this.add(length, new Map([...names].map((name) => [name, this.profile(entries.get(name), length)])), place);
  }

  /** The table readers are loaded only for a line that has a table. */
  private async readTable(
    entry: Entry,
    fields: Fields<string>,
    entries: Map<string, Entry>,
    place: Place,
  ): Promise<void> {
    const { kind, source } = this;
    if (!kind) return entry.fail('a table needs a "kind"; the functions of a geometry are given as formulas');
    if (!source.readTable) return entry.fail('a table cannot be read here; pass readTable');
    const [{ parseTable }, { fitTable }] = await Promise.all([import('./table.js'), import('../part/table/fit.js')]);
    const { text, file = entry.text(), warnings = [] } = source.readTable(entry.text());
    const wanted = [...KINDS[kind], 'permittivity'];
    const table = parseTable(
      text,
      file,
      wanted,
      KINDS[kind].filter((name) => !entries.has(name)),
      this.metresPerUnit,
    );
    for (const name of table.columns.keys())
      fields.optional(name)?.fail(`${file} has a column "${name}" too; give it in one place`);
    const join = fields.optional('join')?.choice<Join>('way to join rows', ['auto', 'smooth', 'straight']) ?? 'auto';
    const fit = within({ file }, () => fitTable(table, join, this.unit));
    const total = table.z[table.z.length - 1] - table.z[0];
    const stated = fields.optional('length');
    if (stated && Math.abs(this.size(stated) - total) > 1e-3 * total)
      stated.fail(`the table covers ${total} ${this.unit}; leave the length out, or make it agree`);
    this.fits.push(fit);
    this.warnings.push(...warnings);

    const formulas = wanted
      .filter((name) => !table.columns.has(name))
      .map((name) => [name, this.profile(entries.get(name), total)] as const);
    let offset = 0;
    for (const { length, profiles } of fit.stretches) {
      const from = offset;
      for (const [name, whole] of formulas) {
        const breaks = [0, ...whole.breaks.map((z) => z - from).filter((z) => z > 0 && z < length), length];
        profiles.set(name, { ...whole, breaks, taylor: (z, size) => whole.taylor(from + z, size) });
      }
      this.add(length, profiles, { ...place, file, line: undefined, key: undefined });
      offset += length;
    }
  }
}

/** Reads the text of a line file, and refuses a line that the theory does not cover. */
export async function parseLine(text: string, source: LineSource = {}): Promise<Line> {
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
  const metresPerUnit = LENGTHS.get(unit) ?? NaN;

  const reader = new SectionReader(fields, kind, unit, metresPerUnit, source);
  const list = fields.optional('sections');
  if (list) {
    for (const key of ['length', 'table', 'join'])
      fields.optional(key)?.fail('with "sections", this belongs inside each section');
    within(list.place, () => withinLimit('sections', list.list().length, 'there are too many sections'));
    if (list.list().length === 0) list.fail('the list is empty');
    for (const entry of list.list()) await reader.read(entry.record(SECTION_KEYS), entry.place);
  } else await reader.read(fields, root.place);

  const width = fields.optional('width');
  if (width && kind === 'coax') throw new InputError('a coax has no width', width.place);
  const line: Line = {
    file: source.file,
    title: fields.optional('title')?.words(),
    unit,
    metresPerUnit,
    width: width ? reader.size(width) : 1 / metresPerUnit,
    kind,
    geometry: geometry?.text(),
    coordinates: reader.coordinates,
    sections: reader.sections,
    notes: reader.fits.map(({ note }) => note),
    scatter: Math.max(0, ...reader.fits.map(({ scatter }) => scatter)),
    curvatureScatter: Math.max(0, ...reader.fits.map(({ curvatureScatter }) => curvatureScatter)),
    warnings: reader.warnings,
  };
  checkWalls(line);
  return line;
}
