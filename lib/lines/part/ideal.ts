/** Ideal lines made from a real one: without its loss, beyond its ports, and on the two sides of an isolated step. */
import type { Kind } from '../../kernel/fit.js';
import { largest } from '../numeric/arrays.js';
import type { Line, Section } from './line.js';
import { constantProfile, valueAt, type Profile } from './profile.js';
import { boundariesAt, wallsAt } from './steps.js';

/** The same line with perfect walls and dielectrics. */
export const lossless = (line: Line): Line => ({
  ...line,
  rivals: line.rivals.map((sections) => lossless({ ...line, sections, rivals: [] }).sections),
  sections: line.sections.map((section) => ({
    ...section,
    conductivity: Infinity,
    layers: section.layers.map((layer) => ({ ...layer, lossTangent: constantProfile(0, section.length) })),
  })),
});

/** The straight line that has the cross-section of `section` at `z`. It is as long as its gap is wide. */
export function continued(kind: Kind, section: Section, z: number): Section {
  const [[lower], [upper]] = wallsAt(kind, section, z);
  const length = upper - lower;
  const held = (profile: Profile): Profile => constantProfile(valueAt(profile, z), length, profile.place);
  const zero = constantProfile(0, length);
  return {
    start: section.start + z,
    length,
    profiles: new Map([...section.profiles].map(([name, each]) => [name, name === 'curvature' ? zero : held(each)])),
    layers: section.layers.map(({ to, permittivity }) => ({
      ...(to && { to: held(to) }),
      permittivity: held(permittivity),
      lossTangent: zero,
    })),
    conductivity: Infinity,
    place: section.place,
  };
}

/** A port has one dielectric, so that it has a TEM wave and an impedance: that of the thickest layer at its end. */
function portAt(kind: Kind, section: Section, z: number): Section {
  const uniform = continued(kind, section, z);
  const boundaries = boundariesAt(kind, uniform, 0).flat();
  const thicknesses = uniform.layers.map((_, i) => boundaries[i + 1] - boundaries[i]);
  const { permittivity, lossTangent } = uniform.layers[thicknesses.indexOf(largest(thicknesses))];
  return { ...uniform, layers: [{ permittivity, lossTangent }] };
}

/** The lines beyond port 1 and port 2. */
export function portSections(kind: Kind, sections: readonly Section[]): [Section, Section] {
  const last = sections[sections.length - 1];
  return [portAt(kind, sections[0], 0), portAt(kind, last, last.length)];
}
