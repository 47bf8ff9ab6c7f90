import { stringify } from 'yaml';
import type { Shifted } from '../analysis/compensation.js';
import type { Line } from '../part/line.js';
import { valueAt } from '../part/profile.js';

/** The text of a line file and of the table that it names. The digits serve the derivatives, not the workshop. */
export function compensatedFiles(
  line: Line,
  { wall, columns }: Shifted,
  tableName: string,
): { line: string; table: string } {
  const permittivity = columns.get('permittivity') ?? [];
  const isUniform = permittivity.every((value) => value === permittivity[0]);
  const kept = [...columns].filter(([name]) => name !== 'permittivity' || !isUniform);
  const unitOf = (name: string): string =>
    name === 'permittivity' ? '' : ` (${name === 'curvature' ? '1/' : ''}${line.unit})`;
  const written = kept.map(([, values]) => {
    const size = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
    const decimals = Math.min(30, Math.max(0, 10 - Math.floor(Math.log10(size))));
    return values.map((value) => value.toFixed(decimals));
  });
  const rows = written[0].map((_, row) => written.map((column) => column[row]));
  const [{ conductivity, layers }] = line.sections;
  const lossTangent = valueAt(layers[0].lossTangent, 0);
  const keys = {
    title: `${line.title ?? 'A line'}, compensated`,
    kind: line.kind,
    unit: line.unit,
    width: line.kind === 'coax' ? undefined : line.width,
    permittivity: isUniform ? permittivity[0] : undefined,
    loss_tangent: lossTangent > 0 ? lossTangent : undefined,
    conductivity: conductivity < Infinity ? conductivity : undefined,
    table: tableName,
    join: 'smooth',
  };
  return {
    line: `# Written by warpline. "${wall}" is shifted to cancel the second-order reflection.\n${stringify(keys)}`,
    table: [kept.map(([name]) => name + unitOf(name)), ...rows].join('\n') + '\n',
  };
}
