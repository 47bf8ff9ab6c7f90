/** `dist/lib` is the library, file by file. `dist/bin` is the command, bundled because loading many files is slow. */
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { resolve } from 'node:path';
import { Script } from 'node:vm';
import { load } from '../lib/input/files.js';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [load.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'], { stdio: 'inherit' });

const COMMANDS = resolve('dist/bin/commands.js');
const common = { bundle: true, format: 'cjs', platform: 'node', target: 'node20' } as const;
await build({ ...common, entryPoints: ['lib/cli/launch.cts'], outfile: 'dist/bin/warpline.cjs' });
const { metafile } = await build({
  ...common,
  entryPoints: ['lib/cli/main.ts'],
  outfile: COMMANDS,
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
  // Only the packages that every run needs are bundled.
  external: ['katex', 'linkedom', '@observablehq/plot', 'd3-contour', 'fft.js', 'csv-parse'],
  alias: { yaml: './node_modules/yaml/browser/index.js', 'string-width': './scripts/ascii-width.ts' },
  // One function, which the launcher calls.
  define: { 'import.meta.url': 'ownUrl' },
  banner: {
    js: '(function (require, ownFile) { "use strict"; const ownUrl = require("node:url").pathToFileURL(ownFile).href;',
  },
  footer: { js: '})' },
});
chmodSync('dist/bin/warpline.cjs', 0o755);
// esbuild leaves other letters in regular expressions, and plain ASCII loads faster.
const escaped = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync(COMMANDS, readFileSync(COMMANDS, 'utf8').replace(/[\u0080-\uffff]/g, escaped));

// The cache holds the code that has run, so the two commonest commands are run first. No result is kept.
const script = new Script(readFileSync(COMMANDS, 'latin1'), { filename: COMMANDS });
for (const words of ['derive coax', 'sweep docs/examples/adapter.yaml --freq 0:18GHz:201']) {
  process.argv = [process.execPath, COMMANDS, ...words.split(' '), '-o', 'dist/trial.txt'];
  (script.runInThisContext() as (require: typeof load, file: string) => void)(load, COMMANDS);
  await setImmediate();
}
rmSync('dist/trial.txt');
writeFileSync(`${COMMANDS}.cache`, script.createCachedData());

const bundled = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
);
const licences = [...bundled].sort().flatMap((folder) =>
  readdirSync(folder)
    .filter((file) => /^licen[cs]e/i.test(file))
    .map((file) => `${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`),
);
writeFileSync('dist/bin/LICENSES.txt', licences.join('\n\n'));
