/** Static SVG from Observable Plot, with a title and a legend inside the picture so that it stands alone. */
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { oneLine } from '../../input/input-error.js';
import { wrap } from '../../input/wrap.js';

export interface Key {
  readonly label: string;
  readonly colour: string;
  readonly dash?: string;
  readonly width?: number;
}

export interface Panel {
  readonly title: string;
  readonly keys: readonly Key[];
  readonly marks: readonly Plot.Markish[];
  readonly x: Plot.ScaleOptions;
  readonly y: Plot.ScaleOptions;
  /** Of the area inside the axes. */
  readonly height: number;
  /** A second axis along the top: the text of each tick, by its place on the lower axis. */
  readonly upperAxis?: { readonly label: string; readonly ticks: ReadonlyMap<number, string> };
  /** Has no axes and no frame. */
  readonly isBare?: boolean;
}

/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
export const COLOURS = { blue: '#0072b2', orange: '#e69f00', green: '#009e73', red: '#d55e00', grey: '#666666' };

/** The curve of the result itself. */
export const RESULT: Key = { label: 'result', colour: COLOURS.blue, width: 2.2 };
/** Broad and pale, so that it still shows beneath S11 where the two agree. */
export const S22: Key = { label: 'S22', colour: '#e3b5cf', width: 5.5 };

// All sizes are in pixels.
export const MARGIN = { top: 12, left: 78, right: 28, bottom: 42 };
export const BARE_MARGIN = 8;
export const PIXELS_PER_TICK = { x: 90, y: 45 };
const UPPER_AXIS = 42;
const THICKNESS = 1.6;
const [LINE, INDENT, PANEL_GAP] = [18, 8, 6];
/** A generous width for one letter, plain and bold. */
const LETTER = { normal: 7, bold: 7.8 };
/** In a legend: the sample of a curve, the start of its label, and all the room that is not the label's. */
const LEGEND = { sample: 24, label: 29, room: 40 };

export const curve = (
  xs: readonly number[],
  ys: readonly number[],
  { colour, dash, width = THICKNESS }: Key,
): Plot.Markish =>
  (xs.length > 1 ? Plot.line : Plot.dot)(
    xs.map((x, i) => [x, ys[i]]),
    { stroke: colour, strokeDasharray: dash, strokeWidth: width, clip: 'frame' },
  );

type Page = ReturnType<typeof parseHTML>['document'];
type SvgElement = ReturnType<Page['createElementNS']>;

/** The marks and axes of one panel, and their height. */
function plotOf(panel: Panel, width: number, document: Page): { parts: SvgElement[]; height: number } {
  const { marks, x, y, upperAxis, isBare } = panel;
  const margin = isBare
    ? { top: BARE_MARGIN, left: BARE_MARGIN, right: BARE_MARGIN, bottom: BARE_MARGIN }
    : { ...MARGIN, ...(upperAxis && { top: UPPER_AXIS }) };
  const height = panel.height + margin.top + margin.bottom;
  const style = { labelAnchor: 'center', labelArrow: 'none' } as const;
  const axis = isBare ? { axis: null } : style;
  const upper =
    upperAxis &&
    Plot.axisX([...upperAxis.ticks.keys()], {
      ...style,
      anchor: 'top',
      label: upperAxis.label,
      labelOffset: UPPER_AXIS - PANEL_GAP,
      text: (place: number) => upperAxis.ticks.get(place),
    });
  const plot = Plot.plot({
    ...{ document, width, height },
    ...{ marginTop: margin.top, marginLeft: margin.left, marginRight: margin.right, marginBottom: margin.bottom },
    x: { ...axis, ...(upper && { axis: 'bottom' }), ticks: width / PIXELS_PER_TICK.x, ...x },
    y: { ...axis, ticks: panel.height / PIXELS_PER_TICK.y, ...y },
    marks: [isBare ? null : Plot.frame({ stroke: '#999' }), upper, ...marks],
  });
  return { parts: [...plot.children].filter(({ tagName }) => tagName.toLowerCase() !== 'style'), height };
}

/** The panels, one below another. `notes` go above them. */
export function svgOf(panels: readonly Panel[], width: number, notes: readonly string[] = []): string {
  const { document } = parseHTML('<!doctype html><html></html>');
  const element = (tag: string, attributes: Record<string, string | number>, text = ''): SvgElement => {
    const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
    node.textContent = oneLine(text).replace(/[\ufffe\uffff]|\p{Cs}/gu, '');
    return node;
  };
  const root = element('svg', {
    xmlns: 'http://www.w3.org/2000/svg',
    role: 'img',
    'font-family': 'system-ui, sans-serif',
    'font-size': 12,
  });
  root.append(
    element('title', {}, panels.map(({ title }) => title).join('; ')),
    element('rect', { width: '100%', height: '100%', fill: 'white' }),
  );
  let top = 0;
  const write = (text: string, weight: keyof typeof LETTER): void => {
    const most = Math.floor((width - 2 * INDENT) / LETTER[weight]);
    const words = oneLine(text).match(new RegExp(`\\S{1,${most}}`, 'gu')) ?? [];
    for (const row of wrap(words, most))
      root.append(element('text', { x: INDENT, y: (top += LINE), 'font-weight': weight }, row));
  };
  for (const note of notes) write(note, 'normal');
  for (const panel of panels) {
    top += PANEL_GAP;
    write(panel.title, 'bold');
    let left = Infinity;
    for (const { label, colour, dash = 'none', width: thickness = THICKNESS } of panel.keys) {
      const room = LEGEND.room + LETTER.normal * label.length;
      if (left + room > width) [left, top] = [INDENT, top + LINE];
      const stroke = { stroke: colour, 'stroke-width': thickness, 'stroke-dasharray': dash };
      root.append(
        element('path', { d: `M${left},${top - 4}h${LEGEND.sample}`, ...stroke }),
        element('text', { x: left + LEGEND.label, y: top }, label),
      );
      left += room;
    }
    const { parts, height } = plotOf(panel, width, document);
    const group = element('g', { transform: `translate(0,${top})`, fill: 'currentColor', 'text-anchor': 'middle' });
    group.append(...parts);
    root.append(group);
    top += height;
  }
  for (const [name, value] of Object.entries({ viewBox: `0 0 ${width} ${top}`, width, height: top }))
    root.setAttribute(name, String(value));
  // Hundredths of a pixel are enough, and halve the size.
  return String(root).replace(/ d="[^"]*"/g, (path) => path.replace(/(\.\d\d)\d+/g, '$1')) + '\n';
}
