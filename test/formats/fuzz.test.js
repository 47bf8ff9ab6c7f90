import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseFormula } from '../../lib/input/parser.ts';
import { parseClaims } from '../../lib/engine/check/claims-file.ts';
import { GeometrySource } from '../../lib/engine/check/context.ts';
import { checkInPaper, parsePaper } from '../../lib/engine/check/paper.ts';
import { Checker } from '../../lib/engine/check/verdict.ts';
import { derive } from '../../lib/engine/derive/derivation.ts';
import { parseGeometry } from '../../lib/engine/derive/geometry.ts';
import { InputError, parseLine, sweep } from '../../lib/index.ts';
import { derived } from '../support/derivations.js';
import { example, ROOT } from '../support/programs.js';

const PIECES = [
  ...'+-*/^()\',=:;#[]{}&!|>"\n\t .019azxe\0é−π',
  'sin(',
  'log(',
  'sqrt(',
  'eta',
  '1e400',
  '- ',
  ': ',
  '__proto__',
  'diff(',
  'A2',
  '*x',
];
const piece = fc.constantFrom(...PIECES);

/** A good text, with a few pieces cut out or put in. */
const damaged = (text, added = piece) =>
  fc
    .array(fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(3), fc.oneof(added, fc.constant(''))), {
      minLength: 1,
      maxLength: 3,
    })
    .map((edits) => edits.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), text));

function survives(name, inputs, runs, read) {
  test(`${name} gives a result or an input error`, async () => {
    const seen = { results: 0, refusals: 0 };
    const property = fc.asyncProperty(inputs, async (text) => {
      try {
        await read(text);
        seen.results++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        seen.refusals++;
      }
    });
    await fc.assert(property, { seed: Number(process.env.WARPLINE_SEED ?? 1972), numRuns: runs });
    assert.ok(seen.results > 0 && seen.refusals > 0);
  });
}

async function swept(line) {
  const { s11, s21, error_estimate: errors } = await sweep(await line, { frequencies: [0, 1e9], order: 0 });
  assert.ok([s11, s21, errors].flat(2).every(Number.isFinite));
}

const { frame } = derived('plate', 0);
const checker = new Checker();
const text = (file) => readFileSync(file, 'utf8');
const TABLE = 'z;inner (mm);outer\n' + Array.from({ length: 12 }, (_, i) => `${i};1,${i % 2}0;2,${10 + i}`).join('\n');

survives(
  'a formula',
  fc.oneof(
    fc.array(piece).map((pieces) => pieces.join('')),
    damaged("-a'^2/(1 + exp(2*z))*log(a/x) + 0.5"),
  ),
  3000,
  (typed) => frame.lower(parseFormula(typed)),
);
survives(
  'a line file',
  fc.oneof(...['cone.yaml', 'bend.yaml'].map((name) => damaged(text(example(name))))),
  400,
  (typed) => swept(parseLine(typed)),
);
survives('a table', damaged(TABLE), 300, (typed) =>
  swept(parseLine('{kind: coax, unit: mm, table: t}', { readTable: () => ({ text: typed }) })),
);
survives('a geometry file', damaged(text(`${ROOT}/rules/geometries/bend.yaml`).replace(/ #.*/g, '')), 500, (typed) =>
  derive(parseGeometry(typed), { order: 2, gauge: 'mean' }),
);
survives('a claims file', damaged(text(example('claims.yaml'))), 400, (typed) =>
  parseClaims(typed).claims.map((claim) => checker.check(claim)),
);

const LATEX_PIECES =
  String.raw`\frac \partial \left( \right) \left. \right| \bigl[ \bigr] \sqrt \int \ln \sin \mathrm{d} \hat \ddot
  \text{at} \, \quad \\ \cdot \eta \mathcal{O} \def\a#1{\a{#1#1}}\a \newcommand \begin{align} \end{align} \[ \] $ % & _ ^
  \begin{cases} \end{cases} \let \pdv \underbrace \dots \pm < \le \infty \text{for} ; dx _z
  { } ( ) | ' = := , . + - / 0 2 a d e x z A_0 H_2 _{x=a} ^{(2)} \frac{\partial}{\partial z}`.split(/\s+/);
const latexPiece = fc.constantFrom(...LATEX_PIECES.map((each) => `${each} `));
const LATEX = String.raw`\left(\partial_z^2 - T\right) A_0 + \int_0^a \frac{\partial^2 H_2}{\partial x^2} \, dx = \sqrt{a'^2}`;
const coax = new GeometrySource({ text: 'coax', place: {} });

survives(
  'a LaTeX claim',
  fc.oneof(
    fc.array(latexPiece).map((pieces) => `${pieces.join('')} = \\eta`),
    damaged(LATEX, latexPiece),
  ),
  1500,
  (claim) => checker.check(parseClaims(JSON.stringify({ geometry: 'plate', claims: [{ claim }] })).claims[0]),
);
survives(
  'a LaTeX paper',
  fc.oneof(
    fc.array(latexPiece).map((pieces) => pieces.join('')),
    damaged(text(example('paper.tex')), latexPiece),
  ),
  200,
  (typed) => parsePaper(typed, 'paper.tex', { geometry: coax }).claims.map((claim) => checkInPaper(checker, claim)),
);

test.run();
