import iconv from 'iconv-lite';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { frequencyList, quantity } from '../../lib/lines/formats/units.ts';
import { check, derive, sweep } from '../../lib/index.ts';
import { below, refused } from '../support/expect.js';
import { fileWith, folderWith } from '../support/programs.js';
import { worstOf } from '../support/references.js';

const SAVED = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => iconv.encode(text, 'utf-16'),
  'UTF-16, big-endian, with no mark': (text) => iconv.encode(text, 'utf-16be'),
  'Windows-1252': (text) => iconv.encode(text, 'windows-1252'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'capitals in keys': (text) => text.replace(/^[ -]*\w+:/gm, (key) => key.toUpperCase()),
  'stray spaces': (text) => text.replace(/: /g, ' :   ').replaceAll('\n', '  \n\n'),
};

const run = (file) => sweep(file, { frequencies: [9e9], order: 2 });
const LINE = 'title: Größe\nkind: Coax\nunit: µm\nlength: 9000\ninner: 760 × (1 + z/9000)\nouter: 1750(1 + z/9000)\n';
const GEOMETRY = 'title: Größe\nalong: z\nacross: x\nfunctions: [a]\nmap:\n  x: eta×x\n  z: z\nwalls: [0, a]\n';
const CLAIMS = "# Größe\ngeometry: Plate\nclaims:\n  - claim: P0 = -a' × 1/a\n";

for (const [how, save] of Object.entries(SAVED)) {
  test(`line, geometry and claims files with ${how}`, async () => {
    const [clean, saved] = await Promise.all([LINE, save(LINE)].map((content) => run(fileWith(content))));
    assert.equal([saved.s11, saved.title], [clean.s11, 'Größe']);
    assert.is((await derive(fileWith(save(GEOMETRY)))).formula('P', 0), "-a'/a");
    assert.is((await check(fileWith(save(CLAIMS)))).counts.holds, 1);
  });
}

const ROWS = Array.from({ length: 41 }, (_, i) =>
  [i / 2, 1 + 0.2 * Math.sin(i / 13), 2.3 + 0.5 * Math.sin(i / 13)].map((x) => x.toFixed(5)),
);
const table = (rows, delimiter = ',', head = ['z', 'inner', 'outer']) =>
  [head, ...rows].map((row) => row.join(delimiter)).join('\n');
const runTable = (content) =>
  run(join(folderWith({ 'l.yaml': 'kind: coax\nunit: mm\ntable: t.csv\n', 't.csv': content }), 'l.yaml'));

const TABLES = {
  'semicolons and decimal commas': table(ROWS, ';').replaceAll('.', ','),
  'quoted decimal commas': table(ROWS.map((row) => row.map((cell) => `"${cell.replace('.', ',')}"`))),
  'tabs in UTF-16': iconv.encode(table(ROWS, '\t'), 'utf-16'),
  'a title and empty rows': `Profile of part 7, rev. B\n\n${table(ROWS).replaceAll('\n', '\r\n,,\r\n')}`,
  'extra columns, in another order': table(
    ROWS.map(([z, a, b]) => ['ok', b, z, a]),
    ',',
    ['Remark', 'OUTER', ' Z ', 'Inner'],
  ),
  'units in the header': table(
    ROWS.map(([z, a, b]) => [z, (1000 * a).toFixed(2), b]),
    ',',
    ['z (mm)', 'inner [µm]', 'outer/mm'],
  ),
  'falling z': table(ROWS.toReversed()),
};
for (const [how, content] of Object.entries(TABLES)) {
  test(`a table with ${how}`, async () => below(worstOf(await runTable(content), await runTable(table(ROWS))), 1e-9));
}

test('what is ambiguous or misspelt is refused, with its place and cause', async () => {
  await refused(() => runTable(table(ROWS).replaceAll('.', ',')), /t.csv:2: .*decimal commas/);
  await refused(() => runTable(table(ROWS).replace('1.50000', 'n/a')), /t.csv:5: z: "n\/a" is not a number/);
  await refused(() => runTable(table(ROWS).replace('1.50000', '#DIV/0!')), /t.csv:5: z: "#DIV\/0!" is not a number/);
  await refused(() => runTable(table(ROWS).replace('outer', 'outter')), /did you mean "outer"/);
  await refused(
    () => run(fileWith(LINE.replace('length', 'lenght'))),
    /input.yaml:4: unknown key "lenght"; did you mean "length"/,
  );
  await refused(() => run(fileWith(`${LINE}inner: 1\n`)), /input.yaml:7: the key "inner" is given twice/);
  await refused(() => run(fileWith(Buffer.from([0, 1, 2, 0, 0, 3]))), /not a text file/);
});

test('quantities in options', async () => {
  for (const typed of ['20 GHz', '20ghz', '2e10', '20000 MHz']) assert.is(quantity(typed, 'frequency'), 2e10);
  assert.equal(frequencyList('0:2 GHz:3, 2.5e9'), [0, 1e9, 2e9, 2.5e9]);
  assert.equal(frequencyList('0,5GHz'), [0, 5e9]);
  await refused(() => frequencyList('1,5GHz'), /decimal comma/);
  await refused(() => frequencyList('1:20GHz:5'), /start has no unit/);
  await refused(() => frequencyList('0:1GHz:99999999999'), /limit is 200,001/);
});

test.run();
