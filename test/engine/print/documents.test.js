import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { builtInNames } from '../../../lib/engine/derive/catalogue.ts';
import { equation } from '../../../lib/engine/print/document.ts';
import { compacted, katexStyle, typeset } from '../../../lib/engine/print/katex-markup.ts';
import { latexOf } from '../../../lib/engine/print/latex.ts';
import { check, derive } from '../../../lib/index.ts';
import { name, sum } from '../../../lib/input/expression.ts';
import { parseFormula } from '../../../lib/input/parser.ts';
import { inBrowser } from '../../support/browser.js';
import { geometryText } from '../../support/derivations.js';
import { below, near, refused } from '../../support/expect.js';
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

withLatex('an equation of thousands of rows fits in the memory of TeX', (pdflatex) => {
  const fraction = parseFormula("123*a'^2*b''^3*c^4/(456*a^7*b^8)").expr;
  const blocks = [equation(name('P'), sum(Array(15000).fill(fraction)))];
  const latex = latexOf({ title: 'Long', labelPrefix: 'long', blocks, symbols: new Map() });
  assert.is(latex.match(/\\frac/g).length, 15000);
  assert.is(latex.match(/\\label/g).length, 1);
  compiles(pdflatex, latex, 'a long equation');
});

test("every geometry, plate at order 10 and the thesis report render in KaTeX's strict mode", async () => {
  const results = [
    ...builtInNames().map((name) => () => derive(name, { order: name === 'coax' ? 4 : 2 })),
    () => derive('plate', { order: 10 }),
    check,
  ];
  for (const result of results) {
    const page = await (await result()).render('html');
    assert.ok(
      page.includes('katex-display') &&
        !page.includes('class="katex-error"') &&
        !/(?:src|href)="(?!data:|#)/.test(page),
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

const withPdfText = needing(test, 'pdflatex or pdftotext', onPath('pdftotext') && onPath('pdflatex'));
withPdfText('coax at order 4 takes a few pages, and any title survives in the PDF', async (pdflatex) => {
  const compiled = async (equations) => {
    const folder = folderWith({ 'd.tex': await equations.render('latex') });
    return { folder, log: outputOf(pdflatex, ['-halt-on-error', '-interaction=nonstopmode', 'd.tex'], folder) };
  };
  assert.match((await compiled(await derive('coax', { order: 4 }))).log, /\([1-6] pages?,/);
  const title = 'Łódź ±5% x² Ω→µ Привет Việt ά 漢';
  const { folder, log } = await compiled(await derive(fileWith(geometryText({ title })), { order: 0 }));
  assert.not.match(log, /Missing character/);
  assert.match(outputOf('pdftotext', ['d.pdf', '-'], folder).replace(/\s+/g, ' '), title);
  assert.equal(readFileSync(join(folder, 'd.tex'), 'utf8').match(/U\+\w+/g), ['U+6F22']);
});

test('a fragment names its geometry, gauge and special case, and labels each equation once', async () => {
  const equations = await derive('coax', { form: 'telegrapher', set: 'b = d*a' });
  const latex = await equations.render('latex', { equationsOnly: true });
  assert.match(latex, '% warpline geometry: coax\n% warpline gauge: mean\n% warpline set: b = d*a\n');
  assert.match(latex, /geometry coax with \$b\$ = \$d a\$, .* mean gauge/);
  assert.match(latex, '\\label{coax:M2}');
  const whole = await (await derive('coax-toroidal')).render('latex');
  const labels = whole.match(/\\label\{.*?\}/g);
  assert.is(new Set(labels).size, whole.match(/\\begin\{(?:equation|align)/g).length);
  assert.match(whole, '$\\delta$ is a small function');
});

test('Greek variants are letters, and e is no exponential where the geometry declares it', async () => {
  const keys = { functions: ['varphi'], constants: ['e'], walls: [0, 'varphi'], permittivity: 'exp(e*x)' };
  const latex = await (await derive(fileWith(geometryText(keys)), { order: 0 })).render('latex');
  assert.match(latex, '\\exp(e \\varphi)');
  assert.not.match(latex, /mathit|e\^/);
});

test('a series is called exact only if it is', async () => {
  const text = async (permittivity) => (await derive(fileWith(geometryText({ permittivity })))).render('text');
  assert.match(await text('1 + eta^8*x'), /^ +W = 1\n[^]*^ +C = 1 \+ O\(eta\^\d\)\n[^]*^ +R = eta\^2 \+ O/m);
  assert.match(await text('1 + eta^30*x'), 'C = 1 + O(');
  assert.match(await text('2'), 'C = 1/2\n');
});

test('a document states layers, leaks, sources, modes and the kind of time', async () => {
  const text = async (geometry) => (await derive(geometry)).render('text');
  assert.match(await text('coax-layered'), /Layer II, from c to b, has the permittivity e2[^]*C_II = [^]*H_II2 = /);
  assert.match(await text('coax-lossy'), /F_rho = b'\*F_z \+ \(-sigma\/b/);
  assert.match(await text('guide'), /h = 0[^]*leading shape cos\(theta\)[^]*theta = pi\/\(2\*a\)\*\(x - m\)/);
  const channel = await text(fileWith(geometryText({ time: 'diffusion', potential: 'x^2' })));
  assert.match(channel, /T\*h stands for diff\(h, t\),[^]*V = x\^2 \+ T/);
  assert.not.match(channel, /electric|magnetic/);
});

test('JSON and the library give the field in each layer', async () => {
  const equations = await derive('coax-layered');
  const { beta, layers } = equations.toJSON().orders[2];
  assert.equal(
    layers.map((layer) => layer.beta),
    [beta, equations.formula('beta', 2, 1)],
  );
  assert.is.not(layers[1].beta, beta);
  await refused(() => equations.formula('beta', 2, 2), /the layer must be a whole number from 0 to 1/);
});

inBrowser(test, 'a page has contents, folds and the LaTeX of each equation, and is small', async (page) => {
  const equations = await derive('coax', { order: 4 });
  const html = await equations.render('html');
  below(Buffer.byteLength(html), 1.5e6);
  below(Buffer.byteLength(await (await check()).render('html')), 2.5e6);
  await page.setContent(html);
  const targets = await page.$$eval('nav a', (links) => links.map(({ hash }) => hash.slice(1)));
  assert.equal(targets, await page.$$eval('h2', (headings) => headings.map(({ id }) => id)));
  assert.ok(targets.includes('order-4'));
  const long = page.locator('[id="coax:P4"]');
  assert.not.ok(await long.locator('.katex-display').isVisible());
  await long.locator('.fold > summary').click();
  assert.ok(await long.locator('.katex-display').isVisible());
  await page.locator('[id="coax:p"] .source > summary').click();
  assert.is(await page.locator('[id="coax:p"] pre').innerText(), "p = \\frac{L'}{L}");
});

inBrowser(test, "in compact markup each letter stands where it does in KaTeX's own", async (page) => {
  const markup = typeset(
    String.raw`\begin{aligned}M_2&=\frac{a'^2}{\sqrt{1+x^{(4)}}}\biggl[\hat M\int_a^b f\biggr]_{r=a}^{r=b}\\&+\ln(b)\end{aligned}`,
    true,
    true,
  );
  const { fonts, rules } = katexStyle();
  const compact = compacted(markup);
  const letters = async (sheet, body) => {
    await page.setContent(`<!doctype html><style>${sheet}</style>${body}`);
    return page.$eval('.katex-html', async (formula) => {
      const { ownerDocument } = formula;
      formula.getBoundingClientRect();
      await ownerDocument.fonts.ready;
      const [walker, range, places] = [ownerDocument.createTreeWalker(formula, 4), ownerDocument.createRange(), []];
      for (let node; (node = walker.nextNode());) {
        for (let i = 0; i < node.length; i++) {
          range.setStart(node, i);
          range.setEnd(node, i + 1);
          const { left, top, width, height } = range.getBoundingClientRect();
          places.push(left, top, width, height);
        }
      }
      return places;
    });
  };
  const [ours, theirs] = [await letters(compact.sheet, compact.markup), await letters(fonts + rules, markup)];
  below(100, theirs.length);
  assert.is(ours.length, theirs.length);
  ours.forEach((place, i) => near(place, theirs[i], 0.25));
  below(compact.markup.length, markup.length / 2);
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
