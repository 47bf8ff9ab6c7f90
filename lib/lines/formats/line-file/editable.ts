/** A line file's text with some values replaced, and every other character as it was. */
import { isAlias, isMap, isNode, isScalar, isSeq, parseDocument, type Document, type Node } from 'yaml';
import { Entry } from '../../../input/entry.js';
import { plainName } from '../../../input/tokens.js';
import { lengthUnit } from '../units.js';
import { Scope, type Overrides } from './scope.js';

/** A number that is followed by its unit, which is captured. */
const WITH_UNIT = /^[-+]?[\d.]+(?:e[-+]?\d+)?(\s*\*?\s*(?:[cmuµμ]?m|in|mil|deg(?:rees?)?|ohms?)|\s*[°º])$/i;
/** Text that needs no quotes anywhere in YAML. */
const PLAIN = /^(?:-?[\w.])(?:[\w./*+°ºµμ -]*[\w.°º])?$/;
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/i;
/** Leaves out the rounding of a change of unit. */
const DIGITS = 15;

export class EditableLine {
  private readonly document: Document;
  private readonly top: ReadonlyMap<string, Entry>;

  /** The text must be that of a valid line. */
  constructor(readonly text: string) {
    // What `Entry` drops or changes is replaced one for one here, so that each value keeps its place.
    const plain = text
      .replace(/\r(?!\n)/g, '\n')
      .replace(/[\u00a0\u2007\u2009\u202f]|(?<!^)\ufeff/g, ' ')
      .replaceAll('\x1a', ' ');
    this.document = parseDocument(plain, { schema: 'failsafe', uniqueKeys: false });
    const pairs = Entry.parse(text).pairs();
    this.top = new Map(pairs.map(([key, entry]) => [key.toLowerCase(), entry]));
  }

  private get isJson(): boolean {
    return /^\s*\{\s*"/.test(this.text);
  }

  private resolved(node: unknown): unknown {
    return isAlias(node) ? node.resolve(this.document) : node;
  }

  private pairsOf(node: unknown): [string, Node][] {
    const map = this.resolved(node);
    return (isMap(map) ? map.items : []).flatMap(({ key, value }) => {
      const name = this.resolved(key);
      return isScalar(name) && isNode(value) ? [[String(name.value).trim(), value] as [string, Node]] : [];
    });
  }

  private under(node: unknown, key: string): Node | undefined {
    return this.pairsOf(node).find(([name]) => name.toLowerCase() === key)?.[1];
  }

  private textOf(node: unknown): string {
    const scalar = this.resolved(node);
    return isScalar(scalar) ? String(scalar.value).trim() : '';
  }

  private parameter(name: string): Node | undefined {
    const pairs = this.pairsOf(this.under(this.document.contents, 'parameters'));
    return pairs.find(([key]) => plainName(key) === plainName(name))?.[1];
  }

  private replaced(changes: readonly (readonly [Node | undefined, string])[]): string {
    const edits = [...new Map(changes)].flatMap(([node, value]) => (node?.range ? { range: node.range, value } : []));
    return edits
      .sort((a, b) => b.range[0] - a.range[0])
      .reduce((text, { range: [from, to], value }) => {
        const old = text.slice(from, to).trimEnd();
        const isPlain = (this.isJson ? JSON_NUMBER : PLAIN).test(value) && !/^["']/.test(old);
        return text.slice(0, from) + (isPlain ? value : JSON.stringify(value)) + text.slice(from + old.length);
      }, this.text);
  }

  /** The value of a formula in the parameters and the units, as if it were given to the parameter `name`. */
  valueOf(name: string, formula: Overrides[string], file?: string): number {
    const scope = new Scope(lengthUnit(this.top.get('unit')?.text() ?? ''), this.top.has('geometry'));
    scope.declare(this.top.get('parameters'), { [name]: formula }, file);
    return scope.parameters.get(plainName(name)) ?? NaN;
  }

  /** What the file gives a parameter. */
  formulaOf(name: string): string {
    return this.textOf(this.parameter(name));
  }

  /** The unit that follows a parameter's number, as typed, and its size. Without one, they are empty and 1. */
  unitOf(name: string): { suffix: string; size: number } {
    const [, suffix = ''] = WITH_UNIT.exec(this.formulaOf(name)) ?? [];
    const isUnit = suffix !== '' && !this.parameter(suffix.replace(/[\s*°º]/g, ''));
    return isUnit ? { suffix, size: this.valueOf(name, `1${suffix}`) } : { suffix: '', size: 1 };
  }

  /** A number is written in the unit that the old one had. An alias of a value follows it. */
  withParameters(values: Overrides): string {
    return this.replaced(
      Object.entries(values).map(([name, value]) => {
        if (typeof value === 'string') return [this.parameter(name), value.trim()];
        const { suffix, size } = this.unitOf(name);
        return [this.parameter(name), `${Number((value / size).toPrecision(DIGITS))}${suffix}`];
      }),
    );
  }

  /** With another name for each file that the line names. */
  withPaths(renamed: (path: string) => string): string {
    const root = this.document.contents;
    const list = this.resolved(this.under(root, 'sections'));
    const sections = isSeq(list) ? list.items : [list ?? root];
    const named = [this.under(root, 'geometry'), ...sections.map((section) => this.under(section, 'table'))];
    return this.replaced(
      named.flatMap((node) => {
        const [scalar, path] = [this.resolved(node), this.textOf(node)];
        return isScalar(scalar) && renamed(path) !== path ? [[scalar, renamed(path)] as const] : [];
      }),
    );
  }
}
