import { fieldOf, type Field, type FieldOptions } from '../lines/analysis/field.js';
import { largest } from '../lines/numeric/arrays.js';
import type { Line } from '../lines/part/line.js';
import { networkFor } from '../lines/evaluate/series/network.js';
import type { Provenance, sweepByOrder } from '../lines/analysis/sweep.js';
import type { Tdr } from '../lines/analysis/tdr.js';
import { fieldPanel } from '../lines/plot/field-picture.js';
import { svgOf, type Panel } from '../lines/plot/panel.js';
import { sweepPanels, tdrPanels } from '../lines/plot/plots.js';
import { delaysOf, originOf, portsOf } from '../lines/formats/results.js';
import { kernelsFor } from './lines.js';

export const WIDTH = 800;

type SweepRun = Awaited<ReturnType<typeof sweepByOrder>>;

const notesOf = (result: Provenance, facts: string): string[] => [
  ...(result.title ? [result.title] : []),
  `${originOf(result)}; ${facts}`,
  ...result.warnings.map((warning) => `Warning: ${warning}`),
];

/** The order in use, beside the lower even ones. */
export function panelsByOrder({ sweep, response, network }: SweepRun): Panel[] {
  const lower = network.levels.flatMap((order, level) =>
    level < response.level && order <= 4 ? [[order, response.all.map((row) => row[level])] as const] : [],
  );
  return sweepPanels(sweep, new Map(lower));
}

export const sweepSvg = (run: SweepRun): string =>
  svgOf(panelsByOrder(run), WIDTH, notesOf(run.sweep, portsOf(run.sweep)));

export const tdrSvg = (tdr: Tdr): string =>
  svgOf(tdrPanels(tdr), WIDTH, notesOf(tdr, `${delaysOf(tdr)}; stated error ${tdr.error_estimate.toExponential(1)}`));

/** On a grid that is fine enough for its contours. */
export async function fieldToDraw(line: Line, options: FieldOptions): Promise<Field> {
  const { highest, electricalLength } = await networkFor(
    line,
    { ...options, order: 0 },
    options.frequency,
    kernelsFor(line),
  );
  const along = Math.min(4001, largest([241, Math.ceil(8 * highest * electricalLength)]));
  return fieldOf(line, { ...options, grid: options.grid ?? [along, 21] }, kernelsFor(line));
}

export const fieldSvg = (field: Field, line: Line): string =>
  svgOf([fieldPanel(field, line, WIDTH)], WIDTH, notesOf(field, '1 W incident at port 1'));
