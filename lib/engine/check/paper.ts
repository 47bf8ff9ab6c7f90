/** A LaTeX file as claims. An equation that gives a new name a value is an abbreviation; the others are checked. */
import { call, integer, mapTree, name, namesIn, nodesOf, type Expr } from '../../input/expression.js';
import { InputError, within, type Place } from '../../input/input-error.js';
import { isOperator, OPERAND } from '../../input/latex/calculus.js';
import { splitAt } from '../../input/latex/cursor.js';
import { manuscriptOf, type Display } from '../../input/latex/displays.js';
import { FormulaReader } from '../../input/latex/formula.js';
import { isLetter, letterName, symbolOf } from '../../input/latex/names.js';
import { isSign, OPENING } from '../../input/latex/pieces.js';
import { rangesOf, sidesOf, statementsOf, type Statement } from '../../input/latex/statements.js';
import { attempt, unlessRefused } from './attempt.js';
import type { Claim, Claims } from './claims-file.js';
import { contextOf, geometryOf, symbolsOf, type Abbreviation, type Context, type Given } from './context.js';
import { directivesIn, hasDirectives } from './directives.js';
import { reach } from './notation.js';
import { undeclaredIn } from './printed.js';
import { geometryRoles, type Symbols } from './symbols.js';
import type { Checker, Verdict } from './verdict.js';

/** Letters that papers commonly take for their own, such as `Z` for an impedance. Only a series in eta is the engine's. */
const COMMON_LETTER = /^(?:[WCSRV](?:_?\d+)?|[XZJ]|alpha|beta|Phi|Sigma)$/;

/** How many characters from the place of a fault are quoted. */
const EXCERPT = 24;

const attemptAt = <T>(place: Place, work: () => T): T | InputError => attempt(() => within(place, work));

/** The left side of a statement, if it is `u`, `u(z)` or `L(f)` with a name that is still free. */
function headOf(
  { sides: [left, right], where, defines }: Statement,
  symbols: Symbols,
): Pick<Abbreviation, 'name' | 'parameters'> | undefined {
  const [letter, next] = left;
  if (!letter || !isLetter(letter) || where) return undefined;
  const [sub = [], sup = []] = next?.kind === 'scripts' ? next.parts : [];
  const bracket = left.slice(next?.kind === 'scripts' ? 2 : 1);
  const args = bracket.length === 0 ? [] : splitAt(bracket.slice(1, -1), ',');
  const isCall = isSign(bracket[0], ...OPENING) && args.every((arg) => arg.length === 1 && isLetter(arg[0]));
  if (sup.length > 0 || (bracket.length > 0 && !isCall)) return undefined;
  const { name: own, by } = symbolOf(letter, sub, symbols);
  const isSeries = (pieces: typeof right): boolean =>
    pieces.some(({ text, parts }) => text === 'eta' || parts.some(isSeries));
  const isEngines = symbols.roleOf(own) && !defines && (!COMMON_LETTER.test(own) || isSeries(right));
  if (by.length > 0 || symbols.isDeclared(own) || own === 't' || isEngines) return undefined;
  const parameters = args.map(([arg]) => letterName(arg, symbols));
  return { name: own, parameters: parameters.every((each) => symbols.roleOf(each) === 'coordinate') ? [] : parameters };
}

/** One statement of the file. */
interface Item {
  readonly display: Display;
  readonly place: Place;
  readonly statement: Statement | InputError;
}

class Paper {
  readonly context: Context;
  private readonly abbreviations = new Map<string, Abbreviation>();
  /** The statement that defines each name, and its fault if it cannot be read. */
  private readonly definitions = new Map<Item, Abbreviation | InputError>();

  constructor(
    private readonly outer: Context,
    private readonly file: string,
  ) {
    this.context = { ...outer, abbreviations: this.abbreviations };
  }

  itemsOf(display: Display): Item[] {
    const place = { file: this.file, line: display.line, text: display.text };
    if (display.isUnclosed)
      return [{ display, place, statement: new InputError('this display is never closed', place) }];
    const read = (text: string): Statement[] | InputError =>
      attemptAt(place, () => statementsOf(text, symbolsOf(this.outer)));
    const statements = [read(display.text)].flat();
    // The place is read as if it closed the row. It counts only if it names a coordinate, and the row has no other.
    const placed = display.where === undefined ? [] : [read(`${display.text} ; ${display.where}`)].flat();
    const last = placed.at(-1);
    const isPlaced = last && !(last instanceof InputError) && last.where && last.first.at < display.text.length;
    return (isPlaced ? placed : statements).map((statement) => ({ display, place, statement }));
  }

