#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { kernelProgress } from '../api/progress.js';
import { load } from '../input/files.js';
import { InputError, oneLine } from '../input/input-error.js';
import { helpWanted, parseCommandLine } from './command-line.js';
import { requireWritable, tell } from './output.js';
import { clearProgress, showOrder } from './progress.js';

const BAD_INPUT = 2;
/** `EX_SOFTWARE` of sysexits.h. */
const OUR_FAULT = 70;

async function main(words: readonly string[]): Promise<number | void> {
  const help = helpWanted(words);
  if (help) return (await import('./help.js')).assist(help);
  if (words.includes('--version'))
    return void process.stdout.write(`${(load('warpline/package.json') as { version: string }).version}\n`);
  const { command, args, warnings } = parseCommandLine(words);
  tell({ warnings });
  const output = args.text('output');
  if (output !== undefined) requireWritable(output);
  return command.run(args);
}

function complain(error: unknown): number {
  const isInput = error instanceof InputError;
  const fault =
    process.env.WARPLINE_DEBUG && error instanceof Error
      ? error.stack
      : `${oneLine(String(error))}. Set WARPLINE_DEBUG=1 to see where`;
  clearProgress();
  process.stderr.write(`warpline: ${isInput ? error.message : `a fault in warpline itself: ${fault}`}\n`);
  return isInput ? BAD_INPUT : OUR_FAULT;
}

/**
 * How much bytecode a function runs before V8 optimises it. Node 20 is so eager that a short run spends a fifth of its
 * time on code that it never gets to use. A derivation stays in a few loops, and gains from waiting less long.
 */
const INTERRUPT_BUDGET = process.argv[2] === 'derive' ? 400_000 : 1_000_000;
if (process.versions.node.startsWith('20.')) setFlagsFromString(`--interrupt-budget=${INTERRUPT_BUDGET}`);
// Between collections V8 lets a large heap grow fourfold, which on the longest lines would be over a gigabyte.
setFlagsFromString('--heap-growing-percent=70');

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', ({ code }: NodeJS.ErrnoException) => {
    if (code === 'EPIPE') process.exit();
    if (stream === process.stdout) process.stderr.write(`warpline: cannot write the output: ${code}\n`);
    process.exit(BAD_INPUT);
  });
}

kernelProgress.subscribe((reached) => (reached ? showOrder(...(reached as [number, number])) : clearProgress()));

void main(process.argv.slice(2))
  .catch(complain)
  .then((status) => (process.exitCode = status ?? 0));
