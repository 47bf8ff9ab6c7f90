/** Simple macros, expanded as text. Line breaks keep their count, so a place in the result has its line in the source. */

export interface Macro {
  readonly body: string;
  readonly count: number;
  /** The default of the first argument, if that is optional. */
  readonly optional?: string;
  /** It has other forms with other counts of arguments, so it is expanded only with just this many, in braces. */
  readonly isOverloaded?: boolean;
}

export type Macros = ReadonlyMap<string, Macro>;

const leibniz = (d: string): Macro => ({
  body: `\\frac{${d}^{#1} #2}{${d} #3^{#1}}`,
  count: 3,
  optional: '1',
  isOverloaded: true,
});

/** From the `physics` package. */
export const COMMON_MACROS: Macros = new Map([
  ['\\pdv', leibniz('\\partial')],
  ['\\dv', leibniz('\\mathrm{d}')],
  ['\\dd', { body: '\\mathrm{d}', count: 0 }],
]);

/** A macro that uses itself is left as it stands at this depth, or once expansions have added this many characters. */
const DEEPEST = 20;
const MOST_ADDED = 2_000_000;

const COMMAND = /\\(?:[A-Za-z]+|[^])/g;
const DEFINER = /^\\(?:(?:re)?newcommand|providecommand|DeclareRobustCommand|DeclareMathOperator|def)$/;

const lineBreaksIn = (text: string): string => text.replace(/[^\n]+/g, '');

/** Reads the arguments that follow a command. */
export class Arguments {
  constructor(
    private readonly text: string,
    public at: number,
  ) {}

  /** Takes what the pattern matches here, after any spaces. */
  match(pattern: RegExp): string | undefined {
    const sticky = new RegExp(`\\s*(${pattern.source})`, 'y');
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.text);
    if (found) this.at = sticky.lastIndex;
    return found?.[1];
  }

  optional(): string | undefined {
    return this.match(/\[[^\]\n]*\]/)?.slice(1, -1);
  }

  braced(): string | undefined {
    const before = this.at;
    if (!this.match(/\{/)) return undefined;
    const start = this.at;
    for (let depth = 1; this.at < this.text.length;) {
      const letter = this.text[this.at++];
      if (letter === '\\') this.at++;
      depth += Number(letter === '{') - Number(letter === '}');
      if (depth === 0) return this.text.slice(start, this.at - 1);
    }
    this.at = before;
    return undefined;
  }

  /** A group in braces, or else one token. */
  next(): string | undefined {
    return this.braced() ?? this.match(/\\[A-Za-z]+|\\?[^\s{}]/);
  }
}

function readDefinition(definer: string, after: Arguments): [string, Macro] | undefined {
  after.match(/\*/);
  const name = after.next()?.trim();
  const count = definer === '\\def' ? (after.match(/(?:#\d)+/) ?? '').length / 2 : Number(after.optional() ?? 0);
  const optional = after.optional();
  const body = after.next()?.replaceAll('\n', ' ');
  if (!name?.startsWith('\\') || body === undefined || !/^\d$/.test(String(count))) return undefined;
  return [name, { body: definer === '\\DeclareMathOperator' ? `\\operatorname{${body}}` : body, count, optional }];
}

function bodyOf({ body, count, optional, isOverloaded }: Macro, after: Arguments): string | undefined {
  const values = optional === undefined ? [] : [after.optional() ?? optional];
  while (values.length < count) {
    const value = isOverloaded ? after.braced() : after.next();
    if (value === undefined) return undefined;
    values.push(value.replaceAll('\n', ' '));
  }
  if (isOverloaded && after.braced() !== undefined) return undefined;
  // The spaces keep a command from running into a letter.
  return ` ${body.replace(/#(\d)/g, (whole, n: string) => ` ${values[Number(n) - 1] ?? whole} `)} `;
}

/** The text with its definitions taken out, and each use of a macro replaced. */
export function expandMacros(source: string): string {
  const macros = new Map(COMMON_MACROS);
  let added = 0;
  const expand = (text: string, depth: number): string => {
    let [done, from] = ['', 0];
    for (const { 0: command, index } of text.matchAll(COMMAND)) {
      if (index < from) continue;
      const after = new Arguments(text, index + command.length);
      const definition = DEFINER.test(command) ? readDefinition(command, after) : undefined;
      if (definition && !(command === '\\providecommand' && macros.has(definition[0]))) macros.set(...definition);
      const macro = depth < DEEPEST && added < MOST_ADDED ? macros.get(command) : undefined;
      const body = definition ? '' : macro && bodyOf(macro, after);
      if (body === undefined) continue;
      added += body.length;
      done += text.slice(from, index) + expand(body, depth + 1) + lineBreaksIn(text.slice(index, after.at));
      from = after.at;
    }
    return done + text.slice(from);
  };
  return expand(source, 0);
}
