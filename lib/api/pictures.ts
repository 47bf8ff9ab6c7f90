import type { Field } from '../lines/analysis/field.js';
import type { Line } from '../lines/part/line.js';
import type { Provenance, SweepRun } from '../lines/analysis/sweep.js';
import type { Tdr } from '../lines/analysis/tdr.js';
import { fieldPanel } from '../lines/plot/field-picture.js';
import { svgOf, type Panel } from '../lines/plot/panel.js';
import { sweepPanels, tdrPanels } from '../lines/plot/plots.js';
import { delaysOf, originOf, portsOf } from '../lines/formats/results.js';

export const WIDTH = 800;

const notesOf = (result: Provenance, facts: string): string[] => [
  ...(result.title ? [result.title] : []),
  `${originOf(result)}; ${facts}`,
  ...result.warnings.map((warning) => `Warning: ${warning}`),
];

/** The order in use, beside the lower even ones. */
export const panelsByOrder = ({ sweep, byOrder }: SweepRun): Panel[] => sweepPanels(sweep, byOrder());

export const sweepSvg = (run: SweepRun): string =>
  svgOf(panelsByOrder(run), WIDTH, notesOf(run.sweep, portsOf(run.sweep)));

export const tdrSvg = (tdr: Tdr): string =>
  svgOf(tdrPanels(tdr), WIDTH, notesOf(tdr, `${delaysOf(tdr)}; stated error ${tdr.error_estimate.toExponential(1)}`));

export const fieldSvg = (field: Field, line: Line): string =>
  svgOf([fieldPanel(field, line, WIDTH)], WIDTH, notesOf(field, '1 W incident at port 1'));
