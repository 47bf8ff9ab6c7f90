/** From the words that were typed to a command and its arguments. Values stay text, and the commands check them. */
import { truthOf } from '../api/readers.js';
import { InputError, unknown } from '../input/input-error.js';
import { COMMANDS } from './catalogue.js';
import { Arguments, nameOf, subjectOf, type Command } from './command.js';

const UNIT = /^(?:[kmgt]?hz|[munpfµμ]?s|k?ohms?|Ω|[cmuµμ]m|mil|db)(?:[:,].*)?$/i;

/** `--freq 20 GHz` and `--z0 50, 75` each reach us with the value in two words. */
const withValuesJoined = (words: readonly string[]): string[] =>
  words.reduce((joined: string[], word) => {
    const last = joined[joined.length - 1] ?? '';
    const goesOn = (UNIT.test(word) && /\d\.?$/.test(last)) || (/^\.?\d/.test(word) && /\d[a-z]*,$/i.test(last));
    return goesOn ? joined.with(-1, last + word) : [...joined, word];
  }, []);

const hasOption = ({ options }: Command, name: string): boolean => Object.hasOwn(options, name);
const isFlag = (command: Command, name: string): boolean =>
  hasOption(command, name) && command.options[name].kind === 'flag';

/** A negative number, a lone dash and a formula such as `-a=1` are values. */
const isOption = (word: string): boolean => /^--.|^-[a-z]+$|^-o/i.test(word);

/** Options may stand before the command, so it is the first word that is neither an option nor an option's value. */
function placeOfCommand(words: readonly string[]): number {
  const takesValue = (word = ''): boolean =>
    word === '-o' || COMMANDS.some((each) => hasOption(each, word.slice(2)) && !isFlag(each, word.slice(2)));
  return words.findIndex((word, i) => !isOption(word) && !/^(?:true|false)$/.test(word) && !takesValue(words[i - 1]));
}

/** The words to give to the help, if these ask for help or completion. */
export function helpWanted(words: readonly string[]): readonly string[] | undefined {
  if (words.includes('--get-yargs-completions') || words[0] === 'completion') return words;
  const isAsked = words.some((word) => /^(?:--?h|--help)$/.test(word)) || [words[0], words[1]].includes('help');
  if (!isAsked && !(words.at(-1) === 'help' && !isOption(words.at(-2) ?? ''))) return undefined;
  const command = words.find((word) => COMMANDS.some((each) => nameOf(each) === word));
  return command ? [command, '--help'] : ['--help'];
}

function strayOption(command: Command, typed: string, name: string): InputError {
  const owners = COMMANDS.filter((each) => hasOption(each, name)).map(nameOf);
  const known = [...Object.keys(command.options), 'help'].map((each) => `--${each}`);
  if (owners.length === 0) return new InputError(unknown('option', typed, known));
  return new InputError(
    `unknown option "${typed}"; it belongs to ${owners.join(', ')} (known to ${nameOf(command)}: ${known.join(', ')})`,
  );
}

class OptionReader {
  readonly values = new Map<string, boolean | string[]>();
  readonly warnings: string[] = [];
  /** The subject may also be given like an option, as in `check --claims FILE`. */
  namedSubject: string | undefined;

  constructor(private readonly command: Command) {}

  /** Reads the option `word`, and takes its value from the front of `rest` if it has one there. */
  read(word: string, rest: string[]): void {
    const { command } = this;
    const [typed, joined] = word.split(/=(.*)/s) as [string, string?];
    const name = /^--?o$/.test(typed) ? 'output' : typed.replace(/^--/, '');
    const negated = name.replace(/^no-/, '');
    if (isFlag(command, name)) {
      this.setFlag(name, joined ?? (/^(?:true|false)$/.test(rest[0] ?? '') ? rest.shift() : undefined));
    } else if (hasOption(command, name) || name === subjectOf(command)) {
      const value = joined ?? (rest.length > 0 && !isOption(rest[0]) ? rest.shift() : undefined);
      if (value === undefined) throw new InputError('the value is missing', { key: typed });
      if (hasOption(command, name)) this.values.set(name, [...((this.values.get(name) ?? []) as string[]), value]);
      else this.namedSubject = value;
    } else if (isFlag(command, negated)) this.values.set(negated, false);
    else if (hasOption(command, negated))
      this.warnings.push(`${typed} is ignored: --${negated} takes a value, and cannot be turned off`);
    else if (typed !== '--no-help' && typed !== '--no-version') throw strayOption(command, typed, name);
  }

  private setFlag(name: string, value = 'true'): void {
    const truth = truthOf(value);
    if (truth === undefined) this.warnings.push(`--${name} takes no value, so "${value}" is ignored and it is on`);
    this.values.set(name, truth ?? true);
  }
}

export function parseCommandLine(typed: readonly string[]): { command: Command; args: Arguments; warnings: string[] } {
  const words = withValuesJoined(typed);
  const place = placeOfCommand(words);
  if (place < 0) throw new InputError('name a command; see "warpline --help"');
  const command = COMMANDS.find((each) => nameOf(each) === words[place]);
  if (!command) throw new InputError(unknown('command', words[place], COMMANDS.map(nameOf)));

  const reader = new OptionReader(command);
  const rest = words.toSpliced(place, 1);
  const plain: string[] = [];
  for (let word = rest.shift(); word !== undefined && word !== '--'; word = rest.shift()) {
    if (isOption(word)) reader.read(word, rest);
    else plain.push(word);
  }

  const { values, warnings, namedSubject } = reader;
  const what = subjectOf(command);
  const advice = `see "warpline ${nameOf(command)} --help"`;
  const subject = what && (plain.shift() ?? namedSubject ?? rest.shift());
  if (plain.length > 0) throw new InputError(`"${plain[0]}" is one argument too many; ${advice}`);
  if (subject === undefined && command.usage.includes('<')) throw new InputError(`the ${what} is missing; ${advice}`);
  if (namedSubject !== undefined && namedSubject !== subject)
    warnings.push(`--${what} is ignored: it is no option of ${nameOf(command)}, whose ${what} is "${subject}"`);
  if (rest.length > 0) warnings.push(`what follows "--" is ignored: ${rest.join(' ')}`);
  return { command, args: new Arguments(values, subject), warnings };
}
