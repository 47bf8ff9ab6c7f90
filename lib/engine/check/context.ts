/** What a claim is about, and how its formulas are read: in the plain syntax, or as LaTeX. */
import { namesIn, nodesOf, type Expr } from '../../input/expression.js';
import { parseInequality, type Inequality } from '../../input/inequality.js';
import { InputError, within, type Place } from '../../input/input-error.js';
import type { Vocabulary } from '../../input/latex/names.js';
import { parseLatexEquation, parseLatexFormula } from '../../input/latex/statements.js';
import { parse, parseEquation, type Equation } from '../../input/parser.js';
import { loadGeometry } from '../derive/catalogue.js';
import type { Geometry } from '../derive/geometry.js';
import type { Gauge } from '../derive/solve.js';
import { attempt } from './attempt.js';
import { geometryRoles, Symbols } from './symbols.js';

/** `name = value`, or `name(f) = value` for an operator. */
export interface Abbreviation {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly value: Expr;
  readonly place: Place;
}

export interface Written {
  readonly text: string;
  readonly place: Place;
}

/** A geometry is read when a claim first needs it. */
export class GeometrySource {
  private geometry?: Geometry;

  constructor(
    readonly written: Written,
    private readonly folder = '',
  ) {}

  load(): Geometry {
    return (this.geometry ??= within(this.written.place, () => loadGeometry(this.written.text, this.folder)));
  }
}

/** The keys of a context, as a file or a command gives them. */
export interface Given {
  readonly geometry?: GeometrySource;
  readonly gauge?: Gauge;
  readonly layer?: { readonly number: number; readonly place: Place };
  readonly functions?: readonly string[];
  readonly constants?: readonly string[];
  readonly set?: readonly Written[];
  readonly let?: readonly Written[];
  readonly assume?: readonly Written[];
}

export interface Context extends Pick<Given, 'geometry' | 'gauge' | 'layer'> {
  readonly functions: readonly string[];
  readonly constants: readonly string[];
  readonly set: readonly Equation[];
  readonly abbreviations: ReadonlyMap<string, Abbreviation>;
  readonly assume: readonly Inequality[];
  /** One amplitude carries all orders, also in a claim that does not name it. */
  readonly isTelegrapher?: boolean;
}

const NO_CONTEXT: Context = { functions: [], constants: [], set: [], abbreviations: new Map(), assume: [] };

/** With the further functions and constants of the context. */
export function geometryOf({ geometry: source, functions, constants }: Context): Geometry {
  if (!source) throw new InputError('the key "geometry" is missing; give it here or at the top of the file');
  const geometry = source.load();
  const taken = geometryRoles(geometry);
  const fresh = (names: readonly string[], barred: readonly string[] = []): string[] =>
    [...new Set(names)].filter((name) => !taken.has(name) && !barred.includes(name));
  return {
    ...geometry,
    functions: [...geometry.functions, ...fresh(functions)],
    constants: [...geometry.constants, ...fresh(constants, functions)],
  };
}

export const symbolsOf = (context: Context): Symbols =>
  new Symbols(geometryOf(context), context.set, context.abbreviations.values());

/** The dummy of a `between` needs no declaration. */
export function unknownNames(roots: readonly Expr[], symbols: Symbols): string[] {
  const nodes = roots.flatMap((root) => nodesOf(root));
  const dummies = nodes.flatMap((node) =>
    node.kind === 'call' && node.name === 'between' ? node.args.slice(1, 2).flatMap(namesIn) : [],
  );
  const isUnknown = (name: string): boolean => !symbols.roleOf(name) && !dummies.some((dummy) => dummy.name === name);
  return [...new Set(nodes.flatMap((node) => (node.kind === 'name' ? [node.name] : [])))].filter(isUnknown);
}

const vocabularyOf = (context: Context): Vocabulary =>
  context.geometry ? symbolsOf(context) : { across: '', roleOf: () => undefined };

