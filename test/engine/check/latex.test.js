import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { builtInNames } from '../../../lib/engine/derive/catalogue.ts';
import { check, derive } from '../../../lib/index.ts';
import { checked, one } from '../../support/claims.js';
import { geometryText } from '../../support/derivations.js';
import { refused } from '../../support/expect.js';
import { example, fileWith, folderWith, warpline } from '../../support/programs.js';

const { raw } = String;
const paper = (text, options) => check(fileWith(text, 'paper.tex'), options);
const rows = (text) =>
  text
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/ {2,}/));

test('LaTeX is read as it is meant, and the verdict shows how', async () => {
  const readings = rows(raw`
    \frac{\partial^2 A_0}{\partial z^2}  diff(A0, z, 2)
    \partial^2 H_2/\partial x \partial z  diff(diff(H2, x), z)
    \partial_z^2 A_0 - \partial_{tt} A_0  diff(A0, z, 2) - diff(A0, t, 2)
    \frac{\mathrm{d}}{\mathrm{d}z}\bigl(a \tfrac{d A_0}{dz}\bigr)  diff(a*diff(A0, z), z)
    \left(\partial_z^2 - T\right) A_0(z, t)  diff(A0, z, 2) - T*A0
    H_{2,xx} + a_z + \ddot{A}_0 + \pdv[2]{a}{z}  diff(H2, x, 2) + diff(a, z) + diff(A0, t, 2) + diff(a, z, 2)
    -\frac13 a {a'}^2 + a^{\prime\prime 2} + a^{(4)}  -1/3*a*a'^2 + a''^2 + a''''
    2\,\eta\cdot a \times 1\,000 \quad + a(a + 1)  2*eta*a*1000 + a*(a + 1)
    \ln\frac{a}{2} + \sin 2z \cos^2 z + e^{-z}  log(a/2) + sin(2*z)*cos(z)^2 + exp(-z)
    \sqrt{a} \sqrt[3]{a} + |a'|  sqrt(a)*a^(1/3) + abs(a')
    \left.\partial_x H_2\right|_{x=a} + \Bigl[x^2\Bigr]_0^a  at(diff(H2, x), x, a) + between(x^2, x, 0, a)
    \int_0^a H_2 \, dx + \int_a^{2a} \frac{dx}{x}  integral(H2, x, 0, a) + integral(1/x, x, a, 2*a)
    \int_0^a \dd x \, (x + 1) + \int_a^{2a} \frac{dx}{x} x^2  integral(x + 1, x, 0, a) + integral(1/x*x^2, x, a, 2*a)
    (a A_{0,z})_z + \pdv{H_2}{x}{z} + \dv{z}\qty(\ln a)  diff(a*diff(A0, z), z) + diff(diff(H2, x), z) + diff(log(a), z)
    \underbrace{\cos z/\sin z}_{\text{ratio}} + \nicefrac{1}{2}  cos(z)/sin(z) + 1/2
    A_0 + \eta^2 H_2 + \cdots  A0 + eta^2*H2 + O(eta^3)
    \partial_t E^{x}_{0} + \Phi_0 + \mathcal{O}(\eta^2)  diff(E_x0, t) + Phi0 + O(eta^2)`);
  const { claims } = await checked(readings.map(([latex]) => `${latex} = ${latex}`));
  assert.equal(
    claims.map(({ verdict, read }) => [verdict, read]),
    readings.map(([, plain]) => ['holds', `${plain} = ${plain}`]),
  );
  assert.is((await one("M_2 = -aa'^2/3", { gauge: 'mean' })).read, "M2 = -a*a'^2/3");
  assert.is((await one(raw`M_0 = \ln(s_b/s_a)`, { geometry: 'coax-spherical' })).verdict, 'holds');
  for (const name of ['h_1', 'h1']) assert.is((await one('h_{1} = 0', { functions: [name] })).read, `${name} = 0`);
  assert.is((await one("∂²A0/∂z² + a'/a*∂_z A0 = ∂²A0/∂t²")).verdict, 'holds');
  assert.match(await (await checked([raw`M_0 = \frac{2a}{2}`])).render(), 'M0 = 2*a/2');
});

test('what can be read in two ways is refused at its place', async () => {
  // The caret must stand under the second column.
  const ambiguous = rows(raw`
    1/2\pi  \pi
    \sin a z  z
    \sin a/2  /2
    \ln(a)^2  2
    \sin^{-1} a  -1
    \partial_z a A_0  A_0
    a^10  0
    {a+1}^2  1}
    A^{(2)}  (2)
    A_0(z - t)  (z`);
  for (const [latex, place] of ambiguous) {
    const caret = ' '.repeat(4 + latex.lastIndexOf(place));
    await refused(() => one(raw`${latex} = \eta`), new RegExp(`two ways.*\n.*\n${caret}\\^$`));
  }
  await refused(() => one(raw`\frac{\partial^2 a}{\partial z} = 0`), /orders above and below/);
  await refused(() => one(raw`a \approx 1`), /only an equation/);
  await refused(() => one(raw`H_2 = A_2 + \dots`), /dots are read only/);
  for (const start of raw`\frac{a}{1} \eta \tfrac12 \partial_z \rho \nu \alpha \Phi_0`.split(' '))
    await refused(() => check(fileWith(`{geometry: plate, claims: [claim: "${start} a = a"]}`)), /single quotes/);
});

