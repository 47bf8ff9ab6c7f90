/** `dist/lib` is the library, file by file. `dist/bin` is the command, bundled because loading many files is slow. */
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { load } from '../lib/input/files.js';

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [load.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'], { stdio: 'inherit' });

const { metafile } = await build({
  entryPoints: { warpline: 'lib/cli/main.ts' },
  outdir: 'dist/bin',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
  // Only what every run needs is bundled. The ES build of yaml needs no require().
  external: ['katex', 'linkedom', '@observablehq/plot', 'd3-contour', 'fft.js', 'csv-parse'],
  alias: { yaml: './node_modules/yaml/browser/index.js' },
});
chmodSync('dist/bin/warpline.js', 0o755);

const bundled = new Set(
  Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
);
const licences = [...bundled].sort().flatMap((folder) =>
  readdirSync(folder)
    .filter((file) => /^licen[cs]e/i.test(file))
    .map((file) => `${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`),
);
writeFileSync('dist/bin/LICENSES.txt', licences.join('\n\n'));
