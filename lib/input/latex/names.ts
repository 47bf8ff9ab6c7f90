/** From a letter and its scripts to a name. LaTeX alone does not say what `a_z` or `a(z)` is: the vocabulary does. */
import { GREEK } from '../tokens.js';
import { refuse, splitAt, twoWays } from './cursor.js';
import { isSign, type Piece } from './pieces.js';

/** A `series` is a whole series in eta, such as `A`; an `operator` takes arguments. */
export type Role = 'coordinate' | 'constant' | 'function' | 'series' | 'operator';

export interface Vocabulary {
  /** The coordinate across the line, to which the limits of `[f]_a^b` belong. */
  readonly across: string;
  roleOf(name: string): Role | undefined;
  /** Whether a file gave the name. Such a name wins over another spelling that is the engine's. */
  isDeclared?(name: string): boolean;
}

/** A name, and the coordinates by which its subscript differentiates it. */
export interface Symbol {
  readonly name: string;
  readonly by: readonly string[];
}

export const isLetter = ({ kind }: Piece): boolean => kind === 'letter' || kind === 'word' || kind === 'prose';

/** The names that a letter may stand for, likeliest first. */
function spellings(letter: string): string[] {
  const [, stem, decoration] = /^([^_]*)(.*)$/.exec(letter) ?? [];
  const variants = /^(?:var)?epsilon$|^eps$/.test(stem)
    ? ['eps', 'epsilon']
    : [stem.replace(/^var(?=phi|theta|rho|kappa)/, '')];
  return [...new Set([stem, ...variants])].map((each) => each + decoration);
}

/** The letters and numbers of a subscript. Commas only part them. */
function indicesOf(sub: readonly Piece[], vocabulary: Vocabulary): string[] {
  const indices: string[] = [];
  for (const [i, piece] of sub.entries()) {
    if (isSign(piece, ',')) continue;
    if (piece.kind === 'digit' && sub[i - 1]?.kind === 'digit') indices[indices.length - 1] += piece.text;
    else if (piece.kind === 'digit' || isLetter(piece))
      indices.push(letterName(piece, vocabulary).replaceAll(' ', '_'));
    else refuse('a subscript is read only as part of a name, or as a derivative', piece);
  }
  return indices;
}

export const letterName = ({ text }: Piece, vocabulary: Vocabulary): string =>
  spellings(text).find((name) => vocabulary.roleOf(name)) ?? text;

/** `s_a` may have been declared as `sa`, and `\rho_0` as `rho0` or `rho_0`. The first is the spelling of a new name. */
function joinings(stem: string, indices: readonly string[]): string[] {
  if (indices.length === 0) return [stem];
  const [tight, index] = [stem + indices.join(''), indices.join('')];
  const parted = [`${stem}_${index}`, `${stem}_${indices.join('_')}`];
  if (/^\d/.test(index)) return [tight, ...parted];
  return tight.length === 2 && !GREEK.includes(tight) ? [...parted, tight] : parted;
}

export function symbolOf(letter: Piece, sub: readonly Piece[], vocabulary: Vocabulary): Symbol {
  const indices = indicesOf(sub, vocabulary);
  const stems = spellings(letter.text);
  for (let kept = indices.length; kept >= 0; kept--) {
    const by = indices.slice(kept);
    if (by.some((index) => vocabulary.roleOf(index) !== 'coordinate')) break;
    const names = stems.flatMap((stem) => joinings(stem, indices.slice(0, kept)));
    const name = names.find((each) => vocabulary.isDeclared?.(each)) ?? names.find((each) => vocabulary.roleOf(each));
    if (name === undefined) continue;
    if (by.length > 0 && name === 'H') twoWays('H with this subscript is a component or a derivative', letter);
    if (by.length === 0 || ['function', 'series'].includes(vocabulary.roleOf(name) ?? '')) return { name, by };
  }
  // An operator of a claims file has a plain name, which LaTeX often sets in script.
  const plain = joinings(letter.text.replace(/_cal$/, ''), indices)[0];
  return {
    name: plain === 'O' || vocabulary.roleOf(plain) === 'operator' ? plain : joinings(letter.text, indices)[0],
    by: [],
  };
}

/** With the upper indices of a component or a layer, as in `E^{x,II}_0`. What is left of the superscript comes too. */
export function indexedSymbolOf(
  letter: Piece,
  sub: readonly Piece[],
  sup: readonly Piece[],
  vocabulary: Vocabulary,
): [Symbol, readonly Piece[]] {
  const others = sup.findIndex((piece) => !isLetter(piece) && !isSign(piece, ','));
  const upper = others < 0 ? sup : sup.slice(0, others);
  const indices = splitAt(upper, ',').map((index) => index.map(({ text }) => text).join(''));
  const isIndex = (index: string): boolean =>
    /^[IVX]+$/.test(index) || (/^[EF]/.test(letter.text) && vocabulary.roleOf(index) === 'coordinate');
  const indexed =
    indices.every(isIndex) && symbolOf({ ...letter, text: [letter.text, ...indices].join('_') }, sub, vocabulary);
  return indexed && vocabulary.roleOf(indexed.name)
    ? [indexed, sup.slice(upper.length)]
    : [symbolOf(letter, sub, vocabulary), sup];
}
