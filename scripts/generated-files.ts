/** Everything in `generated/`, by its path there. */
import { kernelSource } from '../lib/engine/codegen/kernel-source.js';
import { builtInNames, loadGeometry } from '../lib/engine/derive/catalogue.js';
import { offerOf } from '../lib/engine/derive/fits.js';
import { checkClaims } from '../lib/api/check.js';
import { deriveEquations } from '../lib/api/derive.js';

/** With layers, order 4 fills hundreds of pages. */
const DERIVATION_ORDER = { plain: 4, layered: 2 };

/** Which lines each geometry fits is listed here, so that one can be chosen before any is loaded. */
function kernelIndex(): string {
  const loaders = builtInNames().map((name) => `  '${name}': () => import('./${name}.js'),`);
  const offers = builtInNames().flatMap((name) => {
    const offer = offerOf(loadGeometry(name));
    return offer ? `  ['${name}', ${JSON.stringify(offer)}],` : [];
  });
  return [
    '// Written by "npm run generate". Each kernel is loaded on first use.\n',
    ...['export const kernels = {', ...loaders, '};\n'],
    ...['export const offers = [', ...offers, '] as const;\n'],
  ].join('\n');
}

export const kernelFiles = (): [string, string][] => [
  ...builtInNames().map((name): [string, string] => [`kernels/${name}.ts`, kernelSource(loadGeometry(name))]),
  ['kernels/index.ts', kernelIndex()],
];

export async function generatedFiles(): Promise<Map<string, string>> {
  const files = new Map(kernelFiles());
  for (const name of builtInNames()) {
    const order = DERIVATION_ORDER[loadGeometry(name).layers.length > 1 ? 'layered' : 'plain'];
    const equations = await deriveEquations(name, { order });
    files.set(`derivations/${name}.tex`, await equations.render('latex'));
  }
  files.set('thesis-report.tex', await checkClaims().render('latex'));
  return files;
}
