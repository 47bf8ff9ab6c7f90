import { InputError, within } from '../input/input-error.js';
import { checkedOrder } from '../input/limits.js';
import { METHODS, oneOf } from '../api/choices.js';
import type { LineOptions } from '../api/line-library.js';
import type { ParsedLine } from '../lines/formats/line-file.js';
import { parameterValues, quantity } from '../lines/formats/units.js';
import { showShare } from './progress.js';

export interface Option {
  readonly describe: string;
  readonly kind?: 'flag' | 'required';
  readonly words?: readonly string[];
}

/** One record gives a command its help, its flags and its completion. */
export interface Command {
  /** The name, and the one file or name that it takes: `<required>` or `[optional]`. */
  readonly usage: string;
  readonly describe: string;
  readonly subject?: string;
  readonly options: Readonly<Record<string, Option>>;
  readonly examples: readonly (readonly [command: string, purpose: string])[];
  /** Returns the exit status, if it is not 0. */
  run(args: Arguments): Promise<number | void>;
}

export const nameOf = ({ usage }: Command): string => usage.split(' ')[0];
export const subjectOf = ({ usage }: Command): string | undefined => /[<[](\w+)/.exec(usage)?.[1];

export const OUTPUT: Option = { describe: 'Write to this file, whose extension picks the format' };
export const GEOMETRY = 'A built-in name (see "warpline list"), a geometry file, or - for standard input';
export const LINE = 'A line file, or - for standard input';

export const DERIVATION_OPTIONS = {
  order: { describe: 'Through this power of eta (default 2)' },
  set: { describe: 'A special case, such as "a=exp(z)"; may be repeated' },
} satisfies Command['options'];

/** Goes with `Arguments.line`. */
export const SET: Option = { describe: 'Another value for a parameter of the line, such as pin=1.3; may be repeated' };

export const LOG: Option = { describe: 'Space the frequencies of a range by ratio', kind: 'flag' };
export const Z0: Option = { describe: 'Renormalise the ports to this many ohms: 50, or 50,75 for each its own' };

/** For every command that solves a line. */
export const LINE_OPTIONS = {
  set: SET,
  tolerance: { describe: 'The error allowed in an S-parameter (default 1e-4)' },
  method: { describe: 'How to solve (default: whichever reaches the tolerance)', words: METHODS },
  order: { describe: 'Use the series, through this power of eta' },
  geometry: { describe: 'Use the series, in this coordinate system' },
} satisfies Command['options'];

/** What was typed, still as text. */
export class Arguments {
  constructor(
    private readonly typed: ReadonlyMap<string, boolean | readonly string[]>,
    readonly subject: string | undefined,
  ) {}

  flag(name: string): boolean {
    return this.typed.get(name) === true;
  }

  all(name: string): string[] {
    return [this.typed.get(name) ?? []].flat().map(String);
  }

  read<T>(name: string, parse: (text: string) => T): T | undefined {
    const [text, second] = this.all(name);
    return within({ key: `--${name}` }, () => {
      if (second !== undefined) throw new InputError('it is given twice');
      if (text?.trim() === '') throw new InputError('the value is missing');
      return text === undefined ? undefined : parse(text);
    });
  }

  required<T>(name: string, parse: (text: string) => T): T {
    const value = this.read(name, parse);
    if (value === undefined) throw new InputError(`--${name} is needed`);
    return value;
  }

  text(name: string): string | undefined {
    return this.read(name, (text) => text);
  }

  word<Word extends string>(name: string, words: readonly Word[]): Word | undefined {
    return this.read(name, (text) => oneOf(name, text, words));
  }

  get order(): number | undefined {
    return this.read('order', (text) => checkedOrder(/^\s*\+?\d+\s*$/.test(text) ? Number(text) : text));
  }

  /** The line in the file that is the subject, with the values of `--set`. */
  async line(): Promise<ParsedLine> {
    const parameters = within({ key: '--set' }, () => parameterValues(this.all('set')));
    return (await import('../api/line-files.js')).readLineFile(this.subject ?? '', { parameters });
  }

  get lineOptions(): LineOptions {
    return {
      order: this.order,
      geometry: this.text('geometry'),
      method: this.word('method', METHODS),
      tolerance: this.read('tolerance', (text) => quantity(text, 'tolerance')),
      onProgress: showShare,
    };
  }
}
