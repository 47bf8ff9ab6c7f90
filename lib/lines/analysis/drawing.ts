/** A field on a grid that suits a picture, with the outlines of the dielectrics that it lies in. */
import type { KernelSource } from '../../kernel/kernel.js';
import { spaced } from '../numeric/arrays.js';
import { endOf, lengthOf, wavenumber, widthAt, type Line, type Section } from '../part/line.js';
import { JUST_BEFORE, Locator } from '../part/locator.js';
import { valueAt } from '../part/profile.js';
import { boundariesAt, steppedSections } from '../part/steps.js';
import { checkGrid, fieldOf, gridSpots, type Field, type FieldOptions } from './field.js';
import { electricalLength, modelOf } from './model.js';

/** In the line file's unit. */
export type Point = readonly [z: number, x: number];

export interface Dielectric {
  /** At the two ends and in the middle. */
  readonly permittivities: readonly number[];
  readonly outline: readonly Point[];
}

export interface Drawing extends Field {
  /** The rows of the grid at which a step starts a new stretch, so that no contour is drawn along its face. */
  readonly stretches: readonly number[];
  /** At each row. A strip's current is its width times H. */
  readonly widths: readonly number[];
  readonly dielectrics: readonly Dielectric[];
}

/** Rows along the line: the fewest, the most, and how many for a radian of the wave. */
const [FEWEST_ROWS, MOST_ROWS, ROWS_PER_RADIAN] = [241, 4001, 8];
const COLUMNS = 41;

/** From the start of the first of some sections to just before the end of the last, at about `rows` for the whole line. */
function stopsIn(line: Line, first: Section, last: Section, rows: number): number[] {
  const length = lengthOf(line);
  const count = 2 + Math.floor(((rows - 1) * (endOf(last) - first.start)) / length);
  return spaced(first.start, endOf(last) - JUST_BEFORE * length, count);
}

function dielectricsOf(line: Line, locator: Locator): Dielectric[] {
  const { kind, sections } = line;
  if (!kind) return [];
  return sections.flatMap((section) => {
    const edges = stopsIn(line, section, section, FEWEST_ROWS).map((u) => {
      const boundaries = boundariesAt(kind, section, u - section.start).flat();
      const [lower, upper] = [boundaries[0], boundaries[boundaries.length - 1]];
      return boundaries.map((s) => locator.locate([u, (s - lower) / (upper - lower)])).map(({ z, x }): Point => [z, x]);
    });
    return section.layers.map(({ permittivity }, i) => ({
      permittivities: spaced(0, section.length, 3).map((z) => valueAt(permittivity, z)),
      outline: [...edges.map((row) => row[i]), ...edges.map((row) => row[i + 1]).reverse()],
    }));
  });
}

export async function drawingOf(line: Line, options: FieldOptions, kernels: KernelSource): Promise<Drawing> {
  const model = await modelOf(line, {}, kernels);
  const phase = wavenumber(line, options.frequency) * electricalLength(model);
  const [along, across] = options.grid ?? [
    Math.min(MOST_ROWS, Math.max(FEWEST_ROWS, Math.ceil(ROWS_PER_RADIAN * phase))),
    COLUMNS,
  ];
  checkGrid([along, across]);
  const { sections } = line;
  const starts = [sections[0], ...steppedSections(line)].map((section) => sections.indexOf(section));
  const stops = starts.map((first, i) =>
    stopsIn(line, sections[first], sections[(starts[i + 1] ?? sections.length) - 1], along),
  );
  const grid = [stops.flat().length, across] as const;
  const field = await fieldOf(line, { ...options, grid }, kernels, () => gridSpots(stops.flat(), across));
  let row = 0;
  const stretches = stops.map(({ length }) => (row += length) - length);
  return {
    ...field,
    stretches,
    widths: stops.flat().map((u) => widthAt(line, u)),
    dielectrics: dielectricsOf(line, new Locator(model.outline)),
  };
}