test('a paper: abbreviations, macros, alignments, and what cannot be read', async () => {
  const verdicts = await paper(
    raw`\documentclass{article}
    \newcommand{\pd}[2]{\frac{\partial #1}{\partial #2}} \def\be{\begin{equation}} \def\ee{\end{equation}}
    \newcommand\loop{\loop\loop}
    \begin{document} It costs \$5. With $u = a'/a$, % \[ 1 = 2 \]
    \be \mathcal{L} A_0 + u \pd{A_0}{z} = 0 \label{lowest} \ee
    \[ \mathcal{L} \equiv \partial_z^2 - \partial_t^2. \]
    \begin{align}
      H_0 &= A_0, & H_1 &= 0 \\
      H_2 &= \left( \frac{x^2}{2} u A_0' \right. \nonumber \\[2pt]
          &\quad \left. {} + A_2 \right) \\
          &= A_2 + x^2 u A_0' \\
      \intertext{and}
      \pd{H_2}{x} &= a' A_0' \quad \text{at } x = a
    \end{align}
    $$ a \ll 1 $$
    \begin{equation*} K_0 =
      \omega a \end{equation*}
    \[ a = e^z \]
    \[ \begin{pmatrix} a \\ a \end{pmatrix} = 0 \]
    \[ M_0 = a \]
    \end{document} \[ 1 = 2 \]`,
    { geometry: 'plate' },
  );
  assert.equal(
    verdicts.claims.map(({ id, verdict }) => [id, verdict]),
    rows(`
      lowest  holds
      line 6  definition
      line 8  holds
      line 8 (2)  holds
      line 9  holds
      line 9 (2)  differs
      line 13  holds
      line 15  unreadable
      line 16  unreadable
      line 18  unreadable
      line 19  unreadable
      line 20  holds`),
  );
  assert.match(verdicts.claims[8].note, /^line 17, at "\\omega a": unknown name "omega"/);
  assert.equal(verdicts.warnings, ['4 of 12 equations could not be checked']);
});

test('a place or a range is read wherever people put it', async () => {
  const wall = raw`\partial_x H_2 = a' A_0'`;
  const holding = [
    raw`On the wall $x = a(z)$, \[ ${wall} \]`,
    raw`The boundary condition at \(x = a\) is \[ ${wall} \]`,
    raw`\[ ${wall} \] on the wall $x = a$.`,
    raw`\[ ${wall} \qquad (x = a). \]`,
    raw`\[ \partial_x H_2 = \pm a' A_0' \quad \text{on } x = \pm a \]`,
    raw`\begin{align} \partial_x H_2 &= a' A_0', && x = a \end{align}`,
    raw`\begin{eqnarray} \partial_x H_2 &=& a' A_0' \quad \mbox{for } x = a \end{eqnarray}`,
    raw`\[ \begin{cases} \partial_x H_2 = 0 & x = 0 \\ ${wall} & \text{if } x = a \end{cases} \]`,
    raw`\[ \left\{ \begin{array}{rcll} \partial_x H_2 &=& a' A_0' & x = a \\ M_0 &=& a \end{array} \right. \]`,
    raw`\[ \sqrt{a'^2} = a' \quad \text{for } a' > 0 \]`,
    raw`\[ \sqrt{(x + a/2)^2} = x + a/2 \qquad -a/2 \le x \le a, \quad t > 0, \; -\infty < z < \infty \]`,
    raw`At order $n = 0$, \[ \Rightarrow M_0 \overset{!}{=} a \]`,
    raw`\let\p\partial \DeclarePairedDelimiter\size{\lvert}{\rvert} \[ \p_x \size*{x} = 1 \quad (0 < x < a) \]`,
  ];
  for (const text of holding) {
    const { passed, counts } = await paper(text, { geometry: 'plate' });
    assert.ok(passed && counts.unreadable === 0, text);
  }
  const differing = [
    raw`\[ ${wall} \]`,
    raw`Using the condition at $x = 0$, we get \[ H_2 = A_2 + x^2 \]`,
    raw`\[ \partial_x H_2 = a' A_0' \quad \text{on } x = \pm a \]`,
    raw`\[ \sqrt{a'^2} = a' \quad (a' < 1) \]`,
  ];
  for (const text of differing) assert.is((await paper(text, { geometry: 'plate' })).counts.differs, 1, text);
});

