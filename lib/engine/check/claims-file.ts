import { dirname } from 'node:path';
import { Entry, type Fields } from '../../input/entry.js';
import type { Place } from '../../input/input-error.js';
import type { Equation } from '../../input/parser.js';
import type { Gauge } from '../derive/solve.js';
import {
  contextOf,
  GeometrySource,
  readClaim,
  readWithDerivatives,
  type Context,
  type Given,
  type Written,
} from './context.js';

export type Claim = {
  readonly id: string;
  readonly note?: string;
} & (
  | {
      readonly kind: 'definition' | 'unreadable';
      /** In a paper: where it stands, and how a definition was read. */
      readonly place?: Place;
      readonly equation?: Equation;
      /** It uses a name that nothing declares. */
      readonly isUndeclared?: boolean;
    }
  | {
      readonly kind: 'claim';
      readonly equation: Equation;
      /** The same text with `a^(4)` as a fourth derivative, which is how our own text documents write one. */
      readonly withDerivatives?: Equation;
      readonly corrected?: Equation;
      readonly repairs?: string;
      readonly context: Context;
    }
);

export interface Claims {
  readonly title?: string;
  /** A paper that has directives can declare every name, so one that it does not is a slip. */
  readonly hasDirectives?: boolean;
  readonly warnings?: readonly string[];
  readonly claims: readonly Claim[];
}

const CONTEXT_KEYS = ['geometry', 'gauge', 'set', 'assume', 'let', 'functions', 'constants', 'layer'];
const KINDS = ['claim', 'definition', 'unreadable'] as const;

const writtenIn = (entry: Entry): Written => ({ text: entry.bareText(), place: entry.place });

/** A pasted equation may bring the stop or comma of its sentence. */
const unpunctuated = ({ text, place }: Written): Written => ({
  text: text.replace(/(?<=[\w')])(?<!\\right)\s*[.,;]$/, ''),
  place,
});

/** A list of equations, or a group of `left: right` pairs. */
const equationsIn = (entry: Entry): Written[] =>
  entry.isRecord
    ? entry.pairs().map(([left, right]) => ({ text: `${left} = ${right.bareText()}`, place: right.place }))
    : entry.list().flatMap((item) => (item.isRecord ? equationsIn(item) : [writtenIn(item)]));

/** The keys of the context that stand in one place. `sources` lets all the claims about one geometry share it. */
function givenIn(fields: Fields<string>, sources: Map<string, GeometrySource>): Given {
  const read = <T>(key: string, from: (entry: Entry) => T): T | undefined => {
    const entry = fields.optional(key);
    return entry && from(entry);
  };
  const names = (entry: Entry): string[] => entry.list().map((item) => item.name());
  return {
    geometry: read('geometry', (entry) => {
      const text = entry.text();
      if (!sources.has(text))
        sources.set(text, new GeometrySource({ text, place: entry.place }, dirname(entry.place.file ?? '')));
      return sources.get(text);
    }),
    gauge: read('gauge', (entry) => entry.choice<Gauge>('gauge', ['axis', 'mean'])),
    layer: read('layer', (entry) => ({ number: Number(entry.text()), place: entry.place })),
    functions: read('functions', names),
    constants: read('constants', names),
    set: read('set', equationsIn),
    let: read('let', equationsIn),
    assume: read('assume', (entry) => entry.list().map(writtenIn)),
  };
}

/** Each key of `options` takes the place of that key at the top of the file. */
export function parseClaims(text: string, file?: string, options: Given = {}): Claims {
  const top = Entry.parse(text, file).record(['title', 'claims', ...CONTEXT_KEYS]);
  const sources = new Map<string, GeometrySource>();
  const shared = contextOf({ ...givenIn(top, sources), ...options });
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
    const context = contextOf(givenIn(fields, sources), shared);
    if (!context.geometry) entry.fail('the key "geometry" is missing; give it here or at the top of the file');
    const written = unpunctuated(writtenIn(fields.required('claim')));
    const corrected = fields.optional('corrected');
    return {
      id,
      kind,
      equation: readClaim(written, context),
      withDerivatives: readWithDerivatives(written, context),
      corrected: corrected && readClaim(writtenIn(corrected), context),
      repairs: words('repairs'),
      note: words('note'),
      context,
    };
  });
  return { title: top.optional('title')?.words(), claims };
}
