/** An entry of a line file that names a table. */
import type { Entry } from '../../../input/entry.js';
import { within } from '../../../input/input-error.js';
import { KINDS } from '../../../kernel/fit.js';
import { fitTable, type FittedTable, type Join } from '../../part/table/fit.js';
import type { LineSource } from '../line-file.js';
import { parseTable } from '../table.js';
import type { SectionKeys, Unplaced } from './section.js';

export interface Tabulated {
  readonly sections: readonly Unplaced[];
  readonly fit: FittedTable;
  readonly warnings: readonly string[];
}

export function readTabulated(entry: Entry, keys: SectionKeys, source: LineSource): Tabulated {
  const { kind, own, scope } = keys;
  if (!kind) return entry.fail('a table needs a "kind"; the functions of a geometry are given as formulas');
  if (!source.readTable) return entry.fail('a table cannot be read here; pass readTable');
  const { text, file = entry.text(), warnings = [] } = source.readTable(entry.text());
  const needed = keys.gives('impedance') ? [] : KINDS[kind].filter((name) => !keys.gives(name));
  const table = parseTable(text, file, [...KINDS[kind], 'permittivity'], needed, scope.metresPerUnit);
  for (const name of table.columns.keys())
    keys.entryFor(name)?.fail(`${file} has a column "${name}" too; give it in one place`);
  const join = own.optional('join')?.choice<Join>('way to join rows', ['auto', 'smooth', 'straight']) ?? 'auto';
  const fit = within({ file }, () => fitTable(table, join, scope.unit));
  const total = table.z[table.z.length - 1] - table.z[0];
  const stated = own.optional('length');
  if (stated && Math.abs(scope.length(stated) - total) > 1e-3 * total)
    stated.fail(`the table covers ${total} ${scope.unit}; leave the length out, or make it agree`);
  let from = 0;
  const sections = fit.stretches.map((stretch) => {
    from += stretch.length;
    return keys.section({ ...stretch, from: from - stretch.length }, total, { file });
  });
  return { sections, fit, warnings };
}
