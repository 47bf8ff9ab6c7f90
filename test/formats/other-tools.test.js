import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { sweep, touchstone } from '../../lib/index.ts';
import { inBrowser } from '../support/browser.js';
import { apart, below, near } from '../support/expect.js';
import { BIN, example, folderWith, needing, onPath, outputOf, pythonWith } from '../support/programs.js';
import { lineOf, reference } from '../support/references.js';

const transformer = () => lineOf({ ...reference('fullwave/coax-transformer-2').line, title: 'Ω\n# GHz Y MA\n[End]' });

test('a 50 to 75 ohm taper has the keywords of Touchstone 2.0, in order, and its title stays a comment', async () => {
  const text = touchstone(await sweep(await transformer(), { frequencies: [2e9, 1e9, 2e9] }));
  assert.match(text, /^[ -~\n]*$/);
  const lines = text
    .split('\n')
    .map((line) => line.replace(/!.*/, '').trim())
    .filter(Boolean);
  const rounded = lines.map((line) =>
    /^\d/.test(line)
      ? `${line.split(/ +/).length} at ${parseFloat(line)}`
      : line.replace(/\d+\.\d{3,}/g, (x) => Number((+x).toFixed(5))),
  );
  assert.equal(rounded, [
    ...[
      '[Version] 2.0',
      '# Hz S RI R 50',
      '[Number of Ports] 2',
      '[Two-Port Data Order] 21_12',
      '[Number of Frequencies] 2',
    ],
    ...['[Reference] 50 75', '[Network Data]', '9 at 1000000000', '9 at 2000000000', '[End]'],
  ]);
});

needing(
  test,
  'scikit-rf',
  pythonWith('skrf'),
)('scikit-rf reads the renormalised file, and brings it back to 50 and 75 ohm', async (python) => {
  const [own, fifty] = await Promise.all(
    [undefined, 50].map(async (z0) => sweep(await transformer(), { frequencies: [1e9, 5e9], z0 })),
  );
  const script = `
import numpy as np
np.complex, np.float, np.int = complex, float, int
import skrf
network = skrf.Network("t.s2p")
print(network.z0[0, 0].real, network.z0[0, 1].real, network.f[1], network.s[1, 0, 0].real)
network.renormalize(np.array([[50, 75], [50, 75]]))
print(network.s[1, 0, 0].real, network.s[1, 0, 0].imag, network.s[1, 1, 0].real, network.s[1, 1, 0].imag)`;
  const output = outputOf(python, ['t.py'], folderWith({ 't.s2p': touchstone(fifty), 't.py': script }));
  const got = output.trim().split(/\s+/).slice(-8).map(Number);
  [50, 50, 5e9, fifty.s11[1][0], ...own.s11[1], ...own.s21[1]].forEach((wanted, i) => near(got[i], wanted, 1e-7));
});

for (const name of ['coax-transformer-2', 'coax-linear-1', 'coax-sections-2', 'bend-taper-2', 'coax-graded-2']) {
  needing(
    test,
    'ngspice',
    onPath('ngspice'),
  )(`ngspice's S-parameters for ${name} match order 2`, async (ngspice) => {
    const { line, frequencies_hz: frequencies } = reference(`fullwave/${name}`);
    const top = frequencies.at(-1);
    const { s11, s21, z0 } = await sweep(await lineOf(line), {
      order: 2,
      frequencies: [1, 2, 3, 4, 5].map((n) => (n * top) / 5),
    });
    const deck = [
      'test',
      '.include part.cir',
      'V1 in 0 AC 2',
      `R1 in a ${z0[0]}`,
      'X1 a b 0 part',
      `R2 b 0 ${z0[1]}`,
      '.control',
    ];
    deck.push(`ac lin 5 ${top / 5} ${top}`, 'wrdata out.txt v(a) v(b)', 'quit', '.endc', '.end', '');
    const folder = folderWith({ 'part.yaml': JSON.stringify(line), 't.cir': deck.join('\n') });
    outputOf(process.execPath, [BIN, 'spice', 'part.yaml', '--fmax', String(top), '-o', 'part.cir'], folder);
    outputOf(ngspice, ['-b', 't.cir'], folder);
    const rows = readFileSync(join(folder, 'out.txt'), 'utf8')
      .trim()
      .split('\n')
      .map((row) => row.trim().split(/\s+/).map(Number));
    s11.forEach((_, i) => {
      below(apart([rows[i][1] - 1, rows[i][2]], s11[i]), 1e-3);
      below(
        apart(
          rows[i].slice(4).map((part) => part * Math.sqrt(z0[0] / z0[1])),
          s21[i],
        ),
        1e-3,
      );
    });
  });
}

