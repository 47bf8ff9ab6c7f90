/** An entry of a line file that names a table. */
import type { Entry } from '../../../input/entry.js';
import { within } from '../../../input/input-error.js';
import { KINDS } from '../../../kernel/fit.js';
import { rounded } from '../../numeric/readable.js';
import { fitTable, type FittedTable, type TableStretch } from '../../part/table/fit.js';
import type { Join } from '../../part/table/reading.js';
import type { LineSource, TableFile } from '../line-file.js';
import { parseTable } from '../table.js';
import type { Wanted } from '../table/columns.js';
import { gridOfText, type Grid } from '../table/grid.js';
import type { SectionKeys, Unplaced } from './section.js';

export interface Tabulated extends Omit<FittedTable, 'stretches' | 'rivals'> {
  readonly sections: readonly Unplaced[];
  /** Each gives other sections that the rows allow, taken a `share` of the way from the fitted ones. */
  readonly rivals: readonly ((share: number) => readonly Unplaced[])[];
  readonly warnings: readonly string[];
}

/** A length that is given beside a table must agree with it within this share. */
const SAME_LENGTH = 1e-3;

async function gridOf(content: TableFile, file: string, sheet?: Entry): Promise<Grid> {
  if ('bytes' in content)
    return (await import('../table/workbook.js')).gridOfWorkbook(content.bytes, file, sheet?.text());
  sheet?.fail('only an .xlsx workbook has sheets');
  return gridOfText(content.text, file);
}

export async function readTabulated(entry: Entry, keys: SectionKeys, source: LineSource): Promise<Tabulated> {
  const { kind, own, scope } = keys;
  if (!kind) return entry.fail('a table needs a "kind"; the functions of a geometry are given as formulas');
  if (!source.readTable) return entry.fail('a table cannot be read here; pass readTable');
  const join = own.optional('join')?.choice<Join>('way to join rows', ['auto', 'smooth', 'straight']) ?? 'auto';
  const precision = own.optional('precision');
  const slack = precision && scope.tolerance(precision);
  const content = source.readTable(entry.text());
  const { file = entry.text(), warnings = [] } = content;
  const wanted: Wanted = {
    walls: KINDS[kind],
    others: ['permittivity', 'loss_tangent', ...(kind === 'coax' ? [] : ['width'])],
    given: (name) => (keys.entryFor(name) ? 'here' : keys.gives(name) ? 'above' : undefined),
  };
  const table = parseTable(await gridOf(content, file, own.optional('sheet')), wanted, scope.unit);
  const { stretches, rivals, ...fit } = within({ file }, () => fitTable(table, { join, slack, unit: scope.unit }));

  const last = stretches[stretches.length - 1];
  const total = scope.checkedLength(last.from + last.length, { file, key: 'the range of z' });
  const stated = own.optional('length');
  if (stated && Math.abs(scope.length(stated) - total) > SAME_LENGTH * total)
    stated.fail(`the table covers ${rounded(total, 6)} ${scope.unit}; leave the length out, or make it agree`);
  const sectionsOf = (all: readonly TableStretch[]): Unplaced[] =>
    all.map((stretch) => keys.section(stretch, total, { file }));
  return {
    ...fit,
    sections: sectionsOf(stretches),
    rivals: rivals.map((rival) => (share) => sectionsOf(rival(share))),
    notes: [...fit.notes, ...table.notes],
    warnings: [...warnings, ...table.warnings],
  };
}