  /** The first equation for a name defines it, wherever that stands. Any later one is a claim about it. */
  define(items: readonly Item[]): void {
    const symbols = symbolsOf(this.outer);
    const heads = items.flatMap((item) => {
      const { statement, place } = item;
      const head = statement instanceof InputError ? undefined : attemptAt(place, () => headOf(statement, symbols));
      if (!head || head instanceof InputError || statement instanceof InputError || this.abbreviations.has(head.name))
        return [];
      this.abbreviations.set(head.name, { ...head, value: integer(0), place });
      return [{ item, statement, head }];
    });
    // Only its value shows that a name is an operator, and others may use it: so all are read until none changes.
    for (let isChanged = true; isChanged;) {
      isChanged = false;
      const vocabulary = symbolsOf(this.context);
      for (const { item, statement, head } of heads) {
        const value = attemptAt(item.place, () =>
          new FormulaReader(item.display.text, vocabulary).formula(statement.sides[1], statement.first),
        );
        const abbreviation = value instanceof InputError ? value : { ...withOperand(head, value), place: item.place };
        this.definitions.set(item, abbreviation);
        if (abbreviation instanceof InputError) continue;
        isChanged ||= abbreviation.parameters.length > 0 && vocabulary.roleOf(head.name) !== 'operator';
        if (abbreviation.parameters.length > 0 || vocabulary.roleOf(head.name) !== 'operator')
          this.abbreviations.set(head.name, abbreviation);
      }
    }
    for (const { item, head } of heads)
      if (this.definitions.get(item) instanceof InputError) this.abbreviations.delete(head.name);
  }

  /** A chain `a = b = c` makes one claim of each step. */
  claimsOf(item: Item, symbols: Symbols): Omit<Claim, 'id'>[] {
    const { display, place, statement } = item;
    const definition = this.definitions.get(item);
    if (statement instanceof InputError) return [unreadable(statement, place)];
    if (definition instanceof InputError) return [unreadable(definition, place)];
    const steps = { ...statement, sides: statement.sides.slice(definition ? 1 : 0) };
    const stepsOf = (): Omit<Claim, 'id'>[] => {
      const reader = new FormulaReader(display.text, symbols);
      const sides = sidesOf(steps, reader);
      const context = { ...this.context, assume: [...this.context.assume, ...rangesOf(statement, reader, place)] };
      return sides.slice(1).map((right, i) => ({ kind: 'claim', equation: { left: sides[i], right, place }, context }));
    };
    const read = steps.sides.length < 2 ? [] : attemptAt(place, stepsOf);
    const claims = read instanceof InputError ? [unreadable(read, place)] : read;
    if (!definition) return claims;
    const left =
      definition.parameters.length > 0
        ? call(definition.name, ...definition.parameters.map(name))
        : name(definition.name);
    const own = { kind: 'definition', place, equation: { left, right: definition.value, place } } as const;
    return [own, ...claims];
  }
}

/** An operator such as `\partial_z^2 - T` gets a parameter for what it acts on. */
function withOperand(head: Pick<Abbreviation, 'name' | 'parameters'>, value: Expr): Omit<Abbreviation, 'place'> {
  if (!isOperator(value)) return { ...head, value };
  const taken = nodesOf(value).flatMap((node) => ('name' in node ? [node.name] : []));
  let parameter = 'f';
  while (taken.includes(parameter)) parameter += 'f';
  const named = mapTree(value, (node) => (node.kind === 'name' && node.name === OPERAND ? name(parameter) : node));
  return { name: head.name, parameters: [...head.parameters, parameter], value: named };
}

/** The error's own place is the better one: it may lie in an abbreviation. */
function unreadable(
  { reason, place: where }: InputError,
  own: Place,
): { kind: 'unreadable'; note: string; place: Place } {
  const { text = '', offset, line = own.line ?? 1 } = where;
  const before = text.slice(0, offset ?? 0);
  const excerpt =
    offset === undefined
      ? ''
      : `, at "${text
          .slice(offset, offset + EXCERPT)
          .replace(/\s+/g, ' ')
          .trim()}"`;
  return { kind: 'unreadable', note: `line ${line + before.split('\n').length - 1}${excerpt}: ${reason}`, place: own };
}

