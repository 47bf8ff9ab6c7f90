import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readLineFile } from '../../lib/api/line-files.ts';
import { parseLine } from '../../lib/index.ts';
import { valueAt } from '../../lib/lines/part/profile.ts';
import { near, refused } from '../support/expect.js';
import { folderWith, ROOT } from '../support/programs.js';
import { lineOf } from '../support/references.js';

const read = (table, keys) => lineOf({ kind: 'coax', table: 't', ...keys }, table);
const at = (line, name, section = 0) => valueAt(line.sections.at(section).profiles.get(name), 0);
const BODY = '\n0,1,3\n5,1,3\n10,1.2,3.3';
const withColumn = (heading) => `z,inner,outer,${heading}\n0,1,3,2\n10,1,3,2`;

test('headings say radius or diameter, and the unit', async () => {
  const scales = {
    'Z,r_inner,r_outer': 1,
    'z,inner radius,outer radius': 1,
    'z,r_in,r_out': 1,
    'x,innerRadius,outerRadius': 1,
    'z,D_inner,D_outer': 0.5,
    'z,INNER_DIAMETER,OUTER_DIAMETER': 0.5,
    'z,inner (diameter),outer dia. (mm)': 0.5,
    'z,pin OD,outer conductor inner diameter': 0.5,
    'z_in,inner_in,outer_in': 25.4,
    'Position [in],Ø inner [in],Ø outer [in]': 12.7,
    'z,inner,outer\ncm,cm,cm': 10,
    'z,inner,outer\n,diameter,diameter\ncm,cm,cm': 5,
    'z,inner,outer\n---,:--,===': 1,
  };
  for (const [header, scale] of Object.entries(scales)) {
    const line = await read(header + BODY);
    near(at(line, 'inner'), scale, 1e-9, header);
    near(at(line, 'outer'), 3 * scale, 1e-9, header);
  }
  const spaced = await read('z inner diameter outer diameter\n0 2 6\n5 2 7');
  assert.match(spaced.notes.join(), /as the inner diameter in mm/);
});

test('what could be a radius or a diameter is never guessed', async () => {
  await refused(() => read(`z,ID,OD${BODY}`), /t:1: "ID" and "OD" can mean either conductor/);
  await refused(() => read(`z,d,D${BODY}`), /"inner" if it holds radii, or "inner_diameter"/);
  await refused(() => read(`z,inner diamter,outer${BODY}`), /did you mean "inner_diameter"/);
  assert.match((await read(`Diameters\nz,inner,outer${BODY}`)).warnings[0], /line 1 of t speaks of diameters/);
});

test('a remark sets the unit only if it states one', async () => {
  const scales = {
    'Units: inches': 25.4,
    '# All dimensions in mils': 0.0254,
    'Units,in,': 25.4,
    'Profile (cm)': 10,
    'Units: mm (converted from inches)': 1,
    'Adapter, 3.5 cm long, to MIL-STD-348': 1,
    'Tolerances in um': 1,
  };
  for (const [remark, scale] of Object.entries(scales)) {
    const line = await read(`${remark}\nz,inner,outer${BODY}`);
    near(at(line, 'inner'), scale, 1e-9, remark);
    assert.equal(line.warnings, []);
  }
  assert.match((await read(`From inches\nz,inner,outer${BODY}`)).warnings[0], /says "inches", but .* read in mm/);
  await refused(() => read(`z in mm, radii in um\nz,inner,outer${BODY}`), /t:1: both mm and um/);
});

test('no column is dropped without a word', async () => {
  for (const heading of ['er', 'Eps_r', 'Relative Permittivity', 'εr (-)', 'Dk'])
    assert.is(at(await read(withColumn(heading)), 'permittivity'), 2, heading);
  assert.is(valueAt((await read(withColumn('tan δ'))).sections[0].layers[0].lossTangent, 0), 2);
  for (const heading of ['ID', 'Z0', 'remark'])
    assert.match((await read(withColumn(heading))).notes.join(), `not used: "${heading}"`);
  assert.match((await read(withColumn('mu_r'))).warnings[0], /"mu_r" of t is not used/);
  assert.match((await read(withColumn('er'), { permittivity: 3 })).warnings[0], /since the line file gives/);
  await refused(() => read(withColumn('z2')), /"z2" is a second z/);
  await refused(() => read(withColumn('er'), { inner: 1 }), /gives "inner" too/);
  near(at(await read('z,Z0\n0,50\n10,75', { outer: 3.5 }), 'inner'), 1.5202, 1e-4);
});