test('the report on a long paper opens with its counts, and links to what differs', async () => {
  const equations = Array.from({ length: 12 }, (_, i) => `$$ M_0 = ${i === 7 ? 2 : 1} a $$`);
  const page = await (await paper(equations.join('\n'), { geometry: 'plate' })).render('html');
  const [, anchor] = /<table[^]*These differ: <a href="#([^"]*)">line 8<[^]*line 1: holds/.exec(page);
  assert.match(page, `id="${anchor}">line 8: differs`);
});

test('a display with no end, or a file that is not read, hides nothing', async () => {
  const { claims, warnings } = await paper(raw`\input{more} \[ M_0 = 1 and \[ M_0 = a \] \[ M_0 = a, a < 0 \]`, {
    geometry: 'plate',
  });
  assert.equal(
    claims.map(({ verdict }) => verdict),
    ['unreadable', 'holds', 'unreadable'],
  );
  assert.match(claims[0].note, 'never closed');
  assert.match(warnings[0], 'not read: more');
});

test('a whole document passes too, with its wall conditions', async () => {
  for (const [geometry, form] of [
    ['plate', 'telegrapher'],
    ['bend', 'hierarchy'],
    ['guide', 'telegrapher'],
  ]) {
    const { passed, counts } = await paper(await (await derive(geometry, { form })).render('latex'));
    assert.ok(passed && counts.unreadable === 0, geometry);
  }
});

test('a paper passes if something is checked and nothing differs', async () => {
  const passes = async (text, options) => (await paper(text, { geometry: 'plate', ...options })).passed;
  assert.ok((await check(example('paper.tex'), { geometry: 'coax' })).passed);
  assert.ok(await passes(raw`\[ M_0 = a \] \[ K_0 = q \]`));
  assert.not.ok(await passes(raw`\[ K_0 = q \]`));
  assert.not.ok(await passes(`% warpline gauge: mean\n${raw`\[ M_0 = a \] \[ K_0 = q \]`}`));
  assert.ok(await passes(raw`\[ M_2 = -\frac{z}{3} \]`, { gauge: 'mean', set: 'a = z' }));
  await refused(() => paper(raw`\[ M_0 = a \]`), /needs a geometry/);
  assert.ok(await passes('$$ M_0\u00a0=\u2009\\frac\u00a0{2a}{2} $$'));
  await refused(() => paper('% warpline geometry: mine\n$$ M_0 = a $$'), /:1: .*"mine".*with --geometry/);
  await refused(() => passes('No mathematics.'), /no displayed equation/);
  await refused(() => passes(raw`\[ M_0 = a \]`, { set: 'b = 1' }), /set: unknown function or constant "b"/);
});

/** Where the digits of the displayed equations are, but for those of labels. */
const digitsIn = (latex) =>
  [...latex.matchAll(/(?<=\\label\{[^{}]*\})[^]*?(?=\\end)/g)].flatMap((display) =>
    [...display[0].matchAll(/\d/g)].map(({ index }) => display.index + index),
  );

async function roundTrip(geometry, options, changes) {
  const latex = await (await derive(geometry, options)).render('latex', { equationsOnly: true });
  const { passed, counts } = await paper(latex);
  assert.ok(passed && counts.unreadable === 0, `${geometry} ${options.form}`);
  const digits = digitsIn(latex);
  for (let i = 1; i <= changes; i++) {
    const at = digits[Math.floor((i * digits.length) / changes) - 1];
    const changed = latex.slice(0, at) + (latex[at] === '3' ? '5' : '3') + latex.slice(at + 1);
    assert.not.ok((await paper(changed)).passed, `${geometry} ${options.form}: ${changed.slice(at - 40, at + 10)}`);
  }
}

test('the equations that derive writes pass, and fail with one digit changed', async () => {
  for (const form of ['hierarchy', 'telegrapher']) {
    for (const geometry of builtInNames()) await roundTrip(geometry, { form }, 1);
    await roundTrip('coax', { form, order: 4 }, 3);
    await roundTrip('coax', { form, set: ['b = d*a', 'a = 1 + z^2'] }, 2);
  }
});

test("a fragment is checked against the file that it came from, though a built-in geometry has that file's name", async () => {
  const folder = folderWith({ 'strip.yaml': geometryText({ zero: ['lower', 'upper'] }) });
  const latex = await (await derive(join(folder, 'strip.yaml'))).render('latex', { equationsOnly: true });
  writeFileSync(join(folder, 'part.tex'), latex);
  assert.ok((await check(join(folder, 'part.tex'))).passed);
  await refused(() => paper(latex), /strip\.yaml.*with --geometry/);
});

test('a coupled form is refused, and not read as the series', async () => {
  const { stdout } = warpline(['derive', 'plate', '--form', 'coupled', '--format', 'latex']);
  await refused(() => paper(stdout), /this is a coupled form/);
});

test.run();