/** A paper that names `A` and none of its orders is in the telegrapher form throughout. */
function inItsForm(claims: readonly Claim[], symbols: Symbols): readonly Claim[] {
  const orders = claims
    .flatMap(({ equation }) => (equation ? [equation.left, equation.right].flatMap(namesIn) : []))
    .flatMap((node) => symbols.result(node.name) ?? [])
    .filter(({ quantity }) => quantity === 'A');
  if (orders.length === 0 || orders.some(({ order }) => order !== undefined)) return claims;
  return claims.map((claim) =>
    claim.kind === 'claim' ? { ...claim, context: { ...claim.context, isTelegrapher: true } } : claim,
  );
}

/** Each key of `options` takes the place of that directive in the file. */
export function parsePaper(text: string, file: string, options: Given = {}): Claims {
  const outer = contextOf({ ...directivesIn(text, file), ...options });
  if (!outer.geometry) throw new InputError('a LaTeX file needs a geometry, as in --geometry coax', { file });
  const source = outer.geometry;
  const loaded = attempt(() => source.load());
  if (loaded instanceof InputError) {
    // A document names the geometry that it was derived from, but does not say in which folder that lies.
    const isLost = !options.geometry && (loaded.place.file === file || loaded.place.line === undefined);
    throw isLost
      ? new InputError(`${loaded.reason}. Give the file of your own geometry with --geometry`, loaded.place)
      : loaded;
  }
  const { displays, inline, inputs } = manuscriptOf(text);
  const warnings = inputs.length > 0 ? [`the files that it brings in are not read: ${inputs.join(', ')}`] : [];
  if (displays.length === 0)
    throw new InputError(['no displayed equation was found', ...warnings].join('; '), { file });
  const paper = new Paper(outer, file);
  const items = displays.flatMap((display) => paper.itemsOf(display));
  // In the line, "for $k = 0$" is a case and not a definition.
  const inProse = inline
    .filter((each) => /(?:=|\\equiv|\\coloneqq)[^A-Za-z]*[A-Za-z]/.test(each.text))
    .flatMap((each) => paper.itemsOf(each));
  paper.define([...items, ...inProse]);

  const symbols = symbolsOf(paper.context);
  const counts = new Map<string, number>();
  const claims = items.flatMap((item) =>
    paper.claimsOf(item, symbols).map((claim) => {
      const label = item.display.label ?? `line ${item.display.line}`;
      const count = (counts.get(label) ?? 0) + 1;
      counts.set(label, count);
      return { ...claim, id: count === 1 ? label : `${label} (${count})` } as Claim;
    }),
  );
  return { claims: inItsForm(claims, symbols), warnings, hasDirectives: hasDirectives(text) };
}

/** What cannot be checked in a paper is listed, and stops nothing. A fault of the geometry or of a setting does stop it. */
export function checkInPaper(checker: Checker, claim: Claim): Verdict {
  if (claim.kind !== 'claim') return checker.check(claim);
  const { id, context, equation } = claim;
  const { left, right, place } = equation;
  const verdict = attemptAt(place, () => checker.check(claim));
  if (verdict instanceof InputError) {
    const assume = context.assume.filter((each) => each.place.text !== place.text);
    checker.check({
      ...claim,
      context: { ...context, assume },
      equation: { left: integer(0), right: integer(0), place: {} },
    });
    const isUndeclared = unlessRefused(() => undeclaredIn(equation, context)).flat().length > 0;
    return checker.check({ id, ...unreadable(verdict, place), isUndeclared });
  }
  // A profile such as a = e^z is false as a claim about every line, and was not meant as one.
  const symbols = symbolsOf(context);
  const isProfile =
    left.kind === 'name' &&
    geometryRoles(geometryOf(context)).has(left.name) &&
    ![...reach([right], context.abbreviations).names].some((each) => symbols.isDerived(each));
  if (verdict.verdict !== 'differs' || !isProfile || verdict.fault?.holdsIf) return verdict;
  const refusal = new InputError(
    'this is a special case, not a claim; to check the rest in it, give it with --set',
    place,
  );
  return checker.check({ id, ...unreadable(refusal, place) });
}
