import * as assert from 'uvu/assert';
import { parseEquation, parseFormula } from '../../lib/input/parser.ts';
import { formulaOf } from '../../lib/engine/algebra/to-tree.ts';
import { loadGeometry } from '../../lib/engine/derive/catalogue.ts';
import { derive } from '../../lib/engine/derive/derivation.ts';
import { parseGeometry } from '../../lib/engine/derive/geometry.ts';

/** `geometry` is a built-in name, or the keys in which a geometry file differs from `plate`. */
export function derived(geometry, order, { gauge, set = [], rules } = {}) {
  const file =
    typeof geometry === 'string' ? loadGeometry(geometry) : parseGeometry(geometryText(geometry), 'own.yaml');
  return derive(file, { order, gauge, rules, set: set.map((text) => parseEquation(text)) });
}

export const geometryText = (keys) =>
  JSON.stringify({ along: 'z', across: 'x', functions: ['a'], map: { x: 'eta*x', z: 'z' }, walls: [0, 'a'], ...keys });

export function same({ frame }, poly, text, what = '') {
  assert.ok(
    poly.equals(frame.lower(parseFormula(text))),
    `${what}: ${formulaOf(poly).slice(0, 300)} is not ${text.slice(0, 300)}`,
  );
}

export const upTo = (n) => Array.from({ length: n + 1 }, (_, i) => i);
