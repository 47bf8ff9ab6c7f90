/** What a reader of the typeset formula sees, from KaTeX's parser: sizes, colours and invisible braces are gone. */
import { load } from '../files.js';
import { InputError } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { plainName } from '../tokens.js';

export interface Piece {
  /** A `word` is upright or has several letters, as `\sin` and `\mathrm{d}`; `prose` is the content of `\text`. */
  readonly kind: 'letter' | 'word' | 'prose' | 'digit' | 'sign' | 'scripts' | 'fraction' | 'root' | 'dots' | 'end';
  readonly text: string;
  readonly at: number;
  /** Below and above for scripts; top and bottom for a fraction; body and index for a root; the body under dots. */
  readonly parts: readonly (readonly Piece[])[];
  /** The explicit space before it, in em. */
  readonly space: number;
}

/** The fields of KaTeX's parse nodes that matter here. */
interface Node {
  readonly type: string;
  readonly loc?: { readonly start: number; readonly lexer: { readonly input: string } };
  readonly body?: Node | Node[];
  readonly dimension?: { readonly number: number; readonly unit: string };
  readonly hasBarLine?: boolean;
  readonly symbol?: boolean;
  readonly mathml?: Node[];
}
type Fields = Partial<Record<'text' | 'name' | 'font' | 'label' | 'delim' | 'left' | 'right', string>> &
  Partial<Record<'base' | 'sub' | 'sup' | 'numer' | 'denom' | 'index', Node>>;

const SIGNS = new Map(
  Object.entries({
    '*': '\\cdot \\times \\ast \\cdotp · × ⋅',
    '/': '\\div ÷',
    '-': '− –',
    "'": '\\prime',
    '∂': '\\partial',
    '∫': '\\int \\intop',
    '≡': '\\equiv \\triangleq ≔',
    '[': '\\lbrack',
    ']': '\\rbrack',
    '{': '\\{ \\lbrace',
    '}': '\\} \\rbrace',
    '(': '\\lparen',
    ')': '\\rparen',
    '|': '\\vert \\lvert \\rvert \\mid',
    _: '\\_',
    '…': '\\@cdots \\ldots ⋯',
    '±': '\\pm',
    '∓': '\\mp',
    '∞': '\\infty',
    '<': '\\lt',
    '>': '\\gt',
    '≤': '\\le \\leq \\leqslant',
    '≥': '\\ge \\geq \\geqslant',
    '⇒': '\\Rightarrow \\Longrightarrow \\Leftrightarrow \\Longleftrightarrow \\therefore',
  }).flatMap(([sign, spellings]) => spellings.split(' ').map((spelling) => [spelling, sign])),
);

const NAMED_LETTER =
  /^\\(?:ell|(?:var)?(?:alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|upsilon|phi|chi|psi|omega))$/i;

/** An accent or a special font makes another name of a letter: `\hat{M}` is `M_hat`. */
const DECORATIONS = new Map(
  Object.entries({
    hat: '\\hat \\widehat',
    bar: '\\bar \\overline',
    tilde: '\\tilde \\widetilde',
    cal: 'mathcal mathscr',
    bold: 'mathbf boldsymbol \\vec',
  }).flatMap(([suffix, labels]) => labels.split(' ').map((label) => [label, suffix])),
);

/** KaTeX would run these. They can loop without end, or write to the console. */
const PROGRAMMING = /\\(?:[gex]?def|let|futurelet|(?:re)?newcommand|providecommand|(?:err)?message|show)(?![A-Za-z])/;
/** KaTeX counts each `\,` as several expansions, so a long formula needs more than its default of 1,000. */
const EXPANSIONS_A_CHARACTER = 10;
const MU_IN_AN_EM = 18;
const WORD_SPACE = 0.33;

export const OPENING = ['(', '[', '{'];
export const CLOSING = [')', ']', '}'];

export const isSign = (piece: Piece | undefined, ...signs: string[]): boolean =>
  piece?.kind === 'sign' && signs.includes(piece.text);

