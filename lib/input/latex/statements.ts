/** One row of LaTeX as the equations that it states. */
import { call, type Expr } from '../expression.js';
import type { Inequality, Relation } from '../inequality.js';
import { within, type Place } from '../input-error.js';
import type { Equation, Formula } from '../parser.js';
import { refuse, splitAt } from './cursor.js';
import { FormulaReader } from './formula.js';
import { expandMacros } from './macros.js';
import { isLetter, letterName, type Vocabulary } from './names.js';
import { depthsOf, isSign, piecesOf, type Piece } from './pieces.js';

/** Two or more sides with equals signs between them. */
export interface Statement {
  readonly sides: readonly (readonly Piece[])[];
  /** Its first sign is `:=` or `\equiv`. */
  readonly defines: boolean;
  /** The sides of a closing "at x = a". */
  readonly where?: readonly (readonly Piece[])[];
  /** Closing inequalities, such as `0 < x < a`. */
  readonly ranges: readonly (readonly Piece[])[];
  readonly first: Piece;
}

/** A `\quad`, in em. */
const WIDE = 1;
const JOINING = /^(?:,? ?(?:and|where|with|so|hence|thus|or|i\.e\.),?|[.,;])$/i;
const PLACING = /^(?:at|on)$/i;
const NARROWING = /^(?:for(?: all)?|in|if|when)$/i;
const OTHER_RELATION = /^(?:[≠≈]|\\(?:approx|simeq|sim|propto|ll|gg|to|rightarrow))$/;
const INEQUALITIES: Readonly<Record<string, Relation>> = { '<': '<', '>': '>', '≤': '<=', '≥': '>=' };
const UNEQUAL = Object.keys(INEQUALITIES);

/** `:=` becomes one sign. */
const withDefiningSigns = (pieces: readonly Piece[]): Piece[] =>
  pieces.flatMap((piece, i) => {
    if (isSign(piece, ':') && isSign(pieces[i + 1], '=')) return [];
    return isSign(piece, '=') && isSign(pieces[i - 1], ':') ? [{ ...piece, text: '≡' }] : [piece];
  });

/** The brackets of a closing `(x = a)` only set it off. */
function withRemarkOpened(pieces: readonly Piece[]): readonly Piece[] {
  const depths = depthsOf(pieces);
  const close = pieces.findLastIndex((piece) => !isSign(piece, '.', ',', ';'));
  const open = depths.lastIndexOf(0, close - 1);
  const isRemark =
    isSign(pieces[open], '(') &&
    isSign(pieces[close], ')') &&
    splitAt(pieces.slice(open + 1, close), '=', ...UNEQUAL).length > 1;
  return isRemark ? pieces.map((piece, i) => (i === open || i === close ? { ...piece, text: ';' } : piece)) : pieces;
}

/** Punctuation, joining words and wide spaces part the clauses of a row. */
function clausesOf(pieces: readonly Piece[]): Piece[][] {
  const depths = depthsOf(pieces);
  const isRelation = (piece: Piece, i: number): boolean => depths[i] === 0 && isSign(piece, '=', '≡', ...UNEQUAL);
  const lastRelation = pieces.findLastIndex(isRelation);
  // The minus of a closing `-a < x < a` does not carry the equation on.
  const opensRange = (i: number): boolean =>
    isSign(pieces[i], '-') &&
    isSign(
      pieces.find((piece, j) => j > i && (isRelation(piece, j) || piece.space >= WIDE || isSign(piece, ',', ';'))),
      ...UNEQUAL,
    );
  const clauses: Piece[][] = [[]];
  let isComplete = false;
  for (const [i, piece] of pieces.entries()) {
    const isStop = isSign(piece, '.') && pieces[i + 1]?.kind !== 'digit';
    const isDecimal =
      isSign(piece, ',') &&
      pieces[i - 1]?.kind === 'digit' &&
      pieces[i + 1]?.kind === 'digit' &&
      pieces[i + 1].space <= 0;
    const isParting =
      isStop || (isSign(piece, ',', ';', '⇒') && !isDecimal) || (piece.kind === 'prose' && JOINING.test(piece.text));
    const isAfresh: boolean =
      isComplete &&
      i < lastRelation &&
      (piece.kind === 'prose' || (piece.space >= WIDE && (!isSign(piece, '+', '-', '*', '=', '≡') || opensRange(i))));
    if (depths[i] === 0 && (isParting || isAfresh)) {
      clauses.push([]);
      isComplete = false;
    }
    if (depths[i] !== 0 || !isParting) clauses[clauses.length - 1].push(piece);
    isComplete ||= i > 0 && isRelation(pieces[i - 1], i - 1);
  }
  return clauses.filter((clause) => clause.length > 0);
}

/** A statement at `x = \pm a` is two: one with all its upper signs, and one with the lower. */
function withEachSign(statement: Statement): Statement[] {
  const { sides, where } = statement;
  if (!where?.flat().some((piece) => isSign(piece, '±', '∓'))) return [statement];
  return ['±', '∓'].map((plus) => {
    const signed = (pieces: readonly Piece[]): Piece[] =>
      pieces.map((piece) =>
        isSign(piece, '±', '∓')
          ? { ...piece, text: piece.text === plus ? '+' : '-' }
          : { ...piece, parts: piece.parts.map(signed) },
      );
    return { ...statement, sides: sides.map(signed), where: where.map(signed) };
  });
}

