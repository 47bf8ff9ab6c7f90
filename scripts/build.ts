/**
 * `dist/lib` is the library, file by file. `dist/bin` is the command, which must start quickly: it is bundled, and cut
 * at each `import()`, so that a run reads only the code that it uses. It has no V8 code cache: Node accepts one from
 * another patch release, and then crashes.
 */
import { build, transform, type Metafile } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { load } from '../lib/input/files.js';

/** Every other package is left where npm puts it. */
const BUNDLED = ['yaml', 'leven', 'ml-matrix', 'd3-array'];

async function bundleCommand(): Promise<Metafile> {
  const { dependencies } = load('warpline/package.json') as { dependencies: Record<string, string> };
  const { outputFiles, metafile } = await build({
    entryPoints: { warpline: 'lib/cli/main.ts' },
    outdir: 'dist/bin',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    // These builds are made of ES modules, so the parts that we do not use are dropped.
    alias: { yaml: './node_modules/yaml/browser/index.js', 'ml-matrix': './node_modules/ml-matrix/src/index.js' },
    define: { 'import.meta.url': '__filename' },
    metafile: true,
    write: false,
  });
  // esbuild cuts only ES modules, but Node loads CommonJS faster.
  mkdirSync('dist/bin');
  for (const { path, text } of outputFiles) {
    const { code } = await transform(text, {
      format: 'cjs',
      target: 'node20',
      supported: { 'dynamic-import': false },
      banner: '"use strict";',
      // esbuild exports through getters, which cost a sixth of a run. No export changes later, so a copy will do.
      footer: 'module.exports={...module.exports};',
      minifyWhitespace: true,
      minifySyntax: true,
    });
    writeFileSync(path, code, { mode: code.startsWith('#!') ? 0o755 : 0o644 });
  }
  return metafile;
}

function licencesOf({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)]
    .sort()
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((file) => /^licen[cs]e/i.test(file))
        .map((file) => `${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`),
    )
    .join('\n\n');
}

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [load.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
writeFileSync('dist/bin/LICENSES.txt', licencesOf(await bundleCommand()));
