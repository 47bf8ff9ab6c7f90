/**
 * Reads YAML so that each value remembers its file, line and key, for error messages. Values stay text until they are
 * asked for, so a long number loses no digit.
 */
import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument, type Document } from 'yaml';
import { functionName, isFunctionName } from './functions.js';
import { InputError, unknown, type Place } from './input-error.js';
import { parseEquation, parseFormula, type Equation, type Formula } from './parser.js';

interface Source {
  readonly document: Document;
  readonly lines: LineCounter;
}

/** Brackets or dashes nested so deeply that the YAML parser would overflow the stack. */
const TOO_DEEP = /[[{][[{\s]{500}|(?:[-?] +){200}/;

/** What is left of `\frac`, `\eta`, `\tan` and the like once YAML has taken their first letters as escapes. */
// eslint-disable-next-line no-control-regex
const LOST_BACKSLASH = /[\x07\b\f\v\x1b\u2028\u2029]|\t(?:an|heta|au|ext|imes|frac|ilde)|\r(?:ho|ight)|\n(?:abla|u\b)/;
const IN_DOUBLE_QUOTES = 'in double quotes a backslash is lost, so put LaTeX or a path in single quotes or none';

/** Without what editors and pasting leave: other line endings, fixed spaces, byte-order marks and DOS's end of file. */
const tidied = (text: string): string =>
  text
    .replace(/\r\n?/g, '\n')
    .replace(/[\u00a0\u2007\u2009\u202f]/g, ' ')
    .replaceAll('\ufeff', '')
    .replaceAll('\x1a', '');

/** One value in a file: a single value, a list, or a group of keys. */
export class Entry {
  private readonly node: unknown;

  private constructor(
    node: unknown,
    private readonly source: Source,
    readonly place: Place,
  ) {
    this.node = isAlias(node) ? node.resolve(source.document) : node;
  }

  static parse(text: string, file?: string): Entry {
    const lines = new LineCounter();
    const plain = tidied(text);
    if (TOO_DEEP.test(plain)) throw new InputError('the file is nested too deeply', { file });
    const options = { schema: 'failsafe', lineCounter: lines, uniqueKeys: false, prettyErrors: false } as const;
    const document = parseDocument(plain, options);
    const [error] = document.errors;
    if (error) {
      const { line, col } = lines.linePos(error.pos[0]);
      const place = { file, line, text: plain.split('\n')[line - 1], offset: col - 1 };
      const advice = error.code === 'BAD_DQ_ESCAPE' ? `; ${IN_DOUBLE_QUOTES}` : '';
      throw new InputError(`not valid YAML: ${error.message.split('\n')[0]}${advice}`, place);
    }
    if (document.contents === null) throw new InputError('the file is empty', { file });
    return new Entry(document.contents, { document, lines }, { file });
  }

  fail(reason: string): never {
    throw new InputError(reason, this.place);
  }

  /** `marker` is the node whose line a message should name: in a group, the key. */
  private child(node: unknown, marker: unknown, key: string | undefined): Entry {
    const range = (marker as { range?: number[] } | null)?.range;
    const line = range ? this.source.lines.linePos(range[0]).line : this.place.line;
    return new Entry(node, this.source, { file: this.place.file, line, key });
  }

  get isRecord(): boolean {
    return isMap(this.node);
  }

  text(): string {
    if (this.node !== null && !isScalar(this.node)) this.fail('expected one value, not a list or a group of keys');
    const text = String(this.node?.value ?? '').trim();
    return text === '' ? this.fail('the value is missing') : text;
  }

  /** Free text, such as a title, which may be left empty. */
  words(): string | undefined {
    const isEmpty = this.node === null || (isScalar(this.node) && String(this.node.value).trim() === '');
    return isEmpty
      ? undefined
      : this.list()
          .map((item) => item.text())
          .join(' ');
  }

  /** Without the curly quotes that a word processor puts round it. */
  bareText(): string {
    const { node } = this;
    if (isScalar(node) && node.type === 'QUOTE_DOUBLE' && LOST_BACKSLASH.test(String(node.value)))
      this.fail(IN_DOUBLE_QUOTES);
    return this.text().replace(/^[“„‘](.*)[”“’]$/s, '$1');
  }

  /** One of a few words, in any letter case. */
  choice<Word extends string>(what: string, words: readonly Word[]): Word {
    const typed = this.bareText();
    return (
      words.find((word) => word === typed.normalize('NFKC').toLowerCase()) ?? this.fail(unknown(what, typed, words))
    );
  }

  formula(): Formula {
    return parseFormula(this.bareText(), this.place);
  }

  /** A name that a formula can use. */
  name(): string {
    if (isFunctionName(functionName(this.text()))) this.fail(`"${this.text()}" is a function; choose another name`);
    const { expr } = this.formula();
    return expr.kind === 'name' ? expr.name : this.fail(`"${this.text()}" is not a name`);
  }

  equation(): Equation {
    return parseEquation(this.bareText(), this.place);
  }

  /** A single value counts as a list of one. */
  list(): Entry[] {
    if (!isSeq(this.node)) return [this];
    return this.node.items.map((item) => this.child(item, item, this.place.key));
  }

  /** The keys as written, with their values. */
  pairs(): [string, Entry][] {
    if (!isMap(this.node)) this.fail('expected lines of the form "key: value", with a space after the colon');
    return this.node.items.map(({ key, value }) => {
      const text = this.child(key, key, this.place.key).text();
      return [text, this.child(value, key, text)];
    });
  }

  /** Keys in any letter case. One that is not known, or is given twice, is refused. */
  record<Key extends string>(keys: readonly Key[]): Fields<Key> {
    const entries = new Map<Key, Entry>();
    for (const [typed, entry] of this.pairs()) {
      const place = { ...entry.place, key: undefined };
      const key = keys.find((known) => known === typed.toLowerCase());
      if (!key && /^\d+$/.test(typed)) throw new InputError(`"${typed}" is no key; decimals take a point`, place);
      if (!key) throw new InputError(unknown('key', typed, keys), place);
      if (entries.has(key)) throw new InputError(`the key "${key}" is given twice`, place);
      entries.set(key, entry);
    }
    return {
      optional: (key) => entries.get(key),
      required: (key) => entries.get(key) ?? this.fail(`the key "${key}" is missing`),
    };
  }
}

export interface Fields<Key extends string> {
  optional(key: Key): Entry | undefined;
  required(key: Key): Entry;
}
