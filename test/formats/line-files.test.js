import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { readLineFile } from '../../lib/api/line-files.ts';
import { parseLine, sweep } from '../../lib/index.ts';
import { valueAt } from '../../lib/lines/part/profile.ts';
import { near, refused } from '../support/expect.js';
import { fileWith } from '../support/programs.js';

const read = (keys, parameters) => parseLine(JSON.stringify({ unit: 'mm', kind: 'coax', ...keys }), { parameters });
const at = (line, name, z = 0, section = 0) => valueAt(line.sections[section].profiles.get(name), z);
const PIN = { parameters: { pin: '1250 um', bore: '3*pin', L: 10 }, length: 'L', inner: 'pin', outer: 'bore + z/L' };

test('parameters serve formulas and lengths, and follow an override', async () => {
  const line = await read(PIN);
  near(at(line, 'outer', 10), 4.75, 1e-12);
  const other = await readLineFile(fileWith(JSON.stringify({ unit: 'mm', kind: 'coax', ...PIN })), {
    parameters: { pin: 1, L: '2 cm' },
  });
  assert.equal(other.parameters, { pin: 1, bore: 3, L: 20 });
  near(at(other, 'outer', 20), 4, 1e-12);
});

test('a declared name wins over a unit, a constant and Z', async () => {
  const parameters = { m: 2, Z: 3, pi: 4, deg: 60 };
  const line = await read({ parameters, length: 'm', inner: 'acos(0)*cos(deg°)', outer: 'Z + pi + 1 mm' });
  assert.equal([line.sections[0].length, at(line, 'outer', 1)], [2, 8]);
  near(at(line, 'inner'), Math.PI / 4, 1e-12);
});

test('bad parameters are refused by name', async () => {
  await refused(() => read(PIN, { pn: 1 }), /unknown parameter "pn"; did you mean "pin"/);
  await refused(() => read({ length: 1, inner: 1, outer: 2 }, { a: 1 }), /the file has no "parameters"/);
  await refused(() => read(PIN, { pin: NaN }), /pin: .*a finite number, .*NaN/);
  await refused(() => read({ ...PIN, parameters: { a: 'b', b: 1 } }), /"b" has no value yet/);
  await refused(() => read({ ...PIN, parameters: { z: 1 } }), /"z" is the distance/);
  await refused(() => read({ ...PIN, parameters: { 'a b': 1 } }), /a name is a letter/);
  await refused(() => read({ ...PIN, inner: 'pinn' }), /did you mean "pin"/);
});

test('angles may be in degrees', async () => {
  for (const angle of ['45 deg', '45°', '90°/2', '(40 + 5) degrees'])
    near(at(await read({ length: 1, inner: 1, outer: `2 + z*tan(${angle})` }), 'outer', 1), 3, 1e-12);
  const functions = { a: 'h + z*tan(45 deg)' };
  const named = await read({ kind: undefined, geometry: 'plate', parameters: { h: 2 }, length: 1, functions });
  near(at(named, 'a', 1), 3, 1e-12);
  assert.is(named.coordinates.size, 0);
});

test('a diameter is twice a radius, and a section may give either', async () => {
  const layers = [{ to_diameter: 5, permittivity: 2 }, {}];
  const line = await read({ inner: 1, outer_diameter: 7, sections: [{ length: 1, inner_diameter: 3, layers }] });
  assert.equal([at(line, 'inner'), at(line, 'outer'), valueAt(line.sections[0].layers[0].to, 0)], [1.5, 3.5, 2.5]);
  await refused(() => read({ length: 1, inner: 1, inner_diameter: 2, outer: 3 }), /the radius or the diameter/);
  await refused(() => read({ kind: 'plate', length: 1, inner_diameter: 2 }), /lower and upper, not inner_diameter/);
});

test('the ports of a line have the impedance that its file states', async () => {
  const walls = fc.constantFrom(
    { outer: 3.5 },
    { inner_diameter: 1 },
    { kind: 'plate', lower: -1, width: 10 },
    { kind: 'plate', upper: 2, width: 4 },
    { kind: 'bend', curvature: 0.001, width: 10 },
  );
  const property = async (keys, from, to, permittivity) => {
    const line = await read({ ...keys, length: 500, permittivity, impedance: `${from} + ${to - from}*z/500` });
    const { z0 } = await sweep(line, { frequencies: [1e6], order: 0 });
    near(z0[0], from, 1e-6);
    near(z0[1], to, 1e-6);
  };
  const ohms = fc.integer({ min: 2, max: 150 });
  await fc.assert(fc.asyncProperty(walls, ohms, ohms, fc.integer({ min: 1, max: 9 }), property), {
    seed: 1,
    numRuns: 25,
  });
});

