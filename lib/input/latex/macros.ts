/** Simple macros, expanded as text. Line breaks keep their count, so a place in the result has its line in the source. */

export interface Macro {
  readonly body: string;
  readonly count: number;
  /** The default of the first argument, if that is optional. */
  readonly optional?: string;
  /** The body for each count of arguments in braces, if it takes as many as there are. */
  readonly overloads?: readonly (string | undefined)[];
}

/** `\pdv[2]{f}{z}`, the operator `\pdv{z}`, and the mixed `\pdv{f}{x}{z}`. */
const leibniz = (d: string): Macro => ({
  body: '',
  count: 1,
  optional: '1',
  overloads: [
    undefined,
    `\\frac{${d}^{#1}}{${d} #2^{#1}}`,
    `\\frac{${d}^{#1} #2}{${d} #3^{#1}}`,
    `\\frac{${d}^2 #2}{${d} #3 ${d} #4}`,
  ],
});

const alias = (body: string): Macro => ({ body, count: 0 });

/** From LaTeX itself and from common packages, such as `physics`. KaTeX does not have them. */
const COMMON_MACROS: ReadonlyMap<string, Macro> = new Map([
  ['\\pdv', leibniz('\\partial')],
  ['\\dv', leibniz('\\mathrm{d}')],
  ['\\dd', alias('\\mathrm{d}')],
  ['\\abs', { body: '\\lvert #1 \\rvert', count: 1 }],
  ['\\order', { body: 'O(#1)', count: 1 }],
  ['\\mbox', alias('\\text')],
  ['\\ensuremath', { body: '{#1}', count: 1 }],
  ...['\\nicefrac', '\\sfrac'].map((name) => [name, alias('\\frac')] as const),
  ...['\\qty', '\\xspace', '\\protect'].map((name) => [name, alias('')] as const),
]);

/** A macro that uses itself is left as it stands at this depth, or once expansions have added this many characters. */
const DEEPEST = 20;
const MOST_ADDED = 2_000_000;

const COMMAND = /\\(?:[A-Za-z]+|[^])/g;
const DEFINER =
  /^\\(?:(?:re)?newcommand|providecommand|Declare(?:RobustCommand|MathOperator|PairedDelimiter)|g?def|let)$/;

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

function readDefinition(
  definer: string,
  after: Arguments,
  macros: ReadonlyMap<string, Macro>,
): [string, Macro] | undefined {
  after.match(/\*/);
  const name = after.next()?.trim();
  if (!name?.startsWith('\\')) return undefined;
  if (definer === '\\let') {
    after.match(/=/);
    const other = after.next();
    return other === undefined ? undefined : [name, macros.get(other) ?? alias(other)];
  }
  if (definer === '\\DeclarePairedDelimiter') {
    const [open, close] = [after.next(), after.next()];
    return open && close ? [name, { body: `${open} #2 ${close}`, count: 2, optional: '' }] : undefined;
  }
  const count = definer.endsWith('def') ? (after.match(/(?:#\d)+/) ?? '').length / 2 : Number(after.optional() ?? 0);
  const optional = after.optional();
  const body = after.next()?.replaceAll('\n', ' ');
  if (body === undefined || !/^\d$/.test(String(count))) return undefined;
  return [name, { body: definer === '\\DeclareMathOperator' ? `\\operatorname{${body}}` : body, count, optional }];
}

function bodyOf({ body, count, optional, overloads }: Macro, after: Arguments): string | undefined {
  // A star only picks another size or style.
  if (count > 0) after.match(/\*(?=\s*[[{])/);
  const values = optional === undefined ? [] : [after.optional() ?? optional];
  while (overloads || values.length < count) {
    const value = overloads ? after.braced() : after.next();
    if (value === undefined) break;
    values.push(value.replaceAll('\n', ' '));
  }
  const chosen = overloads ? overloads[values.length - count] : body;
  if (chosen === undefined || values.length < count) return undefined;
  // The spaces keep a command from running into a letter.
  return ` ${chosen.replace(/#(\d)/g, (whole, n: string) => ` ${values[Number(n) - 1] ?? whole} `)} `;
}

/** The text with its definitions taken out, and each use of a macro replaced. */
export function expandMacros(source: string): string {
  const macros = new Map(COMMON_MACROS);
  const isOwn = (name: string): boolean => macros.get(name) !== COMMON_MACROS.get(name);
  let added = 0;
  const expand = (text: string, depth: number): string => {
    let [done, from] = ['', 0];
    for (const { 0: command, index } of text.matchAll(COMMAND)) {
      if (index < from) continue;
      const after = new Arguments(text, index + command.length);
      const definition = DEFINER.test(command) ? readDefinition(command, after, macros) : undefined;
      if (definition && (command !== '\\providecommand' || !isOwn(definition[0]))) macros.set(...definition);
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