export function statementsOf(source: string, vocabulary: Vocabulary): Statement[] {
  let statements: Statement[] = [];
  for (const clause of clausesOf(withRemarkOpened(withDefiningSigns(piecesOf(source))))) {
    const [first] = clause;
    const words = first.kind === 'prose' && !vocabulary.roleOf(first.text) ? first.text : undefined;
    const body = words === undefined ? clause : clause.slice(1);
    const sides = splitAt(body, '=', '≡');
    const last = statements.at(-1);
    const isRange = last && sides.length === 1 && splitAt(body, ...UNEQUAL).length > 1;
    const other = clause.find(
      (piece) => piece.kind === 'sign' && (OTHER_RELATION.test(piece.text) || (!isRange && isSign(piece, ...UNEQUAL))),
    );
    if (other) refuse(`only an equation can be checked, and this has "${other.text}"`, other);
    const [[letter, more]] = sides;
    const isCoordinate =
      letter && !more && isLetter(letter) && vocabulary.roleOf(letterName(letter, vocabulary)) === 'coordinate';
    const isPlaced = words !== undefined && PLACING.test(words);
    if (words !== undefined && !isPlaced && !(NARROWING.test(words) && (isRange || isCoordinate)))
      refuse(`the words "${words}" cannot be read`, first);
    if (isRange) statements = statements.map((each) => ({ ...each, ranges: [...each.ranges, body] }));
    else if (sides.length < 2) refuse('expected an equation, with "=" between two formulas', first);
    else if (last && !last.where && sides.length === 2 && (isPlaced || isCoordinate))
      statements[statements.length - 1] = { ...last, where: sides };
    else if (words !== undefined) refuse('a place follows an equation, as in "at x = a"', first);
    else statements.push({ sides, first, ranges: [], defines: isSign(clause[sides[0].length], '≡') });
  }
  return statements.flatMap(withEachSign);
}

/** Each step of a statement's closing inequalities. One about time or infinity narrows nothing. */
export function rangesOf({ ranges, first }: Statement, reader: FormulaReader, place: Place): Inequality[] {
  const isOpen = (side: readonly Piece[]): boolean =>
    side.some((piece) => isSign(piece, '∞')) || (side.length === 1 && side[0].text === 't');
  return ranges.flatMap((range) => {
    const sides = splitAt(range, ...UNEQUAL);
    const signs = range.filter((piece) => isSign(piece, ...UNEQUAL));
    return sides.slice(1).flatMap((right, i) => {
      const pair = [sides[i], right];
      if (pair.some(isOpen)) return [];
      return [
        { sides: pair.map((side) => reader.value(side, first)), relations: [INEQUALITIES[signs[i].text]], place },
      ];
    });
  });
}

/** The values of some of a statement's sides, at its place if it has one. */
export function sidesOf({ sides, where, first }: Statement, reader: FormulaReader): Expr[] {
  const values = sides.map((side) => reader.value(side, first));
  const place = where?.map((side) => reader.value(side, first));
  return values.map((value) =>
    place && value.kind !== 'number' ? { ...call('at', value, ...place), at: first.at } : value,
  );
}

/** The environments that only set equations out, with the options that they take. */
export const DISPLAYS = 'equation|align|flalign|alignat|gather|multline|eqnarray|displaymath|dmath|IEEEeqnarray';
const LAYOUT = new RegExp(
  [
    String.raw`\\(?:begin|end)\s*\{(?:alignat|alignedat|IEEEeqnarray)\*?\}(?:\{\w+\})?`,
    String.raw`\\(?:begin|end)\s*\{(?:${DISPLAYS}|split|aligned|gathered|multlined)\*?\}(?:\[[tbc]\])?`,
    String.raw`\\(?:label|tag\*?)\s*\{(?:[^{}]|\{[^{}]*\})*\}`,
    String.raw`\\(?:nonumber|notag|displaybreak|qedhere|IEEE(?:yes|no)(?:sub)?number)\b`,
    String.raw`\\\\\*?(?:\[[-\d.]+[a-z]{2}\])?`,
    String.raw`\\[[\]()]|[&$]`,
    // Any other command is matched whole, and kept.
    String.raw`(\\[^])`,
  ].join('|'),
  'g',
);

export const blanked = (text: string): string => text.replace(/[^\n]/g, ' ');

/** Without the marks of display and alignment. Every offset is kept. */
export const unaligned = (text: string): string => text.replace(LAYOUT, (mark, kept?: string) => kept ?? blanked(mark));

function reading<T>(typed: string, place: Place, read: (source: string) => T): [T, Place] {
  const text = expandMacros(typed);
  return [within({ ...place, text }, () => read(unaligned(text))), { ...place, text }];
}

const start: Piece = { kind: 'end', text: '', at: 0, parts: [], space: 0 };

export function parseLatexFormula(text: string, vocabulary: Vocabulary, place: Place = {}): Formula {
  const [expr, read] = reading(text, place, (source) =>
    new FormulaReader(source, vocabulary).value(piecesOf(source), start),
  );
  return { expr, place: read };
}

export function parseLatexEquation(text: string, vocabulary: Vocabulary, place: Place = {}): Equation {
  const [[left, right], read] = reading(text, place, (source) => {
    const [statement, second] = statementsOf(source, vocabulary);
    if (!statement) refuse('the formula is empty', start);
    if (second || statement.sides.length > 2)
      refuse('give one equation, with one "="', second?.first ?? statement.sides[2][0] ?? start);
    const [range] = statement.ranges;
    if (range) refuse('an inequality belongs under "assume"', range[0]);
    return sidesOf(statement, new FormulaReader(source, vocabulary));
  });
  return { left, right, place: read };
}
