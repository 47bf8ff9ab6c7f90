import yargs, { type Argv } from 'yargs';
import { InputError, oneLine, unknown } from '../input/input-error.js';
import { load } from '../input/files.js';
import { kernelProgress } from '../api/progress.js';
import { check } from './check.js';
import { Arguments, type Command } from './command.js';
import { compensate } from './compensate.js';
import { derive } from './derive.js';
import { emit } from './emit.js';
import { field } from './field.js';
import { list } from './list.js';
import { showProgress } from './progress.js';
import { report } from './report.js';
import { spice } from './spice.js';
import { sweep } from './sweep.js';
import { tdr } from './tdr.js';

const COMMANDS = [list, derive, check, emit, sweep, tdr, field, compensate, spice, report];
const BAD_INPUT = 2;
const OUR_FAULT = 70;

const nameOf = ({ usage }: Command): string => usage.split(' ')[0];
const subjectOf = ({ usage }: Command): string | undefined => /[<[](\w+)/.exec(usage)?.[1];

/** `--freq 20 GHz` reaches us as two words. */
const withUnitsJoined = (words: readonly string[]): string[] =>
  words.reduce((joined: string[], word) => {
    const isUnit =
      /^(?:[kmgt]?hz|[munpfµμ]?s|k?ohms?|Ω)(?:[:,].*)?$/i.test(word) && /\d\.?$/.test(joined[joined.length - 1] ?? '');
    return isUnit ? [...joined.slice(0, -1), joined[joined.length - 1] + word] : [...joined, word];
  }, []);

/** Values stay text, and are checked by the commands, so that every message has our own form. */
function declare(command: Command, parser: Argv, isCompleting: boolean): Argv {
  const subject = subjectOf(command);
  if (subject) parser.positional(subject, { type: 'string', describe: command.subject });
  for (const [name, { describe, kind, words }] of Object.entries(command.options)) {
    parser.option(name, {
      describe: describe + (words ? `: ${words.join(', ')}` : '') + (kind === 'required' ? ' (needed)' : ''),
      ...(kind === 'flag' ? { type: 'boolean' } : { type: 'string', requiresArg: true }),
      ...(name === 'output' && { alias: 'o' }),
      ...(isCompleting && words && { choices: words }),
    });
  }
  const examples = command.examples.map(([words, purpose]) => `  # ${purpose}\n  warpline ${words}`);
  return parser.epilogue(`Examples:\n${examples.join('\n')}`);
}

/** The reason for a command line that yargs refused, with a suggestion where a word is misspelt. */
function refusal(message: string, words: readonly string[]): string {
  const command = COMMANDS.find((each) => nameOf(each) === words[0]);
  if (!command)
    return words.length === 0
      ? 'name a command; see "warpline --help"'
      : unknown('command', words[0], COMMANDS.map(nameOf));
  const flags = [...Object.keys(command.options), 'help'].map((name) => `--${name}`);
  const stray = words
    .map((word) => word.split('=')[0])
    .find((word) => /^--?[a-z]/i.test(word) && word !== '-o' && !flags.includes(word));
  if (stray) return unknown('option', stray, flags);
  return `${message.replace(/^Not enough non-option.*/s, `the ${subjectOf(command)} is missing`)}; see "warpline ${words[0]} --help"`;
}

async function main(words: readonly string[]): Promise<void> {
  const parser = yargs(words)
    .scriptName('warpline')
    .usage('$0 COMMAND\n\nExact perturbation series for tapered transmission lines.')
    .parserConfiguration({ 'camel-case-expansion': false, 'dot-notation': false, 'parse-positional-numbers': false })
    .locale('en')
    .version((load('warpline/package.json') as { version: string }).version)
    .alias('help', 'h')
    .wrap(words.some((word) => /^(?:-h|(?:--)?help)$/.test(word)) ? Math.min(110, process.stdout.columns ?? 110) : null)
    .strict()
    .demandCommand(1)
    .exitProcess(false)
    .fail((message) => {
      throw new InputError(refusal(message, words));
    });
  let chosen: (() => Promise<number | void>) | undefined;
  for (const command of COMMANDS) {
    parser.command(
      command.usage,
      command.describe,
      (inner) => declare(command, inner, words.includes('--get-yargs-completions')),
      (typed) => {
        chosen = () => command.run(new Arguments(typed, typed[subjectOf(command) ?? ''] as string | undefined));
      },
    );
  }
  await parser.completion('completion', 'Print a completion script for bash or zsh').parseAsync();
  process.exitCode = (await chosen?.()) ?? 0;
}

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', ({ code }: NodeJS.ErrnoException) => {
    if (code === 'EPIPE') process.exit();
    if (stream === process.stdout) process.stderr.write(`warpline: cannot write the output: ${code}\n`);
    process.exit(BAD_INPUT);
  });
}

kernelProgress.subscribe((reached) => showProgress(reached as Parameters<typeof showProgress>[0]));

main(withUnitsJoined(process.argv.slice(2))).catch((error: unknown) => {
  const isInput = error instanceof InputError;
  const fault =
    process.env.WARPLINE_DEBUG && error instanceof Error
      ? error.stack
      : `${oneLine(String(error))}. Set WARPLINE_DEBUG=1 to see where`;
  process.stderr.write(`warpline: ${isInput ? error.message : `a fault in warpline itself: ${fault}`}\n`);
  process.exitCode = isInput ? BAD_INPUT : OUR_FAULT;
});
