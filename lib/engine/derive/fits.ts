import type { Entry } from '../../input/entry.js';
import { unknown } from '../../input/input-error.js';
import { parseFormula } from '../../input/parser.js';
import { plainName } from '../../input/tokens.js';
import { CONSTRUCTIONS, KINDS, type Construction, type Fit, type Kind } from '../../kernel/fit.js';
import type { Makeup, Offer } from '../../kernel/fit.js';
import type { Geometry } from './geometry.js';

const numbered = (stem: string, count: number): string[] => Array.from({ length: count }, (_, i) => `${stem}${i + 1}`);

/** The key `fits` of a geometry file with these names, and this many layers. */
export function parseFit(entry: Entry, own: Pick<Geometry, 'functions' | 'constants'>, layers: number): Fit {
  const fields = entry.record(['kinds', 'sections', 'functions']);
  const kinds = fields.required('kinds').list();
  const sections = fields.required('sections').choice('construction', Object.keys(CONSTRUCTIONS) as Construction[]);
  const names = [...own.functions, ...own.constants];
  const ofShape = [...CONSTRUCTIONS[sections], ...numbered('interface', layers - 1)];
  const quantities = [...ofShape, 'width', 'leak', 'permittivity', ...numbered('permittivity', layers)];
  const functions = fields
    .required('functions')
    .pairs()
    .map(([typed, value]) => {
      const [name, quantity] = [plainName(typed), value.text().toLowerCase()];
      if (!names.includes(name)) value.fail(unknown('function or constant', name, names));
      if (!quantities.includes(quantity)) value.fail(unknown('quantity', quantity, quantities));
      // A constant's derivatives are missing from the equations, and a leak's are not known from a line.
      if (ofShape.includes(quantity) && own.constants.includes(name)) {
        value.fail(`${quantity} may vary along a line, so ${name} must be listed under "functions"`);
      }
      if (quantity === 'leak' && own.functions.includes(name)) {
        value.fail(`the leak is the same all along a section, so ${name} must be listed under "constants"`);
      }
      return [name, quantity];
    });
  return {
    kinds: kinds.map((kind) => kind.choice('kind', Object.keys(KINDS) as Kind[])),
    sections,
    functions: Object.fromEntries(functions),
  };
}

export function offerOf({ fit, functions, interfaces, mirror, mode }: Geometry): Offer | undefined {
  if (!fit) return undefined;
  const namesFor = (quantity: string): string[] =>
    Object.keys(fit.functions).filter((name) => fit.functions[name].startsWith(quantity));
  const permittivities = namesFor('permittivity');
  return {
    ...fit,
    mirror,
    layers: 1 + interfaces.length,
    isGraded: permittivities.length > 0 && permittivities.every((name) => functions.includes(name)),
    hasWidth: namesFor('width').some((name) => functions.includes(name)),
    hasLeak: namesFor('leak').length > 0,
    isGuide: mode > 0,
  };
}

/** A built-in geometry of two perfect walls and one dielectric, with the keys that a line's makeup needs added to it. */
export function extended(geometry: Geometry, { layers, isGraded, hasWidth, hasLeak, isGuide }: Makeup): Geometry {
  const interfaces = numbered('interface', layers - 1);
  const permittivities = layers > 1 || isGraded ? numbered('permittivity', layers) : [];
  const functions = [...interfaces, ...(hasWidth ? ['width'] : []), ...(isGraded ? permittivities : [])];
  const constants = [...(hasLeak ? ['leak'] : []), ...(isGraded ? [] : permittivities)];
  const leak = hasLeak ? parseFormula('eta*leak') : undefined;
  const {
    fit,
    layers: [empty],
  } = geometry;
  // A guide's field is the electric one, for which the permittivity stands where the permeability otherwise does.
  const filled = permittivities.map((name) => ({
    ...empty,
    [isGuide ? 'permeability' : 'permittivity']: parseFormula(name),
  }));
  const added = Object.fromEntries([...functions, ...constants].map((name) => [name, name]));
  return {
    ...geometry,
    functions: [...geometry.functions, ...functions],
    constants: [...geometry.constants, ...constants],
    interfaces: interfaces.map((name) => parseFormula(name)),
    layers: filled.length > 0 ? filled : [empty],
    weight: hasWidth ? parseFormula('1/width') : undefined,
    leak: [leak, leak],
    fit: fit && { ...fit, functions: { ...fit.functions, ...added } },
  };
}
