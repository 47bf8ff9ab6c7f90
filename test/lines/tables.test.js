import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { valueAt } from '../../lib/lines/part/profile.ts';
import { below, near } from '../support/expect.js';
import { against, lineOf, reference } from '../support/references.js';

/** A full-wave case as a table, at uneven steps. */
async function tabulated(name, rows, decimals) {
  const { line } = reference(`fullwave/${name}`);
  const { sections } = await lineOf(line);
  const total = sections.at(-1).start + sections.at(-1).length;
  const walls = line.kind === 'coax' ? ['inner', 'outer'] : ['lower', 'upper'];
  const text = Array.from({ length: rows }, (_, i) => {
    const z = Number(((total * (i + (i % (rows - 1) ? 0.3 * Math.sin(7 * i) : 0))) / (rows - 1)).toFixed(decimals));
    const { start, profiles } = sections.findLast((section) => section.start <= z);
    return [z, ...walls.map((wall) => valueAt(profiles.get(wall), z - start))]
      .map((value) => value.toFixed(decimals))
      .join(',');
  });
  return lineOf({ kind: line.kind, table: 'profile.csv' }, [`z,${walls}`, ...text].join('\n'));
}

for (const name of [
  'coax-constant-z-2',
  'coax-transformer-2',
  'plate-asymmetric-2',
  'coax-cosine-2',
  'coax-sections-2',
]) {
  test(`${name} as 300 rows of three decimals is within 2e-3 of full-wave`, async () => {
    const { result, error } = await against(`fullwave/${name}`, {}, await tabulated(name, 300, 3));
    below(error, 2e-3);
    below(error, 3 * Math.max(...result.error_estimate));
    assert.match(result.notes[0], /fit to the 300 rows .* within 0.000\d|within \d.\de-4/);
  });
}

test('a table keeps its corners', async () => {
  const { sections } = await tabulated('coax-sections-2', 300, 3);
  assert.is(sections.length, 3);
  near(sections[1].start, 6, 0.01);
  near(sections[2].start, 16, 0.01);
  const vertices = await lineOf({ kind: 'coax', table: 't' }, 'z,inner,outer\n0,0.87,2\n6,0.87,2\n16,1.4,4\n24,1.4,4');
  below((await against('fullwave/coax-sections-2', { order: 4 }, vertices)).error, 1.2e-4);
});

test.run();
