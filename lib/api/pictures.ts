/** Each result as one SVG file that says where it came from. */
import type { Drawing } from '../lines/analysis/drawing.js';
import type { Provenance, SweepRun } from '../lines/analysis/sweep.js';
import { finite } from '../lines/formats/finite.js';
import { delaysOf, originOf, portsOf, worstMatchOf, type Trace } from '../lines/formats/results.js';
import type { Line } from '../lines/part/line.js';
import { fieldPanel } from '../lines/plot/field-picture.js';
import { svgOf } from '../lines/plot/panel.js';
import { sweepPanels, tdrPanels } from '../lines/plot/plots.js';

/** In pixels. */
export const WIDTH = 800;

const notesOf = (result: Provenance, facts: string): string[] => [
  ...(result.title ? [result.title] : []),
  `${originOf(result)}; ${facts}`,
  ...result.warnings.map((warning) => `Warning: ${warning}`),
];

export function sweepSvg({ sweep, byOrder }: SweepRun, isLog: boolean): string {
  const panels = sweepPanels(sweep, byOrder(), WIDTH, isLog);
  return svgOf(panels, WIDTH, notesOf(sweep, `${portsOf(sweep)}; ${worstMatchOf(sweep)}`));
}

export function tdrSvg(trace: Trace, line: Line): string {
  const facts = `${delaysOf(trace)}; stated error ${trace.error_estimate.toExponential(1)}`;
  return svgOf(tdrPanels(trace, line, WIDTH), WIDTH, notesOf(trace, facts));
}

export const fieldSvg = (field: Drawing, line: Line): string =>
  svgOf([fieldPanel(finite(field), line, WIDTH)], WIDTH, notesOf(field, '1 W incident at port 1'));
