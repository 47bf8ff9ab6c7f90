/**
 * Measures warpline beside its peers, compares the answers, and prints the table of docs/speed.md.
 *
 *     npm run -s bench                      all but the long benchmarks
 *     npm run -s bench -- --full            those too
 *     npm run -s bench -- bead plate-24     the ones named
 */
import { cpus } from 'node:os';
import { DERIVATIONS, LONG_DERIVATIONS } from './derivations.js';
import { GROWTH } from './growth.js';
import { succeeds } from './measure.js';
import { OUTPUTS } from './outputs.js';
import { MissingPeer } from './programs.js';
import { MARKDOWN_HEAD, markdownOf, type Benchmarks } from './row.js';
import { SWEEPS } from './sweeps.js';

const USUAL: Benchmarks = { ...DERIVATIONS, ...OUTPUTS, ...SWEEPS, ...GROWTH };
const ALL: Benchmarks = { ...DERIVATIONS, ...LONG_DERIVATIONS, ...USUAL };

function refuse(reason: string): never {
  console.error(reason);
  process.exit(2);
}

function chosenBy(words: readonly string[]): string[] {
  const stranger = words.find((word) => word !== '--full' && !Object.hasOwn(ALL, word));
  if (stranger !== undefined)
    refuse(`no benchmark is named "${stranger}". Give --full, or some of: ${Object.keys(ALL).join(' ')}`);
  if (words.includes('--full')) return Object.keys(ALL);
  return words.length > 0 ? [...words] : Object.keys(USUAL);
}

const chosen = chosenBy(process.argv.slice(2));
if (!succeeds(['bash', '-c', 'env time -f %M true'])) refuse('the benchmark needs bash and GNU time');

console.log(`Measured on ${cpus().length} cores of ${cpus()[0].model}, with Node ${process.versions.node}.\n`);
console.log(MARKDOWN_HEAD);
for (const name of chosen) {
  try {
    for (const row of await ALL[name]()) console.log(markdownOf(row));
  } catch (error) {
    const isSkipped = error instanceof MissingPeer;
    console.error(
      `${name} ${isSkipped ? 'was skipped' : 'failed'}: ${error instanceof Error ? error.message : String(error)}`,
    );
    if (!isSkipped) process.exitCode = 1;
  }
}
