import type { Expr } from '../../input/expression.js';
import { InputError, type Place } from '../../input/input-error.js';
import type { Equation } from '../../input/parser.js';
import type { Gauge } from '../derive/solve.js';
import { Entry, type Fields } from '../../input/entry.js';

/** `name = value`, or `name(f) = value` for an operator. */
export interface Abbreviation {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly value: Expr;
  readonly place: Place;
}

/** What a claim is about. The top of a file gives one to all its claims, and each may add to it. */
export interface Context {
  readonly geometry?: Entry;
  readonly gauge: Gauge;
  readonly set: readonly Equation[];
  readonly abbreviations: ReadonlyMap<string, Abbreviation>;
  readonly functions: readonly string[];
  readonly constants: readonly string[];
}

export type Claim = {
  readonly id: string;
  readonly note?: string;
} & (
  | { readonly kind: 'definition' | 'unreadable' }
  | {
      readonly kind: 'claim';
      readonly equation: Equation;
      readonly corrected?: Equation;
      readonly repairs?: string;
      readonly context: Context;
    }
);

const CONTEXT_KEYS = ['geometry', 'gauge', 'set', 'let', 'functions', 'constants'];
const KINDS = ['claim', 'definition', 'unreadable'] as const;

function abbreviationOf({ left, right, place }: Equation): [string, Abbreviation] {
  const args = left.kind === 'call' ? left.args : [];
  const parameters = args.flatMap((arg) => (arg.kind === 'name' ? [arg.name] : []));
  if ((left.kind !== 'name' && left.kind !== 'call') || parameters.length < args.length) {
    throw new InputError('an abbreviation is a name, such as u, or an operator, such as L(f)', place);
  }
  return [left.name, { name: left.name, parameters, value: right, place }];
}

function contextOf(fields: Fields<string>, outer?: Context): Context {
  const equations = (key: string): Equation[] => fields.optional(key)?.equations() ?? [];
  const names = (key: 'functions' | 'constants'): string[] => [
    ...(outer?.[key] ?? []),
    ...(fields.optional(key)?.list() ?? []).map((entry) => entry.name()),
  ];
  const geometry = fields.optional('geometry');
  // The file's special case speaks of the file's geometry.
  const inherited = geometry && outer?.geometry && geometry.text() !== outer.geometry.text() ? [] : (outer?.set ?? []);
  return {
    geometry: geometry ?? outer?.geometry,
    gauge: fields.optional('gauge')?.choice<Gauge>('gauge', ['axis', 'mean']) ?? outer?.gauge ?? 'axis',
    set: [...inherited, ...equations('set')],
    abbreviations: new Map([...(outer?.abbreviations ?? []), ...equations('let').map(abbreviationOf)]),
    functions: names('functions'),
    constants: names('constants'),
  };
}

export function parseClaims(text: string, file?: string): { title?: string; claims: Claim[] } {
  const top = Entry.parse(text, file).record(['title', 'claims', ...CONTEXT_KEYS]);
  const shared = contextOf(top);
  const entries = top.required('claims').list();
  if (entries.length === 0) top.required('claims').fail('the list is empty');
  const ids = new Set<string>();
  const claims = entries.map((entry, index): Claim => {
    const fields = entry.record(['id', ...KINDS, 'corrected', 'repairs', 'note', ...CONTEXT_KEYS]);
    const words = (key: string): string | undefined => fields.optional(key)?.words();
    const id = fields.optional('id')?.text() ?? String(index + 1);
    if (ids.has(id)) (fields.optional('id') ?? entry).fail(`the id "${id}" is used twice`);
    ids.add(id);
    const [kind = 'claim', other] = KINDS.filter((key) => fields.optional(key));
    if (other) fields.required(other).fail(`give "${kind}" or "${other}", not both`);
    if (kind !== 'claim') return { id, kind, note: [words(kind), words('note')].filter(Boolean).join(' ') };
    const context = contextOf(fields, shared);
    if (!context.geometry) entry.fail('the key "geometry" is missing; give it here or at the top of the file');
    const equation = fields.required('claim').equation();
    return {
      id,
      kind,
      equation,
      corrected: fields.optional('corrected')?.equation(),
      repairs: words('repairs'),
      note: words('note'),
      context,
    };
  });
  return { title: top.optional('title')?.words(), claims };
}
