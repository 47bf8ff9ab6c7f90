import { InputError, within } from '../input/input-error.js';
import { checkedOrder } from '../input/limits.js';
import { oneOf } from '../api/choices.js';
import { quantity } from '../lines/formats/units.js';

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

export const OUTPUT: Option = { describe: 'Write to this file, whose extension picks the format' };
export const GEOMETRY = 'A built-in name (see "warpline list") or a geometry file';
export const LINE = 'A line file';

export const DERIVATION_OPTIONS = {
  order: { describe: 'Through this power of eta (default 2)' },
  set: { describe: 'A special case, such as "a=exp(z)"; may be repeated' },
} satisfies Command['options'];

const METHODS = ['series', 'coupled'] as const;

export const LINE_OPTIONS = {
  tolerance: { describe: 'The error allowed in an S-parameter (default 1e-4)' },
  method: { describe: 'How to solve (default: whichever reaches the tolerance)', words: METHODS },
  order: { describe: 'Use the series, through this power of eta' },
  geometry: { describe: 'Use the series, in this coordinate system' },
} satisfies Command['options'];

/** What was typed, still as text. */
export class Arguments {
  constructor(
    private readonly typed: Readonly<Record<string, unknown>>,
    readonly subject: string | undefined,
  ) {}

  flag(name: string): boolean {
    return this.typed[name] === true;
  }

  all(name: string): string[] {
    return [this.typed[name] ?? []].flat().map(String);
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

  get lineOptions(): { order?: number; geometry?: string; method?: (typeof METHODS)[number]; tolerance?: number } {
    return {
      order: this.order,
      geometry: this.text('geometry'),
      method: this.word('method', METHODS),
      tolerance: this.read('tolerance', (text) => quantity(text, 'tolerance')),
    };
  }
}