const TRANSIENTS = {
  'a cone': { kind: 'coax', length: 6, inner: '0.76*(1 + z/6)', outer: '1.75*(1 + z/6)' },
  'a bead': reference('parts/bead').line,
};
for (const [name, line] of Object.entries(TRANSIENTS)) {
  needing(
    test,
    'ngspice',
    onPath('ngspice'),
  )(`the model of ${name} is passive, and settles at any time step`, (ngspice) => {
    const folder = folderWith({ 'part.yaml': JSON.stringify({ unit: 'mm', ...line }) });
    outputOf(process.execPath, [BIN, 'spice', 'part.yaml', '--fmax', '12GHz', '-o', 'part.cir'], folder);
    const values = [...readFileSync(join(folder, 'part.cir'), 'utf8').matchAll(/^[LC]\S* \S+ \S+ (\S+)/gm)];
    assert.ok(values.length > 4 && values.every(([, value]) => Number(value) > 0));
    for (const step of ['0.01p', '0.1p', '1p']) {
      const circuit = [
        'test',
        '.include part.cir',
        'V1 in 0 PWL(0 0 40p 2)',
        'R1 in a 50',
        'X1 a b 0 part',
        'R2 b 0 50',
      ];
      const control = ['.control', `tran ${step} 200p 0 ${step}`, 'wrdata out.txt v(b)', 'quit', '.endc', '.end', ''];
      writeFileSync(join(folder, 't.cir'), [...circuit, ...control].join('\n'));
      outputOf(ngspice, ['-b', 't.cir'], folder);
      const volts = readFileSync(join(folder, 'out.txt'), 'utf8')
        .trim()
        .split(/\s+/)
        .map(Number)
        .filter((_, i) => i % 2 === 1);
      assert.ok(
        volts.every((volt) => Math.abs(volt) < 1.1),
        step,
      );
      below(Math.abs(volts.at(-1) - 1), 1e-2, step);
    }
  });
}

inBrowser(test, 'the report and the pictures open offline, and a title stays text', async (page) => {
  const title = '</script></title><img src=x onerror=alert(1)> & $x$';
  const folder = folderWith({
    'line.yaml': readFileSync(example('cone.yaml'), 'utf8').replace(/^title:.*/, () => `title: '${title}'`),
  });
  const commands = [
    'report -o r.html',
    'sweep --freq 0:18GHz:41 -o s.svg',
    'tdr --rise 40ps -o t.svg',
    'field --freq 9GHz -o f.svg',
  ].map((text) => text.split(' '));
  for (const [command, ...rest] of commands) outputOf(process.execPath, [BIN, command, 'line.yaml', ...rest], folder);

  const faults = [];
  page.on('console', (message) => faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'request',
    (request) => request.isNavigationRequest() || request.url().startsWith('data:') || faults.push(request.url()),
  );
  for (const file of commands.map((words) => words.at(-1)).reverse()) {
    await page.goto(pathToFileURL(join(folder, file)).href);
    assert.is(await page.locator('parsererror, img, script').count(), 0, file);
    assert.match(await page.locator(':root').textContent(), title, file);
  }
  for (const width of [1200, 375]) {
    await page.setViewportSize({ width, height: 800 });
    assert.is(await page.locator('figure:visible').count(), 5);
    below(await page.locator('html').evaluate((html) => html.scrollWidth), width + 1);
  }
  assert.ok((await page.locator('.katex-display').count()) > 3);
  assert.equal(faults, []);
});

test.run();
