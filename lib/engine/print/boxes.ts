/** Pieces of LaTeX with an estimate of their width, and how a row of them is broken into lines that fit. */
import { GREEK } from '../../input/tokens.js';

/** Widths are in em, and err on the wide side. A line may break before a term, or at a pinch before a factor. */
export interface Box {
  readonly latex: string;
  readonly width: number;
  readonly breaks?: 'term' | 'factor';
  readonly tall?: boolean;
  /** 1 for a bracket that opens, and -1 for one that closes. */
  readonly nests?: number;
}

/** A narrower bracket or product is never broken. */
export const SHORT_BRACKET = 18;
/** The size of a script, against that of its base. */
export const SCRIPT = 0.8;
export const TIMES: Box = { latex: '\\times ', width: 1.2 };
const CAPITALS = 'Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega'.split(' ');
const LETTERS = [...GREEK, ...'varepsilon vartheta varpi varrho varphi ell hbar'.split(' ')];

export const widthOf = (boxes: readonly Box[]): number => boxes.reduce((sum, { width }) => sum + width, 0);
export const latexOfBoxes = (boxes: readonly Box[]): string => boxes.reduce((all, { latex }) => all + latex, '');

/** One box, in which no line can break. */
export const joined = (boxes: readonly Box[]): Box => ({
  latex: latexOfBoxes(boxes),
  width: widthOf(boxes),
  tall: boxes.some(({ tall }) => tall),
});

function word(text: string): Box {
  if (text === 'eps' || text === 'epsilon') return { latex: '\\varepsilon', width: 0.5 };
  if (CAPITALS.includes(text)) return { latex: `\\${text}`, width: 0.85 };
  if (LETTERS.includes(text) && text !== 'omicron') return { latex: `\\${text}`, width: 0.69 };
  const width = [...text].reduce((sum, letter) => sum + (/[A-Zmw]/.test(letter) ? 1 : 0.55), 0);
  return { latex: /^(?:.|\d*)$/.test(text) ? text : `\\mathit{${text.replaceAll('_', '\\_')}}`, width };
}

/** `rho0`, `s_a` and `sa` all have a subscript. */
export function nameBox(name: string): Box {
  const plain = name.replace(/^#/, '');
  const short = GREEK.includes(plain) || CAPITALS.includes(plain) ? null : /^([A-Za-z])([a-z])$/.exec(plain);
  const [, stem = plain, index] = /^([A-Za-z]+)(?:_|(?=\d))(\w+)$/.exec(plain) ?? short ?? [];
  if (index === undefined) return word(stem);
  const [base, script] = [word(stem), word(index)];
  return { latex: `${base.latex}_{${script.latex}}`, width: base.width + SCRIPT * script.width + 0.05 };
}

export function bracketed(boxes: readonly Box[], [open, close] = '()'): Box[] {
  const tall = boxes.some((box) => box.tall);
  const size = tall ? '\\bigg' : boxes.some(({ latex }) => /[\^(']/.test(latex)) ? '\\big' : '';
  const width = tall ? 0.75 : 0.46;
  const side = (end: string, bracket: string, nests: number): Box => ({
    latex: (size && size + end) + bracket,
    width,
    tall,
    nests,
  });
  const all = [side('l', open, 1), ...boxes, side('r', close, -1)];
  return widthOf(boxes) < SHORT_BRACKET ? [joined(all)] : all;
}

/** Where to end a row that has grown too wide: before the least nested term of its second half, if it has one. */
function cutOf(row: readonly Box[], room: number): number {
  let [cut, least, depth, used] = [0, Infinity, 0, 0];
  row.forEach(({ breaks, nests = 0, width }, i) => {
    if (breaks === 'term' && depth <= least) [cut, least] = [i, used > room / 2 ? depth : Infinity];
    depth += nests;
    used += width;
  });
  return cut > 0 ? cut : row.findLastIndex(({ breaks }) => breaks === 'factor');
}

export function breakRows(boxes: readonly Box[], room: number): Box[][] {
  const rows: Box[][] = [];
  let [row, used]: [Box[], number] = [[], 0];
  for (const box of boxes) {
    row.push(box);
    used += box.width;
    for (let cut; used > room && (cut = cutOf(row, room)) > 0;) {
      rows.push(row.slice(0, cut));
      row = row.slice(cut);
      used = widthOf(row) + (row[0].breaks === 'factor' ? TIMES.width : 0);
    }
  }
  return [...rows, row];
}
