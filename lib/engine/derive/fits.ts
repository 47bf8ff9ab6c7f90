import type { Entry } from '../../input/entry.js';
import { unknown } from '../../input/input-error.js';
import { plainName } from '../../input/tokens.js';
import { CONSTRUCTIONS, KINDS, MATERIAL, type Construction, type Fit, type Kind } from '../../kernel/fit.js';

/** The key `fits` of a geometry file. `names` are the geometry's functions and constants. */
export function parseFit(entry: Entry, names: readonly string[]): Fit {
  const fields = entry.record(['kinds', 'sections', 'functions']);
  const kinds = fields.required('kinds').list();
  const sections = fields.required('sections').choice('construction', Object.keys(CONSTRUCTIONS) as Construction[]);
  const measured: readonly string[] = CONSTRUCTIONS[sections];
  const functions = fields
    .required('functions')
    .pairs()
    .map(([typed, value]) => {
      const [name, quantity] = [plainName(typed), value.text().toLowerCase()];
      if (!names.includes(name)) value.fail(unknown('function or constant', name, names));
      if (!measured.includes(quantity) && !MATERIAL.test(quantity))
        value.fail(unknown('quantity', quantity, [...measured, 'permittivity', 'width', 'leak', 'interface1']));
      return [name, quantity];
    });
  return {
    kinds: kinds.map((kind) => kind.choice('kind', Object.keys(KINDS) as Kind[])),
    sections,
    functions: Object.fromEntries(functions),
  };
}
