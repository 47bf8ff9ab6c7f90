import { likelyMeaning } from './spelling.js';

/** Where a fault lies. Each layer adds what it knows: the parser the offset, a reader the file and line. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly key?: string;
  readonly text?: string;
  readonly offset?: number;
}

/** The most characters of a user's text that a message quotes, on each side of a fault. */
const CONTEXT = 60;

/** The name of a file that stands for standard input, or standard output. */
export const STANDARD_STREAM = '-';

/** Without its folder, on any system, and in a browser too. */
export const baseName = (file: string): string => file.replace(/^.*[\\/]/, '');

/** Control characters in a user's text would move the cursor or start a new line. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');

function underline({ text, offset }: Place): string {
  if (text === undefined || offset === undefined) return '';
  const from = Math.max(0, offset - CONTEXT);
  const lead = from > 0 ? '...' : '';
  const tail = offset + CONTEXT < text.length ? '...' : '';
  const excerpt = oneLine(text.slice(from, offset + CONTEXT));
  return `\n    ${lead}${excerpt}${tail}\n    ${' '.repeat(lead.length + offset - from)}^`;
}

/** A fault in what the user gave, as opposed to a fault of ours. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly reason: string,
    readonly place: Place = {},
  ) {
    const name = place.file === STANDARD_STREAM ? 'standard input' : place.file;
    const file = [name, place.line].filter((part) => part !== undefined).join(place.file ? ':' : '');
    const source = place.file === undefined && file ? `line ${file}` : file;
    super(oneLine([source, place.key, reason].filter(Boolean).join(': ')) + underline(place));
  }
}

/** Runs `work`, and completes the place of any input error that it raises. */
export function within<T>(place: Place, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.place.file !== undefined || error.place.key !== undefined) {
      throw new InputError(error.reason, { file: place.file, ...error.place });
    }
    throw new InputError(error.reason, { ...place, ...error.place });
  }
}

/** The reason to give for a word that is not one of `known`: the likely meaning if there is one, and the choices. */
export function unknown(what: string, word: string, known: readonly string[]): string {
  const shown = word.slice(0, CONTEXT);
  const meant = likelyMeaning(shown, known);
  const choices = known.length > 0 ? ` (known: ${known.join(', ')})` : '';
  return `unknown ${what} "${shown}"${meant === undefined ? '' : `; did you mean "${meant}"?`}${choices}`;
}
