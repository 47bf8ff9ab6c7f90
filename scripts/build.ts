/**
 * `dist/lib` is the library, file by file. `dist/bin` is the command, which must start quickly: it is bundled, and cut
 * at each `import()`, so that a run reads only the code that it uses. It has no V8 code cache: Node accepts one from
 * another patch release, and then crashes.
 */
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'rolldown';
import { load } from '../lib/input/files.js';

/** Every other package is left where npm puts it. */
const BUNDLED = ['yaml', 'leven', 'ml-matrix', 'd3-array'];

/** Returns the paths of the files that went into it. */
async function bundleCommand(): Promise<string[]> {
  const { dependencies } = load('warpline/package.json') as { dependencies: Record<string, string> };
  const unbundled = Object.keys(dependencies).filter((name) => !BUNDLED.includes(name));
  const { output } = await build({
    input: { warpline: 'lib/cli/main.ts' },
    platform: 'node',
    external: (id) => unbundled.some((name) => id === name || id.startsWith(`${name}/`)),
    // These builds are made of ES modules, so the parts that we do not use are dropped.
    resolve: {
      alias: {
        yaml: resolve('node_modules/yaml/browser/index.js'),
        'ml-matrix': resolve('node_modules/ml-matrix/src/index.js'),
      },
    },
    output: {
      dir: 'dist/bin',
      // Node loads CommonJS faster than ES modules.
      format: 'cjs',
      strict: true,
      dynamicImportInCjs: false,
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      minify: { compress: { target: 'node20' }, mangle: false },
    },
  });
  chmodSync('dist/bin/warpline.cjs', 0o755);
  return output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
}

function licencesOf(paths: readonly string[]): string {
  const folders = paths.flatMap((path) => /^.*node_modules[/\\](?:@[^/\\]+[/\\])?[^/\\]+/.exec(path) ?? []);
  return [...new Set(folders)]
    .sort()
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((file) => /^licen[cs]e/i.test(file))
        .map((file) => `${folder.replace(/^.*node_modules./, '')}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`),
    )
    .join('\n\n');
}

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [load.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
writeFileSync('dist/bin/LICENSES.txt', licencesOf(await bundleCommand()));
