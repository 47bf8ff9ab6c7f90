import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { check, derive, parseLine, sweep } from '../../lib/index.ts';
import { BIN, fileWith, folderWith, outputOf, ROOT } from '../support/programs.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const blocks = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, body]) => body);

/** The examples, with the package installed beside them. */
function workshop() {
  const folder = folderWith();
  cpSync(join(ROOT, 'docs/examples'), folder, { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/warpline'));
  return folder;
}

for (const page of readdirSync(join(ROOT, 'docs')).filter((file) => file.endsWith('.md'))) {
  const text = read(`docs/${page}`);
  if (!/^```(?:sh|js|yaml)/m.test(text)) continue;
  test(`the commands, programs and files in ${page} work`, async () => {
    const folder = workshop();
    for (const command of blocks(text, 'sh').flatMap((block) => block.trim().split('\n'))) {
      const [program, ...words] = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
      assert.is(program, 'warpline');
      outputOf(process.execPath, [BIN, ...words], folder);
    }
    for (const program of blocks(text, 'js')) {
      writeFileSync(join(folder, 'program.mjs'), program);
      outputOf(process.execPath, ['program.mjs'], folder);
    }
    for (const file of blocks(text, 'yaml')) {
      if (/^claims:/m.test(file)) assert.is((await check(fileWith(file))).counts.differs, 0);
      else if (/^map:/m.test(file)) await derive(fileWith(file));
      else await sweep(await parseLine(file), { frequencies: [1e9] });
    }
  });
}

test("the README's command leaves its files", () => {
  outputOf('npm', ['run', 'example'], ROOT);
  assert.match(read('out/adapter.s2p'), '# Hz S RI R 49.99');
  for (const page of ['coax', 'adapter', 'connector']) assert.match(read(`out/${page}.html`), 'katex-display');
});

test("the README's equation and counts are the engine's", async () => {
  const latex = await (
    await derive('coax', { form: 'telegrapher', set: 'b = d*a' })
  ).render('latex', { equationsOnly: true });
  assert.match(read('README.md'), `\\eta^2 ${/M_\{2\} &?= (.*)/.exec(latex)[1]}`);
  const { counts, holding } = await check();
  const sentence = `${holding.as_read} claims hold as read, ${holding.repaired} hold after a repair of damage in the scan, and ${counts.differs} differ`;
  assert.match(read('README.md').replaceAll('\n', ' '), sentence);
});

test("the README's part is the example's, and has the match that it says", async () => {
  const [file] = blocks(read('README.md'), 'yaml');
  assert.ok(read('docs/examples/connector.yaml').endsWith(file));
  const { s11 } = await sweep(await parseLine(file), { frequencies: '0:12GHz:201' });
  const returnLoss = -20 * Math.log10(Math.max(...s11.map((s) => Math.hypot(...s))));
  assert.match(read('README.md'), `${returnLoss.toFixed(1)} dB`);
});

test('the tables of errors are what their command prints', () => {
  for (const table of outputOf('npm', ['run', '--silent', 'accuracy'], ROOT).trim().split('\n\n'))
    assert.ok(read('docs/accuracy.md').includes(table), table);
});

test.run();
