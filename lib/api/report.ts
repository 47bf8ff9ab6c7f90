/** One page on a line. It runs no script and fetches nothing. */
import { dirname } from 'node:path';
import { loadGeometry } from '../engine/derive/catalogue.js';
import { derive } from '../engine/derive/derivation.js';
import { derivationDocument } from '../engine/print/derivation.js';
import { escapeHtml, htmlOfBlocks, page } from '../engine/print/html.js';
import { baseName, STANDARD_STREAM } from '../input/input-error.js';
import type { LineOptions } from '../lines/analysis/options.js';
import type { Sweep, SweepOptions } from '../lines/analysis/sweep.js';
import { dimensionsOf } from '../lines/formats/dimensions.js';
import { finite } from '../lines/formats/finite.js';
import type { ParsedLine } from '../lines/formats/line-file.js';
import { delaysOf, originOf, portsOf, stepsOf, worstMatchOf, type Trace } from '../lines/formats/results.js';
import { logSpaced } from '../lines/formats/units.js';
import { largest, smallest } from '../lines/numeric/arrays.js';
import { hertz, rounded, seconds } from '../lines/numeric/readable.js';
import { circuitAlong } from '../lines/part/circuit-theory.js';
import { fieldPanel, outlinePanel } from '../lines/plot/field-picture.js';
import { svgOf, type Panel } from '../lines/plot/panel.js';
import { impedancePanel, sweepPanels, tdrPanels } from '../lines/plot/plots.js';
import { readingPanels } from '../lines/plot/reading.js';
import { defaultFrequencies } from './band.js';
import { fieldToDraw } from './field-to-draw.js';
import { traceOf } from './line-library.js';
import { kernelsFor, sweepRun } from './lines.js';
import { WIDTH } from './pictures.js';

export interface ReportOptions extends Partial<SweepOptions> {
  readonly isLog?: boolean;
  readonly rise?: number;
}

