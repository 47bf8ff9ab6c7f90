/**
 * Measures warpline beside its peers, compares the answers, and prints the tables of docs/speed.md as Markdown.
 * Anything else goes to standard error.
 *
 *     npm run -s bench                      all the benchmarks
 *     npm run -s bench -- bead plate-24     the ones named
 */
import { cpus } from 'node:os';
import { DERIVATIONS } from './derivations.js';
import { GROWTH } from './growth.js';
import { succeeds } from './measure.js';
import { OUTPUTS } from './outputs.js';
import { MissingPeer } from './programs.js';
import { MARKDOWN_HEAD, markdownOf, type Benchmarks } from './row.js';
import { SWEEPS } from './sweeps.js';

const TABLES: Record<string, Benchmarks> = {
  Derivations: { ...DERIVATIONS, ...OUTPUTS },
  Sweeps: SWEEPS,
  Growth: GROWTH,
};

function refuse(reason: string): never {
  console.error(reason);
  process.exit(2);
}

function chosenBy(words: readonly string[]): readonly string[] {
  const names = Object.values(TABLES).flatMap(Object.keys);
  const unknown = words.find((word) => !names.includes(word));
  if (unknown !== undefined) refuse(`no benchmark is named "${unknown}". The names are: ${names.join(' ')}`);
  return words.length > 0 ? words : names;
}

/** A benchmark that fails does not stop the others, but it sets the exit status. */
async function printRows(name: string, benchmark: Benchmarks[string]): Promise<void> {
  try {
    for (const row of await benchmark()) console.log(markdownOf(row));
  } catch (error) {
    const isSkipped = error instanceof MissingPeer;
    const reason = error instanceof Error ? error.message : String(error);
    console.error(`${name} ${isSkipped ? 'was skipped' : 'failed'}: ${reason}`);
    if (!isSkipped) process.exitCode = 1;
  }
}

const chosen = chosenBy(process.argv.slice(2));
if (!succeeds(['bash', '-c', 'env time -f %M true'])) refuse('the benchmark needs bash and GNU time');

console.log(`Measured on ${cpus().length} cores (${cpus()[0].model.trim()}), with Node ${process.versions.node}.`);
for (const [title, benchmarks] of Object.entries(TABLES)) {
  const wanted = Object.entries(benchmarks).filter(([name]) => chosen.includes(name));
  if (wanted.length > 0) console.log(`\n### ${title}\n\n${MARKDOWN_HEAD}`);
  for (const [name, benchmark] of wanted) await printRows(name, benchmark);
}
