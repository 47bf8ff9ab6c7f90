/** Help and shell completion. yargs takes longer to load than a sweep takes to run, so nothing else uses it. */
import yargs, { type Argv } from 'yargs';
import { COMMANDS } from './catalogue.js';
import { subjectOf, type Command } from './command.js';

const WIDEST = 110;

function declare(command: Command, parser: Argv, isCompleting: boolean): Argv {
  const subject = subjectOf(command);
  if (subject) parser.positional(subject, { type: 'string', describe: command.subject });
  for (const [name, { describe, kind, words }] of Object.entries(command.options)) {
    parser.option(name, {
      describe: describe + (words ? `: ${words.join(', ')}` : '') + (kind === 'required' ? ' (needed)' : ''),
      type: kind === 'flag' ? 'boolean' : 'string',
      ...(name === 'output' && { alias: 'o' }),
      ...(isCompleting && words && { choices: words }),
    });
  }
  const examples = command.examples.map(([words, purpose]) => `  # ${purpose}\n  warpline ${words}`);
  return parser.epilogue(`Examples:\n${examples.join('\n')}`);
}

/** `words` ask for help, for the completion script, or for the completions of a command line. */
export async function assist(words: readonly string[]): Promise<void> {
  const parser = yargs(words)
    .scriptName('warpline')
    .usage('$0 COMMAND\n\nExact perturbation series for tapered transmission lines.')
    .parserConfiguration({ 'camel-case-expansion': false })
    .locale('en')
    .alias('help', 'h')
    .wrap(Math.min(WIDEST, process.stdout.columns || WIDEST))
    .exitProcess(false);
  for (const command of COMMANDS)
    parser.command(command.usage, command.describe, (inner) =>
      declare(command, inner, words.includes('--get-yargs-completions')),
    );
  await parser.completion('completion', 'Print a completion script for bash or zsh').parseAsync();
}
