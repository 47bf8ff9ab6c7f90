/** The tables in `docs/accuracy.md`: true and stated errors against independent full-wave results. */
import { readdirSync, readFileSync } from 'node:fs';
import { parseLine, sweep, type Sweep, type SweepOptions } from '../lib/index.js';
import { packagePath } from '../lib/input/files.js';
import { largest, smallest, spaced } from '../lib/lines/numeric/arrays.js';
import { magnitude, minus } from '../lib/lines/numeric/complex.js';

type Reference = Pick<Sweep, 'frequencies_hz' | 's11' | 's21'> & { line: object; error_estimate: number };

const FAMILIES = ['coax-constant-z', 'coax-linear', 'plate-asymmetric', 'bend-uniform'];
const PARTS = ['bead', 'beatty', 'cone-45', 'layered-smooth', 'lossy-taper', 'strip-4', 'h-taper-4', 'h-bend-4'];
/** A reference tells nothing of an error below this, plus its own. */
const FINEST = 1e-8;

const read = (path: string): Reference[] =>
  [JSON.parse(readFileSync(packagePath('test/reference', path), 'utf8')) as Reference | Reference[]].flat();
const folder = (name: string): Reference[] =>
  readdirSync(packagePath('test/reference', name)).flatMap((file) => read(`${name}/${file}`));

async function errorsOf(wanted: Reference, options: Partial<SweepOptions>): Promise<{ error: number; stated: number }> {
  const line = await parseLine(JSON.stringify(wanted.line));
  const result = await sweep(line, { frequencies: wanted.frequencies_hz, ...options });
  const errors = (['s11', 's21'] as const).flatMap((key) =>
    result[key].map((s, i) => magnitude(minus(s, wanted[key][i]))),
  );
  return { error: largest(errors), stated: largest(result.error_estimate) };
}

const row = (...cells: (string | number)[]): void =>
  console.log(`| ${cells.map((cell) => (typeof cell === 'number' ? cell.toExponential(1) : cell)).join(' | ')} |`);

function heading(...cells: string[]): void {
  console.log(`\n| ${cells.join(' | ')} |\n|${'---|'.repeat(cells.length)}`);
}

async function steepnessOf({ line }: Reference): Promise<number> {
  const [{ length, profiles }] = (await parseLine(JSON.stringify(line))).sections;
  const at = (key: string, z: number): readonly number[] => profiles.get(key)?.taylor(z, 2) ?? [0, 0];
  return largest(
    spaced(0, length, 2001).flatMap((z) => [
      at('outer', z)[1],
      at('upper', z)[1],
      (at('curvature', z)[0] * at('gap', z)[0]) / 2,
    ]),
  );
}

const byOrder = (wanted: Reference, orders: (number | undefined)[]): Promise<number[]> =>
  Promise.all(orders.map(async (order) => (await errorsOf(wanted, { order })).error));

heading('Cases', 'Count', 'Largest error', 'Stated over true, least', 'Stated over true, most');
for (const [name, cases] of [
  ['tapers and bends', folder('fullwave')],
  ['real parts', folder('parts')],
  ['random lines without steps', read('random/unbroken.json')],
  ['random lines with steps', read('random/stepped.json')],
] as const) {
  const all = await Promise.all(cases.map((wanted) => errorsOf(wanted, {})));
  const ratios = all
    .filter(({ error }, i) => error > cases[i].error_estimate + FINEST)
    .map(({ error, stated }) => stated / error);
  row(
    name,
    String(all.length),
    largest(all.map(({ error }) => error)),
    smallest(ratios).toFixed(1),
    largest(ratios).toFixed(1),
  );
}

heading('Case', 'Steepness', 'Order 0', 'Order 2', 'Order 4', 'Order 6');
for (const name of FAMILIES.flatMap((family) => [1, 2, 4].map((member) => `${family}-${member}`))) {
  const [wanted] = read(`fullwave/${name}.json`);
  row(name, (await steepnessOf(wanted)).toFixed(2), ...(await byOrder(wanted, [0, 2, 4, 6])));
}

heading('Part', 'Order 0', 'Order 2', 'Order 4', 'By default');
for (const name of PARTS) row(name, ...(await byOrder(read(`parts/${name}.json`)[0], [0, 2, 4, undefined])));