export interface Report {
  readonly html: string;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** Each picture is drawn again at this width, so that its letters keep their size on a phone. */
const NARROW = 360;
/** The rise time of the edge, times the highest frequency: the edge's spectrum has fallen to 15 % there. */
const RISE_TIMES_BAND = 0.8;
/** More sections or steps than this would bury the plots. */
const MOST_ROWS = 40;
/** Higher orders of the equation fill pages. */
const ORDER_SHOWN = 2;

const STYLE = `
figure { margin: 0; } figure svg { display: block; width: 100%; height: auto; } .narrow { display: none; }
@media (max-width: 600px) { .wide { display: none; } .narrow { display: block; } }
td { white-space: nowrap; }
.warnings { background: #fff4e0; border-left: 4px solid #e69f00; padding: 0.5rem 0.5rem 0.5rem 1.8rem; }`;

const picture = (panels: (width: number) => Panel[]): string =>
  `<figure class="wide">${svgOf(panels(WIDTH), WIDTH)}</figure><figure class="narrow">${svgOf(panels(NARROW), NARROW)}</figure>`;

const heading = (text: string): string => `<h2>${text}</h2>`;
const paragraph = (text: string): string => `<p>${escapeHtml(text)}</p>`;
const list = (items: readonly string[], kind: string): string =>
  `<ul class="${kind}">${items.map((text) => `<li>${escapeHtml(text)}.</li>`).join('')}</ul>`;

function summaryOf(sweep: Sweep): string {
  const [low, high] = [smallest(sweep.frequencies_hz), largest(sweep.frequencies_hz)];
  const band = low === high ? 'Here' : `From ${hertz(low)} to ${hertz(high)}`;
  return paragraph(
    `Computed in ${originOf(sweep)}, between ${portsOf(sweep)}. ${band} ${worstMatchOf(sweep)}. ` +
      `The largest stated error is ${rounded(largest(sweep.error_estimate), 2)}.`,
  );
}

function dimensionsPart(line: ParsedLine, sweep: Sweep): string[] {
  const parameters = Object.entries(line.parameters).map(([name, value]) => `${name} = ${rounded(value, 8)}`);
  const { length } = line.sections;
  const steps = stepsOf(sweep, line).slice(0, MOST_ROWS);
  const circuit = circuitAlong(line);
  return [
    ...(parameters.length > 0 ? [paragraph(`Parameters: ${parameters.join(', ')}.`)] : []),
    htmlOfBlocks({ symbols: new Map(), blocks: [{ kind: 'table', ...dimensionsOf(line, MOST_ROWS) }] }),
    ...(length > MOST_ROWS ? [paragraph(`These are the first ${MOST_ROWS} of ${length} sections.`)] : []),
    ...(steps.length > 0 ? [list(steps, 'steps')] : []),
    ...sweep.notes.map((note) => paragraph(`Note: ${note}.`)),
    ...line.readings.slice(0, MOST_ROWS).map((reading) => picture(() => readingPanels(reading, line.unit))),
    ...(circuit ? [picture(() => [impedancePanel(circuit, line)])] : []),
  ];
}

const tdrPart = (trace: Trace, line: ParsedLine): string[] => [
  heading('TDR'),
  paragraph(
    `A Gaussian edge with a rise time of ${seconds(trace.rise_s)}, from an instrument of ${rounded(trace.z0[0], 6)} ohm: ` +
      `${delaysOf(trace)}. The stated error is ${rounded(trace.error_estimate, 2)}.`,
  ),
  picture((width) => tdrPanels(trace, line, width)),
];

function equationPart(line: ParsedLine, { geometry, method, order }: Sweep): string[] {
  const shown = Math.min(order, ORDER_SHOWN);
  const derivation = derive(loadGeometry(line.geometry ?? geometry, dirname(line.file ?? '')), {
    order: shown,
    gauge: 'mean',
  });
  const origin =
    method === 'coupled'
      ? 'The results above come from the coupled form, in which several amplitudes carry the field across each section. ' +
        'Where the walls are gentle, one amplitude is enough.'
      : `The results above come from the series through order ${order}.`;
  return [
    paragraph(`${origin} At one frequency, T below is −ω²/c².`),
    htmlOfBlocks(derivationDocument(derivation, 'telegrapher', true)),
  ];
}

/** The single-mode band. A logarithmic sweep cannot start at 0 Hz, so it starts at the next frequency. */
async function bandOf(line: ParsedLine, { isLog }: ReportOptions): Promise<number[]> {
  const even = await defaultFrequencies(line);
  return isLog ? logSpaced(even[0] || even[1], largest(even), even.length) : even;
}

export async function reportOf(line: ParsedLine, options: ReportOptions): Promise<Report> {
  const { frequencies = await bandOf(line, options), rise, z0, isLog = false, onProgress, ...method } = options;
  // The sweep, the trace and the field each count as a third of the work.
  const stage = (n: number): LineOptions => ({ ...method, onProgress: (share) => onProgress?.((n + share) / 3) });
  const run = await sweepRun(line, { ...stage(0), frequencies, z0 });
  const [sweep, lowerOrders] = [finite(run.sweep), run.byOrder()];
  const top = largest(frequencies);
  const hasTdr = line.mode === 'TEM';
  const edge = rise ?? Number((RISE_TIMES_BAND / (top || largest(await bandOf(line, options)))).toPrecision(2));
  const trace = hasTdr
    ? await traceOf(line, { ...stage(1), rise: edge, z0: [z0].flat()[0] }, kernelsFor(line))
    : undefined;
  const field = finite(await fieldToDraw(line, { ...stage(2), frequency: top }));

  const warnings = [...new Set([sweep, trace, field].flatMap((result) => result?.warnings ?? []))];
  if (!hasTdr && rise !== undefined)
    warnings.push('the rise time is ignored: a waveguide passes no step, so it has no TDR');
  const body = [
    summaryOf(sweep),
    picture((width) => [outlinePanel(field, line, width)]),
    heading('Warnings'),
    warnings.length > 0 ? list(warnings, 'warnings') : paragraph('None.'),
    heading('Dimensions'),
    ...dimensionsPart(line, sweep),
    heading('S-parameters'),
    picture((width) => sweepPanels(sweep, lowerOrders, width, isLog)),
    ...(trace ? tdrPart(trace, line) : []),
    heading('Field'),
    picture((width) => [fieldPanel(field, line, width)]),
    heading('Equation'),
    ...equationPart(line, sweep),
  ];
  const name = line.file === undefined || line.file === STANDARD_STREAM ? undefined : baseName(line.file);
  return { html: page(line.title ?? name ?? 'A line', body.join('\n'), STYLE), notes: sweep.notes, warnings };
}