/** For each piece, how many brackets are open round it. A bracket itself lies outside. */
export function depthsOf(pieces: readonly Piece[]): number[] {
  let depth = 0;
  return pieces.map((piece) => (isSign(piece, ...OPENING) ? depth++ : isSign(piece, ...CLOSING) ? --depth : depth));
}

class Flattener {
  private at = 0;
  private space = 0;
  private depth = 0;

  constructor(private readonly source: string) {}

  private fail(reason: string): never {
    throw new InputError(reason, { offset: this.at });
  }

  private piece(kind: Piece['kind'], text: string, ...nodes: (Node | undefined)[]): Piece {
    const { at, space } = this;
    this.space = 0;
    const parts = nodes.map((node) => this.all(node));
    if (nodes.length > 0) this.space = 0;
    return { kind, text, at: kind === 'scripts' ? at : (parts[0]?.[0]?.at ?? at), parts, space };
  }

  /** KaTeX gives a command no place, so the next one of this spelling is taken. */
  private seek(spelling: string): void {
    const found = this.source.indexOf(spelling, this.at);
    if (found >= 0) this.at = found;
  }

  private symbol(typed: string): Piece {
    if (/^\d$/.test(typed)) return this.piece('digit', typed);
    if (NAMED_LETTER.test(typed)) return this.piece('letter', typed.slice(1));
    if (/^[A-Za-z]$/.test(typed) || plainName(typed) !== typed) return this.piece('letter', plainName(typed));
    return this.piece('sign', SIGNS.get(typed) ?? typed);
  }

  private delimiter(typed = '.'): Piece[] {
    this.seek(typed);
    return typed === '.' ? [] : [this.symbol(typed)];
  }

  private decorated(label: string, body?: Node | Node[]): Piece[] {
    const [letter, ...rest] = this.all(body);
    const suffix = DECORATIONS.get(label);
    if (!suffix || letter?.kind !== 'letter' || rest.some(({ kind }) => kind !== 'scripts'))
      this.fail(`${label.replace(/^\\?/, '\\')} is read only ${suffix ? 'on one letter' : 'as typesetting'}`);
    return [{ ...letter, text: `${letter.text}_${suffix}` }, ...rest];
  }

  /** Letters that are set as one word. */
  private word(body: Node | Node[] | undefined, kind: 'word' | 'prose'): Piece[] {
    const pieces = this.all(body);
    const isWord = pieces[0]?.kind === 'letter' && pieces.every(({ text }) => /^\w+$/.test(text));
    if (!isWord && kind === 'word') return pieces;
    const text = pieces.map((piece, i) => (i > 0 && piece.space > 0 ? ' ' : '') + piece.text).join('');
    return pieces.slice(0, 1).map((first) => (isSign(first, text) ? first : { ...first, kind, text }));
  }

  /** `{a b}^2` looks like `a b^2` on the page, and was perhaps meant as `(a b)^2`. */
  private scripted({ base, sub, sup }: Fields): Piece[] {
    const pieces = this.all(base);
    // What stands under a brace or over an equals sign is a remark.
    if (base?.type === 'horizBrace' || (base?.type === 'op' && isSign(pieces[0], '='))) return pieces;
    const depths = depthsOf(pieces);
    const isCounted = ({ kind, text }: Piece, i: number): boolean =>
      depths[i] === 0 && !['scripts', 'digit'].includes(kind) && !['∂', 'd', '.', '|', ...CLOSING].includes(text);
    const count = pieces.filter(isCounted).length + Number(pieces.some((p, i) => p.kind === 'digit' && !depths[i]));
    if (base?.type === 'ordgroup' && sup && count > 1)
      this.fail('this could be read in two ways, since braces do not show; put brackets round what the script acts on');
    return [...pieces, this.piece('scripts', '', sub, sup)];
  }