const isLatex = (text: string): boolean => /[\\$]|_\s*\{|\^\{\(\d+\)\}/.test(text);

export function readEquation(written: Written, context: Context): Equation {
  const { text, place } = written;
  return isLatex(text) ? parseLatexEquation(text, vocabularyOf(context), place) : parseEquation(text, place);
}

/** LaTeX need not hold a backslash, as in `M_2 = -aa'^2/3`. Such a text is read as LaTeX only if it is not a plain claim. */
export function readClaim(written: Written, context: Context): Equation {
  const { text, place } = written;
  if (isLatex(text) || !/[_{]/.test(text)) return readEquation(written, context);
  const symbols = symbolsOf(context);
  const ifKnown = (equation: Equation | InputError): Equation | undefined =>
    equation instanceof InputError || unknownNames([equation.left, equation.right], symbols).length > 0
      ? undefined
      : equation;
  const hasPlainName = text.match(/[A-Za-z]{2,}/g)?.some((word) => symbols.roleOf(word));
  const plain = (): Equation => readEquation(written, context);
  const latex = (): Equation => parseLatexEquation(text, symbols, place);
  return ifKnown(attempt(plain)) ?? (hasPlainName ? undefined : ifKnown(attempt(latex))) ?? plain();
}

/** Text documents write a fourth or higher derivative as `a^(4)`, which the plain syntax reads as a power. */
export function readWithDerivatives({ text, place }: Written, context: Context): Equation | undefined {
  const primed = text.replace(/([A-Za-z_]\w*)\^\(([4-9]|[1-5]\d)\)/g, (whole, name: string, order: string) =>
    symbolsOf(context).roleOf(name) === 'constant' ? whole : name + "'".repeat(Number(order)),
  );
  return isLatex(text) || primed === text
    ? undefined
    : { ...readClaim({ text: primed, place }, context), place: { ...place, text } };
}

function abbreviationOf({ left, right, place }: Equation): [string, Abbreviation] {
  const args = left.kind === 'call' ? left.args : [];
  const parameters = args.flatMap((arg) => (arg.kind === 'name' ? [arg.name] : []));
  if ((left.kind !== 'name' && left.kind !== 'call') || parameters.length < args.length) {
    throw new InputError('an abbreviation is a name, such as u, or an operator, such as L(f)', place);
  }
  return [left.name, { name: left.name, parameters, value: right, place }];
}

/** The left side of an abbreviation is plain, even where its value is LaTeX. */
function readAbbreviation(written: Written, context: Context): Equation {
  const { text, place } = written;
  const sign = text.indexOf('=');
  if (!isLatex(text) || sign < 0 || isLatex(text.slice(0, sign))) return readEquation(written, context);
  const right = parseLatexFormula(text.slice(sign + 1), vocabularyOf(context), place);
  return { left: within(place, () => parse(text.slice(0, sign))), right: right.expr, place: right.place };
}

function readAssumption({ text, place }: Written, context: Context): Inequality {
  const read = (side: string): Expr =>
    isLatex(text) || text.includes('|') ? parseLatexFormula(side, vocabularyOf(context)).expr : parse(side);
  return parseInequality(text, place, read);
}

/** The top of a file gives a context to all its claims, and each may add to it. */
export function contextOf(given: Given, outer = NO_CONTEXT): Context {
  // The file's special case and assumptions speak of the file's geometry.
  const isMoved = given.geometry && outer.geometry && given.geometry.written.text !== outer.geometry.written.text;
  const { set, assume, layer } = isMoved ? NO_CONTEXT : outer;
  const abbreviations = new Map(outer.abbreviations);
  const declared: Context = {
    geometry: given.geometry ?? outer.geometry,
    gauge: given.gauge ?? outer.gauge,
    layer: given.layer ?? layer,
    functions: [...outer.functions, ...(given.functions ?? [])],
    constants: [...outer.constants, ...(given.constants ?? [])],
    set,
    abbreviations,
    assume,
  };
  const context = { ...declared, set: [...set, ...(given.set ?? []).map((each) => readEquation(each, declared))] };
  for (const each of given.let ?? []) abbreviations.set(...abbreviationOf(readAbbreviation(each, context)));
  return { ...context, assume: [...assume, ...(given.assume ?? []).map((each) => readAssumption(each, context))] };
}
