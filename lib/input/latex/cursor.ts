import { InputError } from '../input-error.js';
import { CLOSING, depthsOf, isSign, OPENING, type Piece } from './pieces.js';

export function refuse(reason: string, { at }: Piece): never {
  throw new InputError(reason, { offset: at });
}

export const twoWays = (advice: string, piece: Piece): never =>
  refuse(`this could be read in two ways; ${advice}`, piece);

/** A place in a row of pieces. */
export class Cursor {
  private index = 0;
  private readonly end: Piece;
  private readonly depths: number[];

  /** `at` is the place to show if the row is empty. */
  constructor(
    private readonly pieces: readonly Piece[],
    at: number,
  ) {
    this.end = { kind: 'end', text: '', at: pieces[pieces.length - 1]?.at ?? at, parts: [], space: 0 };
    this.depths = depthsOf(pieces);
  }

  peek(ahead = 0): Piece {
    return this.pieces[this.index + ahead] ?? this.end;
  }

  take(): Piece {
    return this.pieces[this.index++] ?? this.end;
  }

  takeMany(count: number): Piece[] {
    return this.pieces.slice(this.index, (this.index += count));
  }

  takeRest(): Piece[] {
    return this.takeMany(Math.max(0, this.pieces.length - this.index));
  }

  accept(...signs: string[]): boolean {
    const found = isSign(this.peek(), ...signs);
    if (found) this.index++;
    return found;
  }

  /** The scripts that stand next, if any do. */
  scripts(): { sub: readonly Piece[]; sup: readonly Piece[]; piece: Piece } {
    const piece = this.peek();
    const [sub = [], sup = []] = piece.kind === 'scripts' ? this.take().parts : [];
    return { sub, sup, piece };
  }

  /** How far ahead the first piece that passes the test lies, outside any bracket that opens on the way; or -1. */
  find(test: (piece: Piece, ahead: number) => boolean): number {
    const { pieces, depths, index } = this;
    for (let i = index; i < pieces.length; i++)
      if (depths[i] === depths[index] && test(pieces[i], i - index)) return i - index;
    return -1;
  }

  /** What the bracket that stands next holds. */
  inside(): readonly Piece[] {
    const open = this.peek();
    const ahead = this.find((piece) => isSign(piece, ...CLOSING));
    if (ahead < 0) refuse('this bracket is never closed', open);
    const close = this.peek(ahead);
    if (CLOSING.indexOf(close.text) !== OPENING.indexOf(open.text)) refuse(`this does not close "${open.text}"`, close);
    return this.pieces.slice(this.index + 1, this.index + ahead);
  }

  takeBracket(): readonly Piece[] {
    return this.takeMany(this.inside().length + 2).slice(1, -1);
  }

  /** Nothing may be left. */
  finish(): void {
    if (this.peek().kind !== 'end') this.unexpected();
  }

  unexpected(): never {
    const piece = this.peek();
    if (piece.kind === 'end')
      refuse(this.pieces.length === 0 ? 'a formula is missing' : 'the formula ends too early', piece);
    if (piece.kind === 'scripts') refuse('this script cannot be read', piece);
    if (isSign(piece, '…'))
      refuse('dots are read only at the end of a series in eta; write O(\\eta^n) for the rest', piece);
    return refuse(piece.text === '' ? 'this cannot be read here' : `unexpected "${piece.text}"`, piece);
  }
}

/** The runs between the signs that stand outside all brackets. */
export function splitAt(pieces: readonly Piece[], ...signs: string[]): Piece[][] {
  const depths = depthsOf(pieces);
  const runs: Piece[][] = [[]];
  for (const [i, piece] of pieces.entries()) {
    if (depths[i] === 0 && isSign(piece, ...signs)) runs.push([]);
    else runs[runs.length - 1].push(piece);
  }
  return runs;
}

/** The value of a row that is just digits. */
export const countIn = (pieces: readonly Piece[]): number | undefined =>
  pieces.length > 0 && pieces.every(({ kind }) => kind === 'digit')
    ? Number(pieces.map(({ text }) => text).join(''))
    : undefined;
