import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { reportOf } from '../../lib/api/report.ts';
import { parseLine, sweep, tdr, touchstone } from '../../lib/index.ts';
import { likelyMeaning } from '../../lib/input/spelling.ts';
import { asciiOf } from '../../lib/lines/formats/ascii.ts';
import { dimensionsOf } from '../../lib/lines/formats/dimensions.ts';
import { jsonOf } from '../../lib/lines/formats/json.ts';
import { sweepCsv, sweepText } from '../../lib/lines/formats/results.ts';
import { touchstoneOf } from '../../lib/lines/formats/touchstone.ts';
import { frequencyList } from '../../lib/lines/formats/units.ts';
import { sweepPanels } from '../../lib/lines/plot/plots.ts';
import { svgOf } from '../../lib/lines/plot/panel.ts';
import { near, refused } from '../support/expect.js';

const C = 299_792_458;
const UNIFORM = await parseLine('{ kind: coax, unit: mm, length: 75, outer: 3.5, impedance: 50 }');
/** 50 mm of air, and then the same walls filled so that the wave is half as fast. */
const HALF_FILLED = await parseLine(`{ kind: coax, unit: mm, outer: 3.5, inner: 1.52,
  sections: [{ length: 50 }, { length: 30, permittivity: 4 }, { length: 40 }] }`);

const columnsOf = (csv) => {
  const [head, ...rows] = csv
    .trim()
    .split('\n')
    .map((row) => row.split(','));
  return Object.fromEntries(head.map((name, i) => [name, rows.map((cells) => Number(cells[i]))]));
};

test('a quarter wave of 50 ohm between ports of 100 ohm has a VSWR of 4', async () => {
  const result = await sweep(UNIFORM, { frequencies: [C / 0.3], z0: 100 });
  const { s11_db, s21_db, s22_db, vswr1, vswr2 } = columnsOf(sweepCsv(result));
  for (const [value] of [vswr1, vswr2]) near(value, 4, 1e-7);
  for (const [value] of [s11_db, s22_db]) near(value, 20 * Math.log10(0.6), 1e-7);
  near(s21_db[0], 20 * Math.log10(0.8), 1e-7);
  assert.match(sweepText(result, UNIFORM), '|S11| is 0.6 (-4.44 dB, VSWR 4.0000)');
});

test('no format passes a NaN or an infinity, and an exact zero or a total reflection makes none', async () => {
  const good = await sweep(UNIFORM, { frequencies: [0, 1e9] });
  const writers = [
    jsonOf,
    sweepCsv,
    touchstoneOf,
    (each) => sweepText(each, UNIFORM),
    (each) => svgOf(sweepPanels(each, new Map(), 800, false), 800),
  ];
  for (const write of writers) {
    assert.not.match(
      write({
        ...good,
        s11: [
          [0, 0],
          [1, 0],
        ],
        s21: [
          [1, 0],
          [0, 0],
        ],
      }),
      /NaN|Infinity|null/,
    );
    for (const bad of [NaN, Infinity])
      await refused(
        () =>
          write({
            ...good,
            s22: [
              [0, 0],
              [0, bad],
            ],
          }),
        /no finite value for "s22/,
      );
  }
});

test('an echo stands at the distance of its cause, whatever the speed on the way', async () => {
  const { rho, distance_m } = await tdr(HALF_FILLED, { rise: 60e-12 });
  // The first face reflects -1/3, and the second then adds 1/3 of the 8/9 that passes the first both ways.
  const [first, second] = [-1 / 6, -1 / 3 + 4 / 27];
  const down = rho.findIndex((value) => value < first);
  const up = rho.findIndex((value, i) => distance_m[i] > 0.065 && value > second);
  near(distance_m[down], 0.05, 3e-4);
  near(distance_m[up], 0.08, 3e-4);
});

test('a logarithmic sweep meets each decade exactly', () => {
  assert.equal(frequencyList('1MHz:10GHz:5', true), [1e6, 1e7, 1e8, 1e9, 1e10]);
});

test("a title's signs and letters are spelt out in Touchstone", async () => {
  const result = await sweep(UNIFORM, { frequencies: [1e9] });
  const title = '50 Ω → 75Ω ± 2 %, Łódź, 3 µm², 45°, η, 中';
  assert.match(
    touchstone({ ...result, title }),
    '! Title: 50 ohm -> 75 ohm +/- 2 %, Lodz, 3 um^2, 45 deg, eta, <U+4E2D>\n',
  );
});

test('every character has a plain spelling', () => {
  const all = Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code));
  assert.not.match(asciiOf(all.join(' ')), /[^ -~]|\\/);
});

test('the dimensions show where a wall goes between its ends', async () => {
  const line = await parseLine(`{ kind: plate, unit: mm, lower: 0, width: 37.6730313412,
    sections: [{ length: 2, upper: 1 + z/2 }, { length: 4, upper: 2 + sin(pi*z/4), permittivity: 4 }] }`);
  assert.equal(dimensionsOf(line, 9), {
    head: ['from z (mm)', 'length (mm)', 'lower (mm)', 'upper (mm)', 'width (mm)', 'permittivity', 'impedance (ohm)'],
    rows: [
      ['0', '2', '0', '1 → 2', '37.673', '1', '10 → 20'],
      ['2', '4', '0', '2 → 3 → 2', '37.673', '4', '10 → 15 → 10'],
    ],
  });
});

test('the result is drawn last, so no other curve hides it', async () => {
  const line = await parseLine('{ kind: coax, unit: mm, length: 20, outer: 3.5, inner: 1.52 - 0.2*sin(pi*z/20)^2 }');
  const { html } = await reportOf(line, { frequencies: [1e9, 2e9, 3e9], z0: [50, 75] });
  assert.match(html, 'ports of 50 and 75 ohm');
  const reflection = html.slice(html.indexOf('>Reflection<'), html.indexOf('>Smith chart'));
  const colours = [...reflection.matchAll(/aria-label="line".*?stroke="(#\w+)"/g)].map(([, colour]) => colour);
  assert.ok(colours.length > 3);
  assert.is(
    colours.at(-1),
    /<path[^>]*stroke="(#\w+)"[^>]*><text[^>]*>S11/.exec(reflection.replaceAll('</path>', ''))[1],
  );
});

test('a word is suggested only when it is likely', () => {
  const known = ['kind', 'unit', 'length', 'inner', 'outer', 'permittivity', 'sin', 'tan', 'exp', 'coax', 'plate'];
  const slips = {
    lenght: 'length',
    permitivity: 'permittivity',
    units: 'unit',
    knid: 'kind',
    cox: 'coax',
    Outer: 'outer',
  };
  for (const [typed, meant] of Object.entries(slips)) assert.is(likelyMeaning(typed, known), meant);
  for (const typed of ['tand', 'min', 'max', 'sinc', 'height', 'permeability', 'other', 'slate', 'e', ''])
    assert.is(likelyMeaning(typed, known), undefined, typed);
});

test.run();