test('units may end each cell, or stand below the table', async () => {
  for (const table of [
    'z,inner,outer\n0 in,1 in,3 in\n5 in,1 in,3 in',
    'z\tinner\touter\n0"\t1"\t3"\n5"\t1"\t3"',
    `z,inner,outer${BODY}\n\nUnits: inches\nEnd of report`,
    'In inches\n| z | inner | outer |\n|---|---|---|\n| 0 | 1 | 3 |\n| 5 | 1 | 3 |',
  ])
    near(at(await read(table), 'inner'), 25.4, 1e-9, table);
  await refused(() => read('z,inner,outer\n0,1 in,3\n5,1 mm,3'), /t:2: inner: "1 in" is not a number/);
  await refused(() => read('z,inner (mm),outer\n0,1 in,3\n5,1 in,3'), /"1 in" is not a number/);
  for (const last of ['15,tbd,tbd', '#N/A,#N/A,#N/A', 'NaN,NaN,NaN', 'max,1.2,3.3'])
    await refused(() => read(`z,inner,outer${BODY}\n${last}`), /t:5: .* is not a number/);
  await refused(() => read(',z,inner,outer\n,0,1,3\n,4,1,3\n,5,1,3\nTotal,9,3,9'), /t:5: the row "Total" is no point/);
});

test('a unit or a dielectric that may be meant for the whole table gets a warning', async () => {
  const warningsOf = async (table, keys) => (await read(table, keys)).warnings.join();
  assert.match(await warningsOf(`z (in),inner,outer${BODY}`), /is in inches, but "inner" names no unit .* in mm/);
  assert.match(await warningsOf(withColumn('Material')), /"Material" of t is not used/);
  for (const remark of ['er = 2.1', '# Dk: 10', 'Permittivity,1.05', 'PTFE filled']) {
    assert.match(await warningsOf(`${remark}\nz,inner,outer${BODY}`), /line 1 .* permittivity was taken as 1/);
    assert.is(await warningsOf(`${remark}\nz,inner,outer${BODY}`, { permittivity: 2 }), '');
  }
  for (const top of ['er = 1.00\nz', 'Taper 2\nz', 'z (mm)'])
    assert.is(await warningsOf(`${top},inner,outer${BODY}`), '');
});

test('the distance is the column that can be one, and the note names it', async () => {
  const bend = await read('x,s,curvature,gap\n0,0,0.1,2\n8.4,10,0.1,2', { kind: 'bend' });
  assert.match(bend.notes.join(), /"s" as the distance in mm.*not used: "x"/);
  assert.match((await read('X,inner,Z\n0,1,0\n9,2,0', { outer: 3 })).notes.join(), /"X" as the distance/);
  await refused(() => read(`length,inner,outer${BODY}`), /t:1: the column "z" is missing \(found: length, inner/);
});

test('each wall may have its own z, over the same range', async () => {
  const own = (end) => `z,inner,z,outer\n0,1,0,3\n4,1,${end},4\n10,1.2,,`;
  near(at(await read(own(10)), 'outer', 1), 3.4, 1e-9);
  await refused(() => read(own(12)), /"inner" runs from z = 0 to 10 mm, but "outer" from 0 to 12 mm/);
});

test('a row out of order, or an outline, is refused at its line', async () => {
  const rows = (...z) => read(`z,inner,outer\n${z.map((each) => `${each},1,3`).join('\n')}`);
  await refused(() => rows(0, 1, 2, 30, 4, 5), /t:5: z = 30 is out of order/);
  await refused(() => rows(0, 10, 20, 3, 40, 50), /t:5: z = 3 is out of order/);
  await refused(() => rows(9, 1, 2, 3, 4), /t:2: z = 9 is out of order/);
  await refused(() => rows(5, 4, 3, 7, 1), /t:5: z = 7 is out of order/);
  await refused(() => rows(0, 1, 2, 2, 1, 0, 0), /t:6: z turns back here, .* closed outline/);
});

const workbook = (name) => readFileSync(join(ROOT, `test/reference/workbooks/${name}.xlsx`));
const fromBytes = (bytes, keys) =>
  parseLine(JSON.stringify({ kind: 'coax', unit: 'mm', table: 'w', ...keys }), { readTable: () => bytes });

test('a workbook gives what its CSV gives', async () => {
  const clean = await readLineFile(join(ROOT, 'docs/examples/polyline.yaml'));
  const folder = folderWith({ 'l.yaml': '{kind: coax, unit: in, table: w.xlsx}', 'w.xlsx': workbook('one-table') });
  const inches = await readLineFile(join(folder, 'l.yaml'));
  const named = await fromBytes(workbook('two-tables'), { sheet: 'taper' });
  const middle = ({ sections: [, { profiles, length }] }) => valueAt(profiles.get('outer'), 0.3 * length);
  near(25.4 * middle(inches), middle(clean), 1e-4);
  near(middle(named), middle(clean), 1e-4);
});

test('a bad workbook is refused with its cause', async () => {
  const two = workbook('two-tables');
  await refused(() => fromBytes(two), /several sheets hold a table \("Taper", "Spare"\)/);
  await refused(() => fromBytes(two, { sheet: 'Tapper' }), /unknown sheet "Tapper"/);
  await refused(() => fromBytes(two, { sheet: 3 }), /w:9: Inner diameter: "tbd" is not a number/);
  await refused(() => fromBytes(two.subarray(0, 900)), /cannot read this as an .xlsx workbook/);
  await refused(() => read(`z,inner,outer${BODY}`, { sheet: 1 }), /only an .xlsx workbook has sheets/);
});

test.run();
