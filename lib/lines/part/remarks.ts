/** What a user may not expect of the dielectrics in a line that is valid. */
import type { Kind } from '../../kernel/fit.js';
import { rounded } from '../numeric/readable.js';
import { portSections } from './ideal.js';
import type { Line, Section } from './line.js';
import { valueAt } from './profile.js';
import { boundariesAt } from './steps.js';

/** A layer thinner than this share of the gap has run out. */
const RUN_OUT = 1e-3;
/** A permittivity below this was given in F/m, where that of a vacuum is 8.9e-12. */
const ABSOLUTE = 1e-7;

function permittivitiesAt(kind: Kind, section: Section, z: number): number[] {
  const edges = boundariesAt(kind, section, z).flat();
  const least = RUN_OUT * (edges[edges.length - 1] - edges[0]);
  return section.layers.flatMap(({ permittivity }, i) =>
    edges[i + 1] - edges[i] > least ? valueAt(permittivity, z) : [],
  );
}

/** A port has one dielectric, so even a uniform line reflects where its layers end. */
export function portNotes({ kind, sections }: Line): string[] {
  if (!kind) return [];
  const [first, last] = [sections[0], sections[sections.length - 1]];
  const ends = [permittivitiesAt(kind, first, 0), permittivitiesAt(kind, last, last.length)];
  return portSections(kind, sections).flatMap(({ layers }, i) =>
    new Set(ends[i]).size > 1
      ? `the layers end at port ${i + 1}, and reflect there; the line beyond is filled with the thickest, of ` +
        `permittivity ${rounded(valueAt(layers[0].permittivity, 0), 5)}`
      : [],
  );
}

export function permittivityWarnings({ sections }: Line): string[] {
  const values = sections.flatMap(({ layers }) => layers.map(({ permittivity }) => valueAt(permittivity, 0)));
  const tiny = values.find((value) => value < ABSOLUTE);
  return tiny === undefined
    ? []
    : [`a permittivity is ${rounded(tiny)}, but it is read as relative to a vacuum, such as 2.05 for PTFE`];
}
