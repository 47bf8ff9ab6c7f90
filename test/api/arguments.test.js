import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as browser from '../../lib/browser.ts';
import {
  check,
  derive,
  emit,
  field,
  InputError,
  optimise,
  parseLine,
  sweep,
  taper,
  tdr,
  touchstone,
} from '../../lib/index.ts';
import { refused } from '../support/expect.js';
import { example, fileWith } from '../support/programs.js';

const TEXT = '{ kind: coax, unit: mm, parameters: { pin: 1 }, length: 4, inner: pin + z/100, outer: 2.3 }';
const FILE = fileWith(TEXT);
const LINE = await parseLine(TEXT);
const SWEEP = await sweep(LINE, { frequencies: [1e9, 2e9], z0: 75 });

/** What `work` gives to `process.emitWarning`, which is kept off the screen. */
async function warningsOf(work) {
  const [warnings, { emitWarning }] = [[], process];
  process.emitWarning = (text) => warnings.push(text);
  await work().finally(() => (process.emitWarning = emitWarning));
  return warnings;
}

test('a value with one clear meaning is read as meant', async () => {
  const lines = [
    FILE,
    pathToFileURL(FILE),
    readFileSync(FILE),
    await parseLine(Buffer.from(TEXT, 'utf16le')),
    { ...LINE },
  ];
  for (const line of lines) assert.equal(await sweep(line, { frequencies: [1e9, 2e9], z0: '75' }), SWEEP);
  for (const frequencies of [Float64Array.of(1e9, 2e9), new Set([1e9, 2e9]), ['1e9', '2 GHz'], '1GHz:2GHz:2'])
    assert.equal(await sweep(LINE, { frequencies, z0: [75, 75], order: null }), SWEEP);
  assert.equal((await browser.sweep(LINE, { frequencies: 1e9 })).frequencies_hz, [1e9]);
  assert.is((await derive('plate', { set: { a: 'z' }, order: '0' })).formula('P', 0), '-1/z');
  assert.is((await check(undefined, { ids: 'A.1' })).counts.holds, 1);
});

test('a result does not change with the list that it was given', async () => {
  const frequencies = [1e9];
  const result = await sweep(LINE, { frequencies });
  frequencies[0] = 0;
  assert.equal(result.frequencies_hz, [1e9]);
});

test('parameters override those of a file, or of a line that is already read', async () => {
  const options = { frequencies: [1e9] };
  const wanted = await sweep(await parseLine(TEXT.replace('pin: 1', 'pin: 1.27')), options);
  assert.equal(await sweep(FILE, { ...options, parameters: { pin: 1.27 } }), wanted);
  assert.equal(await browser.sweep(LINE, { ...options, parameters: new Map([['pin', '1.27 mm']]) }), wanted);
  assert.equal(await sweep(await parseLine(TEXT, { parameters: { pin: 1.27 } }), options), wanted);
  await refused(() => tdr(LINE, { rise: 1e-10, parameters: { pinn: 1 } }), /"pinn"; did you mean "pin"/);
});

test('a wrong value is refused by name', async () => {
  await refused(() => sweep(LINE), /"frequencies" is needed/);
  await refused(() => sweep(LINE, { freq: [1e9] }), /"frequencies" is needed; .*did you mean "frequencies"/);
  await refused(() => sweep(LINE, { frequencies: [null] }), /^frequencies: expected a finite number, but got null/);
  await refused(() => sweep(parseLine(TEXT), { frequencies: 1 }), /a promise; await it first/);
  await refused(() => sweep(JSON.parse(JSON.stringify(LINE)), { frequencies: 1 }), /a line from parseLine/);
  await refused(() => browser.sweep(FILE, { frequencies: 1 }), /reads no files/);
  await refused(() => field(LINE, { frequency: 1, points: [1, 2] }), /^points: expected a point/);
  await refused(() => emit('plate'), /"target" is needed/);
  await refused(() => touchstone({ ...SWEEP, s22: [] }), /^s22: this needs one value for each frequency/);
});

test('an unknown option is ignored with a warning', async () => {
  const { warnings, ...rest } = await sweep(LINE, { frequencies: [1e9, 2e9], z0: 75, ordr: 0 });
  assert.equal({ ...rest, warnings: warnings.slice(1) }, SWEEP);
  assert.match(warnings[0], /^ignored the unknown option "ordr"; did you mean "order"/);
  const [warning] = await warningsOf(() => derive('plate', { order: 0, guage: 'mean' }));
  assert.match(warning, /did you mean "gauge"/);
});

