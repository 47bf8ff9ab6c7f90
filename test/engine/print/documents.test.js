import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { builtInNames } from '../../../lib/engine/derive/catalogue.ts';
import { check, derive } from '../../../lib/index.ts';
import { geometryText } from '../../support/derivations.js';
import { fileWith, folderWith, needing, onPath, outputOf, pythonWith, ROOT } from '../../support/programs.js';

const HOSTILE = '</title><script>alert(1)</script> \\input{x} 50% $ & _ ^ ~ # Ω ☃';
const hostile = () =>
  derive(fileWith(geometryText({ title: HOSTILE, functions: ['w_1_2'], walls: [0, 'w_1_2'] })), { verify: true });

const withLatex = needing(test, 'pdflatex', onPath('pdflatex'));
function compiles(pdflatex, source, what) {
  const log = outputOf(
    pdflatex,
    ['-draftmode', '-halt-on-error', '-interaction=nonstopmode', 'd.tex'],
    folderWith({ 'd.tex': source }),
  );
  assert.not.match(log, /Overfull/, `${what} has an overfull box`);
}

withLatex('every generated document compiles with no overfull box', (pdflatex) => {
  const files = readdirSync(join(ROOT, 'generated'), { recursive: true }).filter((file) => file.endsWith('.tex'));
  assert.is(files.length, builtInNames().length + 1);
  for (const file of files) compiles(pdflatex, readFileSync(join(ROOT, 'generated', file), 'utf8'), file);
});

withLatex('so do plate at order 10, a hostile title, and equations pasted into an article', async (pdflatex) => {
  compiles(pdflatex, await (await derive('plate', { order: 10 })).render('latex'), 'order 10');
  compiles(pdflatex, await (await hostile()).render('latex'), 'the title');
  const fragment = await (
    await derive('coax', { order: 4, form: 'telegrapher' })
  ).render('latex', { equationsOnly: true });
  compiles(
    pdflatex,
    `\\documentclass{article}\\usepackage{amsmath}\\allowdisplaybreaks\\begin{document}\n${fragment}\\end{document}`,
    'the fragment',
  );
});

test("every geometry, plate at order 10 and the thesis report render in KaTeX's strict mode", async () => {
  const results = [
    ...builtInNames().map((name) => () => derive(name, { order: 4 })),
    () => derive('plate', { order: 10 }),
    check,
  ];
  for (const result of results) {
    const page = await (await result()).render('html');
    assert.ok(
      page.includes('katex-display') && !page.includes('class="katex-error"') && !/(?:src|href)="(?!data:|#)/.test(page),
    );
  }
});

test('a title stays text in a page', async () => assert.not.match(await (await hostile()).render('html'), '<script>'));

test('the document reads as people write', async () => {
  const text = async (geometry, options) => (await derive(geometry, options)).render('text', { equationsOnly: true });
  assert.match(await text('plate', { order: 4 }), 'a^(4)');
  assert.match(await text('coax', { order: 0 }), "A0'' + (a*b' - a'*b)/(a*b*L)*A0' - T*A0 = 0\n\n    L = log(b/a)");
  assert.match(await text('plate', { form: 'telegrapher' }), "M2 = -a*a'^2/3");
});

const BALANCED = ['coax', 'bend', 'plate-warped', 'coax-toroidal'];

needing(
  test,
  'SymPy',
  pythonWith('sympy'),
)("SymPy confirms M' + M P = 0", async (python) => {
  const script = `
from result import *
along = P[0].atoms(sp.Function).pop().atoms(sp.Symbol).pop()
m, p = (sum(c*eta**n for n, c in enumerate(series)) for series in (M, P))
for rest in (m.diff(along) + m*p, m.diff(along) - m*p):
    rest = sp.expand(rest.subs(slopes))
    print(all(sp.simplify(sp.expand_log(rest.coeff(eta, n), force=True)) == 0 for n in range(len(M))))`;
  for (const name of BALANCED) {
    const folder = folderWith({
      'result.py': await (await derive(name, { gauge: 'mean' })).render('sympy'),
      't.py': script,
    });
    assert.is(outputOf(python, ['t.py'], folder), 'True\nFalse\n', name);
  }
});

needing(
  test,
  'Maxima',
  onPath('maxima'),
)("Maxima confirms M' + M P = 0", async (maxima) => {
  for (const name of BALANCED) {
    const script = `load("result.mac")$ total(s) := sum(s[n + 1]*eta^n, n, 0, 2)$
      for sign in [1, -1] do (rest: expand(subst(slopes, diff(total(M), ${/bend|toro/.test(name) ? 'zeta' : 'z'}) + sign*total(M)*total(P))),
      print("RESULT", is(makelist(ratsubst(1 - sin(psi_(zeta))^2, cos(psi_(zeta))^2, radcan(coeff(rest, eta, n))), n, 0, 2) = [0, 0, 0])))$`;
    const folder = folderWith({
      'result.mac': await (await derive(name, { gauge: 'mean' })).render('maxima'),
      't.mac': script,
    });
    assert.equal(
      outputOf(maxima, ['--very-quiet', '-b', 't.mac'], folder).match(/^RESULT \w+/gm),
      ['RESULT true', 'RESULT false'],
      name,
    );
  }
});

test('Mathematica gets real functions, and nerdamer a working expression', async () => {
  const equations = await derive('plate');
  assert.match(await equations.render('mathematica'), "-a'[z]/a[z]");
  assert.is(equations.nerdamer('Q', 2).evaluate({ a: 3, a_2: 5, T: 7 }).toString(), '-35');
});

test.run();
