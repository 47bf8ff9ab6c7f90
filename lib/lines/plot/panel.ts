/** Static SVG from Observable Plot, with a title and a legend inside the picture so that it stands alone. */
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { oneLine } from '../../input/input-error.js';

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
}

/** Okabe and Ito's colours, which stay apart for colour-blind readers. */
export const COLOURS = { blue: '#0072b2', orange: '#e69f00', green: '#009e73', red: '#d55e00', grey: '#666666' };

export const MARGIN = { left: 70, right: 16, bottom: 42 };
const LINE = 18;
/** A generous width for one letter, in pixels. */
const LETTER = 7;

export const curve = (xs: readonly number[], ys: readonly number[], { colour, dash, width = 1.6 }: Key): Plot.Markish =>
  (xs.length > 1 ? Plot.line : Plot.dot)(
    xs.map((x, i) => [x, ys[i]]),
    { stroke: colour, strokeDasharray: dash, strokeWidth: width, clip: 'frame' },
  );

/** The panels, one below another. `notes` go above them. */
export function svgOf(panels: readonly Panel[], width: number, notes: readonly string[] = []): string {
  const { document } = parseHTML('<!doctype html><html></html>');
  const element = (
    tag: string,
    attributes: Record<string, string | number>,
    text = '',
  ): ReturnType<typeof document.createElementNS> => {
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
  const write = (text: string, weight: string): void => {
    const most = Math.floor((width - 16) / (LETTER + 0.5));
    for (const row of oneLine(text).match(new RegExp(`\\S.{0,${most}}(?= |$)|\\S{${most}}`, 'gu')) ?? []) {
      root.append(element('text', { x: 8, y: (top += LINE), 'font-weight': weight }, row));
    }
  };
  for (const note of notes) write(note, 'normal');
  for (const { title, keys, marks, x, y, height } of panels) {
    top += 6;
    write(title, 'bold');
    let left = Infinity;
    for (const { label, colour, dash = 'none', width: thickness = 1.6 } of keys) {
      const room = 40 + LETTER * label.length;
      if (left + room > width) [left, top] = [8, top + LINE];
      const stroke = { stroke: colour, 'stroke-width': thickness, 'stroke-dasharray': dash };
      root.append(
        element('path', { d: `M${left},${top - 4}h24`, ...stroke }),
        element('text', { x: left + 29, y: top }, label),
      );
      left += room;
    }
    const axis = { labelAnchor: 'center', labelArrow: 'none' } as const;
    const plot = Plot.plot({
      document,
      width,
      height: height + 12 + MARGIN.bottom,
      ...{ marginTop: 12, marginLeft: MARGIN.left, marginRight: MARGIN.right, marginBottom: MARGIN.bottom },
      x: { ...axis, ticks: width / 90, ...x },
      y: { ...axis, ticks: height / 45, ...y },
      marks: [...marks, Plot.frame({ stroke: '#999' })],
    });
    const group = element('g', { transform: `translate(0,${top})`, fill: 'currentColor', 'text-anchor': 'middle' });
    group.append(...[...plot.children].filter(({ tagName }) => tagName.toLowerCase() !== 'style'));
    root.append(group);
    top += height + 12 + MARGIN.bottom;
  }
  for (const [name, value] of Object.entries({ viewBox: `0 0 ${width} ${top}`, width, height: top }))
    root.setAttribute(name, String(value));
  // Hundredths of a pixel are enough, and halve the size.
  return String(root).replace(/ d="[^"]*"/g, (path) => path.replace(/(\.\d\d)\d+/g, '$1')) + '\n';
}
