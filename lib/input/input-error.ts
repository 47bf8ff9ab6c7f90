/** Where a fault lies. Each layer adds what it knows: the parser the offset, a reader the file and line. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly key?: string;
  readonly text?: string;
  readonly offset?: number;
}

const CONTEXT = 60;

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
    const file = [place.file, place.line].filter((part) => part !== undefined).join(place.file ? ':' : '');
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

/** Edit distance in which swapping two neighbours counts once. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** The reason to give for a word that is not one of `known`: with the nearest if one is near, and the choices. */
export function unknown(what: string, word: string, known: readonly string[]): string {
  const shown = word.slice(0, CONTEXT);
  const [nearest] = known
    .map((name) => ({ name, apart: distance(shown.toLowerCase(), name.toLowerCase()) }))
    .sort((a, b) => a.apart - b.apart);
  const near = nearest && nearest.apart <= Math.max(1, Math.min(3, shown.length / 2));
  const choices = known.length > 0 ? ` (known: ${known.join(', ')})` : '';
  return `unknown ${what} "${shown}"${near ? `; did you mean "${nearest.name}"?` : ''}${choices}`;
}
