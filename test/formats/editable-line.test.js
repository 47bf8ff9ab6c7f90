import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseLine } from '../../lib/index.ts';
import { EditableLine } from '../../lib/lines/formats/line-file/editable.ts';
import { near } from '../support/expect.js';

const fileWith = (pin, angle, copy = '*pin') => `# pin: 1.25, as drawn
kind: coax
unit: mm
Parameters:   # µm are fine
  pin: &pin ${pin}   # the pin
  θ: ${angle}
  copy: ${copy}

length: 5
inner: *pin
outer: 3 + z*tan(theta)
`;

test('only the values change, under any line ending', () => {
  for (const saved of [
    (t) => t,
    (t) => t.replaceAll('\n', '\r\n'),
    (t) => t.replaceAll('\n', '\r'),
    (t) => `\ufeff${t}\x1a`,
    (t) => t.replaceAll(': ', ':\u00a0'),
  ]) {
    const file = new EditableLine(saved(fileWith('1.25', '10 deg')));
    assert.is(file.withParameters({ pin: 1.5, theta: Math.PI / 9 }), saved(fileWith('1.5', '20 deg')));
    assert.is(file.withParameters({ copy: 2 }), saved(fileWith('1.25', '10 deg', '2')));
  }
});

test('a value reads back as it was given, however the old one was written', async () => {
  for (const old of [
    '1.25',
    '"1.25"',
    "'1250 um'",
    '1250µm',
    '0.05 in',
    '50*mil',
    '5/4',
    '!!str 1.25',
    '>-\n    1.25\n',
  ]) {
    const file = new EditableLine(fileWith(old, '10°'));
    for (const pin of [1e-7, 0.1 + 0.2, 2, '2 * (1 mm)']) {
      const { parameters } = await parseLine(file.withParameters({ pin, θ: -0.01 }));
      near(parameters.pin / (typeof pin === 'string' ? 2 : pin), 1, 1e-14, old);
      near(parameters.theta, -0.01, 1e-15);
      assert.is(parameters.copy, parameters.pin);
    }
  }
});

test('JSON stays JSON', () => {
  const line = { kind: 'coax', unit: 'mm', parameters: { a: 1, b: '2 mm', c: 3 }, table: 't.csv' };
  const file = new EditableLine(JSON.stringify(line));
  assert.equal(JSON.parse(file.withParameters({ a: 1e-7, b: 4, c: '3 mm' })).parameters, {
    a: 1e-7,
    b: '4 mm',
    c: '3 mm',
  });
  assert.is(JSON.parse(file.withPaths((path) => `../a "b"/${path}`)).table, '../a "b"/t.csv');
});

test('a table that is named once is renamed once', () => {
  const text = (path) => `unit: mm\nsections:\n  - &s { Table: &t ${path} }\n  - *s\n  - table: *t\n`;
  assert.is(
    new EditableLine(text('t.csv')).withPaths((path) => `../${path}`),
    text('../t.csv'),
  );
  assert.is(
    new EditableLine(text('t.csv')).withPaths((path) => `a, #b/${path}`),
    text('"a, #b/t.csv"'),
  );
});

test.run();