test('with layers, the impedance is the root of L over C', async () => {
  const layers = [{ to: 1.5, permittivity: 4 }, { to: 2, permittivity: 2 }, { permittivity: 1.2 }];
  for (const wall of [{ inner: 1 }, { outer: 3 }]) {
    const line = await read({ length: 1, impedance: '50 Ω', layers, ...wall });
    const [a, b] = [at(line, 'inner'), at(line, 'outer')];
    const elastance = Math.log(1.5 / a) / 4 + Math.log(2 / 1.5) / 2 + Math.log(b / 2) / 1.2;
    near(59.9584916 * Math.sqrt(Math.log(b / a) * elastance), 50, 1e-6);
  }
});

test('an impedance stands for exactly one wall', async () => {
  const one = (top, own) => read({ ...top, sections: [{ length: 1, ...own }] });
  near(at(await one({ inner: 1, outer: 9 }, { outer: 3.5, impedance: 50 }), 'inner'), 1.5202, 1e-4);
  assert.is(at(await one({ impedance: 50 }, { inner: 1, outer: 9 }), 'outer'), 9);
  await refused(() => one({ inner: 1, outer: 9 }, { impedance: 50 }), /say in the section itself/);
  await refused(() => one({}, { impedance: 50 }), /give "inner" or "outer" too/);
  await refused(() => one({}, { impedance: '50 - 100*z', outer: 3 }), /impedance: this is not positive at z = 0.5 mm/);
  await refused(() => one({ kind: 'plate', mode: 'H-plane' }, { impedance: 50, lower: 0 }), /no impedance of its own/);
});

test('a width has the range of a length, and a section may be a perfect conductor', async () => {
  await refused(
    () => read({ kind: 'plate', length: 1, lower: 0, upper: 1, width: 1e-12 }),
    /width: .* between 1e-12 m/,
  );
  const sections = [{ length: 1 }, { length: 1, conductivity: 'perfect' }];
  const line = await read({ parameters: { copper: 5.8e7 }, conductivity: 'copper', inner: 1, outer: 2, sections });
  assert.equal(
    line.sections.map(({ conductivity }) => conductivity),
    [5.8e7, Infinity],
  );
});

test('a bad value is refused with its key, wherever along the line it is bad', async () => {
  const dip = 'exp(-((z - 7.3)/0.01)^2)';
  const plate = (keys) => read({ kind: 'plate', length: 10, lower: 0, upper: 2, ...keys });
  await refused(() => plate({ width: `1 - 1.1*${dip}` }), /width: the width is not positive at z = 7.29/);
  await refused(() => plate({ width: 0 }), /width: this must be positive/);
  await refused(() => plate({ conductivity: -1 }), /conductivity: this must be a positive number/);
  await refused(() => plate({ conductivity: '1e7*z' }), /conductivity: .*"z"/);
  await refused(() => plate({ loss_tangent: -1e-4 }), /loss_tangent: the loss tangent is negative at z = 0/);
  await refused(() => plate({ loss_tangent: `1e-4 - 2e-4*${dip}` }), /loss tangent is negative at z = 7.29/);
  const layers = (...list) => plate({ layers: [...list, {}] });
  await refused(() => layers({ to: 1 }, { to: 1.5, permittivity: '5 - z' }), /permittivity is not positive at z = 5/);
  await refused(() => layers({ to: `1 + 2*${dip}` }), /to: this layer ends beyond the upper wall at z = 7.29/);
  await refused(() => layers({ to: '1 - z/5' }), /ends short of the lower wall at z = 5/);
  await refused(() => layers({ to: 'z/5' }, { to: 1 }), /ends before the one listed above it does at z = 5/);
  await refused(() => read({ length: 1, inner: 1, outer: 2, mode: 'H-plane' }), /a coax has no H-plane mode/);
  assert.is((await layers({ to: 'z/5', loss_tangent: 'z/1000' })).sections[0].layers.length, 2);
});

test('the inverse functions have their values and slopes', async () => {
  for (const name of ['asin', 'acos', 'asinh', 'acosh', 'atanh', 'log10']) {
    const from = name === 'acosh' || name === 'log10' ? 1.2 : -0.6;
    const line = await read({ length: 1, inner: 1, outer: `5 + ${name}(${from} + z)` });
    const [value, slope] = line.sections[0].profiles.get('outer').taylor(0.25, 2);
    const exact = (z) => 5 + Math[name](from + z);
    near(value, exact(0.25), 1e-13, name);
    near(slope, (exact(0.25001) - exact(0.24999)) / 2e-5, 1e-8, name);
  }
  near(at(await read({ length: 1, inner: 'asin(1)', outer: 'acos(-1)' }), 'outer'), Math.PI, 1e-14);
  assert.ok(await read({ length: 1, inner: 1, outer: `3 + ${'asinh('.repeat(40)}z${')'.repeat(40)}` }));
  await refused(() => read({ length: 2, inner: 1, outer: '5 + asin(z)' }), /outer: the formula .* at z = 1/);
  const declared = { parameters: { log10: 3 }, length: 1, inner: 1 };
  assert.is(at(await read({ ...declared, outer: 'log10' }), 'outer'), 3);
  await refused(() => read({ ...declared, outer: 'log10(100)' }), /an operator is missing after "log10"/);
});

test.run();
