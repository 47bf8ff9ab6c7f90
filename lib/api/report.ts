import { dirname } from 'node:path';
import { loadGeometry } from '../engine/derive/catalogue.js';
import { derive } from '../engine/derive/derivation.js';
import { largest } from '../lines/numeric/arrays.js';
import { rounded, hertz, seconds } from '../lines/numeric/readable.js';
import type { Line } from '../lines/part/line.js';
import { magnitude } from '../lines/numeric/complex.js';
import type { LineOptions } from '../lines/analysis/options.js';
import { tdrOf } from '../lines/analysis/tdr.js';
import { fieldPanel, outlinePanel } from '../lines/plot/field-picture.js';
import { svgOf, type Panel } from '../lines/plot/panel.js';
import { tdrPanels } from '../lines/plot/plots.js';
import { decibels, delaysOf, originOf, portsOf } from '../lines/formats/results.js';
import { derivationDocument } from '../engine/print/derivation.js';
import { escapeHtml, htmlOfBlocks, page } from '../engine/print/html.js';
import { defaultFrequencies } from './band.js';
import { kernelsFor, sweepRun } from './lines.js';
import { panelsByOrder, WIDTH } from './pictures.js';
import { fieldToDraw } from './field-to-draw.js';

export interface ReportOptions extends LineOptions {
  readonly frequencies?: readonly number[];
  readonly rise?: number;
}

/** Each picture is drawn twice, so that its letters keep their size on a phone. */
const NARROW = 360;
const STYLE = `
figure { margin: 0; } figure svg { display: block; width: 100%; height: auto; } .narrow { display: none; }
@media (max-width: 600px) { .wide { display: none; } .narrow { display: block; } }
.warnings { background: #fff4e0; border-left: 4px solid #e69f00; padding: 0.5rem 0.5rem 0.5rem 1.8rem; }`;

const picture = (panels: (width: number) => Panel[]): string =>
  `<figure class="wide">${svgOf(panels(WIDTH), WIDTH)}</figure><figure class="narrow">${svgOf(panels(NARROW), NARROW)}</figure>`;

const paragraph = (text: string): string => `<p>${escapeHtml(text)}</p>`;

export async function reportOf(
  line: Line,
  options: ReportOptions,
): Promise<{ html: string; notes: readonly string[]; warnings: string[] }> {
  const { order, geometry, method, tolerance } = options;
  const how = { order, geometry, method, tolerance };
  const frequencies = options.frequencies ?? (await defaultFrequencies(line, geometry));
  const run = await sweepRun(line, { ...how, frequencies });
  const { sweep } = run;
  const top = largest(frequencies);
  const band = top || largest(await defaultFrequencies(line, geometry));
  const tdr = await tdrOf(
    line,
    { ...how, rise: options.rise ?? Number((0.8 / band).toPrecision(2)) },
    kernelsFor(line),
  );
  const field = await fieldToDraw(line, { ...how, frequency: top });
  const warnings = [...new Set([sweep, tdr, field].flatMap((result) => result.warnings))];

  const shown = Math.min(sweep.order, 2);
  const derivation = derive(loadGeometry(line.geometry ?? sweep.geometry, dirname(line.file ?? '')), {
    order: shown,
    gauge: 'mean',
  });
  const peak = largest(sweep.s11.map(magnitude));
  const body = [
    paragraph(
      `Computed in ${originOf(sweep)}, between ${portsOf(sweep)}. Up to ${hertz(top)} the largest |S11| is ${rounded(peak)}` +
        `${peak > 0 ? ` (${decibels([peak, 0]).toFixed(1)} dB)` : ''}, and the largest stated error is ${rounded(largest(sweep.error_estimate), 2)}.`,
    ),
    ...sweep.notes.map((note) => paragraph(`Note: ${note}.`)),
    picture((width) => [outlinePanel(field, line, width)]),
    '<h2>Warnings</h2>',
    warnings.length > 0
      ? `<ul class="warnings">${warnings.map((text) => `<li>${escapeHtml(text)}.</li>`).join('')}</ul>`
      : paragraph('None.'),
    '<h2>S-parameters</h2>',
    picture(() => panelsByOrder(run)),
    '<h2>TDR</h2>',
    paragraph(
      `A Gaussian edge with a rise time of ${seconds(tdr.rise_s)}: ${delaysOf(tdr)}. The stated error is ${rounded(tdr.error_estimate, 2)}.`,
    ),
    picture(() => tdrPanels(tdr)),
    '<h2>Field</h2>',
    picture((width) => [fieldPanel(field, line, width)]),
    '<h2>Equation</h2>',
    paragraph(
      `A is the mean of the field over a section, a prime is a derivative along the line, and T is −(ω/c)². M and K are sums of ` +
        `the terms below${shown < sweep.order ? ` and of those through order ${sweep.order}` : ''}.`,
    ),
    htmlOfBlocks(derivationDocument(derivation, 'telegrapher', true)),
  ];
  return {
    html: page(line.title ?? line.file?.replace(/^.*[\\/]/, '') ?? 'A line', body.join('\n'), STYLE),
    notes: sweep.notes,
    warnings,
  };
}