const ODD = [
  ...[undefined, null, true, false, 0, -0, 1, -1, 2, 0.5, NaN, Infinity, 1e300, 1e-300, 5e-324, 2n, Symbol('odd')],
  ...['', ' ', 'x', '2', '1e400', 'a=', '\0', '\ud800', '.', 'constructor', '__proto__', new String('2')],
  ...[[], [[]], [null], new Array(2), [1], [0, 0], [-1, 1], [1e300, 1e-300], [NaN, 1], ['a', 'b'], [[1, 2], [3]]],
  ...[
    {},
    Object.create(null),
    { length: 2 },
    { text: 1 },
    { pin: [] },
    { pin: -1 },
    { a: {} },
    JSON.parse('{"__proto__":1}'),
  ],
  ...[new Map([[1, 2]]), new Set(['x']), new Date(0), /x/, new Error('odd'), Promise.resolve(), () => 1, () => ({})],
  ...[
    Buffer.alloc(0),
    Buffer.from([0, 255]),
    new ArrayBuffer(2),
    new DataView(new ArrayBuffer(2)),
    BigInt64Array.of(1n, 2n),
  ],
  new URL('data:,'),
];

/** Only lists and objects are drawn at random: an order of 30 is right, but slow. */
const DRAWN = fc.sample(
  fc
    .anything({ withTypedArray: true, withMap: true, withNullPrototype: true, maxDepth: 2, maxKeys: 3 })
    .filter((value) => typeof value === 'object'),
  { seed: 12, numRuns: 25 },
);

const isRecord = (value) => value?.constructor === Object;

/** Each call that differs from a good one in one argument, or in one key of an argument. */
const spoilt = (good, odd) =>
  good.flatMap((argument, i) => [
    good.with(i, odd),
    ...(isRecord(argument) && argument !== LINE ? Object.keys(argument) : []).map((key) =>
      good.with(i, { ...argument, [key]: odd }),
    ),
  ]);

const METHOD = {
  order: undefined,
  geometry: undefined,
  method: undefined,
  tolerance: undefined,
  onProgress: undefined,
  parameters: undefined,
};
const DERIVATION = { order: 0, gauge: undefined, set: undefined, onOrder: undefined };
const equations = await derive('plate', { order: 0 });
const verdicts = await check(example('claims.yaml'));
const readTable = () => 'z,inner\n0,1\n4,1.1';

const CALLS = {
  parseLine: [parseLine, '{ kind: coax, unit: mm, outer: 3, table: t.csv }', { file: 'a', readTable, parameters: {} }],
  sweep: [sweep, LINE, { ...METHOD, frequencies: [1e9], z0: undefined }],
  'sweep in a browser': [browser.sweep, LINE, { frequencies: [1e9], geometry: undefined }],
  tdr: [tdr, LINE, { ...METHOD, rise: 1e-9, z0: undefined }],
  field: [field, LINE, { ...METHOD, frequency: 1e9, grid: [2, 2], points: undefined }],
  taper: [
    taper,
    {
      from: 2,
      to: 2,
      returnLoss: 1,
      fmin: 1e6,
      fmax: undefined,
      outer: '3.5mm',
      inner: undefined,
      shape: undefined,
      permittivity: undefined,
      onProgress: undefined,
    },
  ],
  optimise: [
    (line, options) => optimise(line, { frequencies: 1e9, order: 0, ...options }),
    LINE,
    { vary: { pin: [1, 1.1] }, returnLoss: undefined },
  ],
  touchstone: [touchstone, { ...SWEEP, title: undefined, mode: undefined }],
  derive: [derive, 'plate', { ...DERIVATION, form: undefined, verify: undefined }],
  'derive, coupled': [derive, 'plate', { form: 'coupled', amplitudes: 1 }],
  emit: [emit, 'plate', { ...DERIVATION, target: 'c', example: undefined, name: undefined }],
  check: [check, fileWith('geometry: plate\nclaims: [{ id: x, claim: H0 = A0 }]'), { ids: ['x'] }],
  formula: [equations.formula, 'P', 0, 0],
  nerdamer: [(...args) => String(equations.nerdamer(...args)), 'P', 0],
  'render of equations': [equations.render, 'text', { equationsOnly: true }],
  'render of verdicts': [verdicts.render, 'text', { all: true }],
};

/** Returns whether the call gave a result. */
async function survives(call, args) {
  const shown = inspect(
    args.map((each) => (each === LINE ? 'LINE' : each)),
    { breakLength: Infinity },
  );
  let result;
  try {
    result = await call(...args);
  } catch (error) {
    assert.instance(error, InputError, `${shown}: ${error.stack}`);
    return false;
  }
  const text =
    typeof result === 'string' ? result : inspect({ ...result, sections: 0 }, { depth: 5, maxArrayLength: null });
  assert.not.match(text.replace(/'.*'|".*"|^!.*/gm, ''), /\bNaN\b|Infinity|\[object /, shown);
  return true;
}

for (const [name, [call, ...good]] of Object.entries(CALLS)) {
  test(`${name} gives a finite result or an InputError for any argument`, async () => {
    assert.ok(await survives(call, good));
    await warningsOf(async () => {
      for (const args of [...ODD, ...DRAWN].flatMap((odd) => spoilt(good, odd))) await survives(call, args);
    });
  });
}

test.run();