  private one(node: Node & Fields): Piece[] {
    if (node.loc?.lexer.input === this.source && node.type !== 'leftright') this.at = node.loc.start;
    switch (node.type) {
      case 'mathord':
      case 'textord':
      case 'atom':
        return [this.symbol(node.text ?? '')];
      case 'op':
        if (node.name === undefined) return this.all(node.body);
        this.seek(node.name);
        return [node.symbol ? this.symbol(node.name) : this.piece('word', node.name.slice(1))];
      case 'operatorname':
        return this.word(node.body, 'word');
      case 'text':
      case 'hbox':
        return this.word(node.body, 'prose');
      case 'font':
        return /^math(?:rm|it|sf|normal)$/.test(node.font ?? '')
          ? this.word(node.body, 'word')
          : this.decorated(node.font ?? '', node.body);
      case 'overline':
        return this.decorated('\\overline', node.body);
      case 'accent':
        if (node.label === '\\dot' || node.label === '\\ddot') return [this.piece('dots', node.label, node.base)];
        return this.decorated(node.label ?? '', node.base);
      case 'supsub':
        return this.scripted(node);
      case 'genfrac':
        if (!node.hasBarLine) break;
        return [this.piece('fraction', '', node.numer, node.denom)];
      case 'sqrt':
        return [this.piece('root', '', node.body as Node, node.index)];
      case 'delimsizing':
      case 'middle':
        return this.delimiter(node.delim);
      case 'leftright': {
        // \left. f \right| marks off what is evaluated, as brackets do.
        const isBar = node.left === '.' && (SIGNS.get(node.right ?? '') ?? node.right) === '|';
        if (isBar) return [this.symbol('('), ...this.all(node.body), this.symbol(')')];
        return [...this.delimiter(node.left), ...this.all(node.body), ...this.delimiter(node.right)];
      }
      case 'kern':
        this.space += (node.dimension?.number ?? 0) / (node.dimension?.unit === 'mu' ? MU_IN_AN_EM : 1);
        return [];
      case 'spacing':
        this.space += WORD_SPACE;
        return [];
      case 'phantom':
      case 'hphantom':
      case 'vphantom':
        return [];
      case 'horizBrace':
        return this.all(node.base);
      case 'htmlmathml':
        return this.all(node.mathml);
      case 'enclose':
        if (node.label !== '\\fbox') break;
        return this.all(node.body);
      case 'ordgroup':
      case 'styling':
      case 'sizing':
      case 'color':
      case 'mclass':
      case 'smash':
        return this.all(node.body);
    }
    return this.fail(`${node.type === 'array' ? 'a matrix or a list of cases' : 'this construct'} cannot be read`);
  }

  all(nodes: Node | Node[] | undefined): Piece[] {
    if (++this.depth > LIMITS.depth) this.fail(`the formula is nested too deeply: the limit is ${LIMITS.depth}`);
    const pieces = [nodes ?? []].flat().flatMap((node) => this.one(node));
    this.depth--;
    return pieces;
  }
}

function parsed(source: string): Node[] {
  const program = PROGRAMMING.exec(source);
  if (program) throw new InputError(`${program[0]} cannot be read here`, { offset: program.index });
  const katex = load('katex') as { __parse(text: string, options: object): Node[] };
  try {
    const maxExpand = 1000 + EXPANSIONS_A_CHARACTER * source.length;
    return katex.__parse(source, { displayMode: true, strict: 'ignore', maxExpand });
  } catch (error) {
    if (error instanceof RangeError) throw new InputError('the formula is nested too deeply');
    const { rawMessage = 'it cannot be parsed', position = 0 } = error as { rawMessage?: string; position?: number };
    throw new InputError(`not valid LaTeX: ${rawMessage}`, { offset: Math.min(position, source.length) });
  }
}

export function piecesOf(typed: string): Piece[] {
  const source = typed.replace(/[′’]/g, "'").replace(/[\u00a0\u2000-\u200b\u202f]/g, ' ');
  return new Flattener(source).all(parsed(source));
}
