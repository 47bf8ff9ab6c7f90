import { namesIn } from '../../input/expression.js';
import { within, type Place } from '../../input/input-error.js';
import { withinLimit } from '../../input/limits.js';
import { parseFormula } from '../../input/parser.js';
import { plainName } from '../../input/tokens.js';
import { checkWalls, endOf, type Layer, type Line, type Section } from '../part/line.js';
import { KINDS, type Kind } from '../../kernel/fit.js';
import { formulaProfile, numberOf, valueAt, type Profile } from '../part/profile.js';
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
const FILLING = ['permittivity', 'loss_tangent'];
const SECTION_KEYS = ['length', ...WALLS, 'functions', ...FILLING, 'layers', 'conductivity', 'width', 'table', 'join'];
const LINE_KEYS = ['title', 'kind', 'geometry', 'unit', 'mode', 'sections', ...SECTION_KEYS];

type ProfileReader = (entry: Entry | undefined, absent?: string) => Profile;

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

  private profile(entry: Entry | undefined, length: number, absent = '1'): Profile {
    const formula = entry?.formula() ?? parseFormula(absent);
    const variables = ['z', 'Z'];
    for (const { name, at } of this.kind ? [] : namesIn(formula.expr)) {
      if (variables.includes(name) || name === 'pi' || (this.constants.has(name) && name !== 'm')) continue;
      variables.push(name);
      this.coordinates.set(name, { ...formula.place, offset: at });
    }
    return formulaProfile(formula, { variables, constants: this.constants }, length);
  }

  /** A section's own value, or else the one at the top of the file. */
  private inherited(fields: Fields<string>, key: string): Entry | undefined {
    return fields.optional(key) ?? this.top.optional(key);
  }

  /** `profile` reads a formula for the stretch that is being added. */
  private layers(fields: Fields<string>, permittivity: Profile, profile: ProfileReader): Layer[] {
    const lossTangent = profile(this.inherited(fields, 'loss_tangent'), '0');
    const list =
      fields.optional('layers') ?? (fields.optional('permittivity') ? undefined : this.top.optional('layers'));
    if (!list) return [{ permittivity, lossTangent }];
    if (list.list().length === 0) list.fail('the list is empty');
    return list.list().map((entry, i, all) => {
      const own = entry.record(['to', ...FILLING]);
      const isLast = i === all.length - 1;
      if (isLast) own.optional('to')?.fail('the last layer ends on the wall, so it has no "to"');
      return {
        ...(!isLast && { to: profile(own.required('to')) }),
        permittivity: own.optional('permittivity') ? profile(own.optional('permittivity')) : permittivity,
        lossTangent: own.optional('loss_tangent') ? profile(own.optional('loss_tangent')) : lossTangent,
      };
    });
  }

  private add(
    fields: Fields<string>,
    length: number,
    profiles: Map<string, Profile>,
    profile: ProfileReader,
    place: Place,
  ): void {
    const [width, metal] = ['width', 'conductivity'].map((key) => this.inherited(fields, key));
    if (this.kind === 'coax') width?.fail('a coax has no width');
    else if (this.kind) profiles.set('width', profile(width, String(1 / this.metresPerUnit)));
    for (const key of this.kind ? [] : ['layers', 'loss_tangent', 'conductivity', 'mode'])
      this.inherited(fields, key)?.fail(
        'this needs a "kind"; a geometry says in its own file what fills and bounds it',
      );
    const conductivity = metal ? numberOf(metal.formula(), new Map([['pi', Math.PI]])) : Infinity;
    if (!(conductivity > 0)) metal?.fail('this must be a positive number, in S/m');
    const layers = this.layers(fields, profiles.get('permittivity') ?? profile(undefined), profile);
    profiles.set('permittivity', layers[0].permittivity);
    const before = this.sections[this.sections.length - 1];
    this.sections.push({ start: before ? endOf(before) : 0, length, profiles, layers, conductivity, place });
  }

  async read(fields: Fields<string>, place: Place): Promise<void> {
    const entries = this.entries(fields);
    const table = fields.optional('table');
    if (table) return this.readTable(table, fields, entries, place);
    fields.optional('join')?.fail('this says how the rows of a table are joined, but there is no table');
    const length = this.size(fields.required('length'));
    for (const key of this.kind ? KINDS[this.kind] : []) if (!entries.has(key)) fields.required(key);
    const names = new Set([...entries.keys(), 'permittivity']);
    const profile: ProfileReader = (entry, absent) => this.profile(entry, length, absent);
    this.add(fields, length, new Map([...names].map((name) => [name, profile(entries.get(name))])), profile, place);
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

    let offset = 0;
    for (const { length, profiles } of fit.stretches) {
      const from = offset;
      const profile: ProfileReader = (formula, absent) => {
        const whole = this.profile(formula, total, absent);
        const breaks = [0, ...whole.breaks.map((z) => z - from).filter((z) => z > 0 && z < length), length];
        return { ...whole, breaks, taylor: (z, size) => whole.taylor(from + z, size) };
      };
      for (const name of wanted) if (!table.columns.has(name)) profiles.set(name, profile(entries.get(name)));
      this.add(fields, length, profiles, profile, { ...place, file, line: undefined, key: undefined });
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
  const mode = fields.optional('mode');
  const isGuide = mode?.choice('mode', ['tem', 'h-plane']) === 'h-plane';
  if (isGuide && kind === 'coax') mode?.fail('a coax has no H-plane mode; it is for a plate or a bend');
  const ownWidth = reader.sections[0].profiles.get('width');
  const line: Line = {
    file: source.file,
    title: fields.optional('title')?.words(),
    unit,
    metresPerUnit,
    width: kind && ownWidth ? valueAt(ownWidth, 0) : width ? reader.size(width) : 1 / metresPerUnit,
    mode: isGuide ? 'H-plane' : 'TEM',
    kind,
    geometry: geometry?.text(),
    coordinates: reader.coordinates,
    sections: reader.sections,
    rivals: [],
    notes: reader.fits.map(({ note }) => note),
    scatter: Math.max(0, ...reader.fits.map(({ scatter }) => scatter)),
    curvatureScatter: Math.max(0, ...reader.fits.map(({ curvatureScatter }) => curvatureScatter)),
    warnings: reader.warnings,
  };
  checkWalls(line);
  return line;
}
