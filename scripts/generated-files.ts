/** Everything in `generated/`, by its path there. */
import { kernelSource } from '../lib/engine/codegen/kernel-source.js';
import { builtInNames, loadGeometry } from '../lib/engine/derive/catalogue.js';
import { checkClaims } from '../lib/api/check.js';
import { deriveEquations } from '../lib/api/derive.js';

const DERIVATION_ORDER = 4;

export async function generatedFiles(): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  for (const name of builtInNames()) {
    files.set(`kernels/${name}.ts`, kernelSource(loadGeometry(name)));
    files.set(
      `derivations/${name}.tex`,
      await (await deriveEquations(name, { order: DERIVATION_ORDER })).render('latex'),
    );
  }
  const loaders = builtInNames().map((name) => `  '${name}': () => import('./${name}.js'),\n`);
  files.set(
    'kernels/index.ts',
    `// Written by "npm run generate". Each kernel is loaded on first use.\n\nexport const kernels = {\n${loaders.join('')}};\n`,
  );
  files.set('thesis-report.tex', await checkClaims().render('latex'));
  return files;
}
