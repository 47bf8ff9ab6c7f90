import { builtInNames, loadGeometry } from '../engine/derive/catalogue.js';
import { jsonOf } from '../lines/formats/json.js';
import { textTable } from '../engine/print/text.js';

export function geometryList(format: 'text' | 'json'): string {
  const geometries = builtInNames().map((each) => {
    const { name, title = '', thesis = '', along, across, functions } = loadGeometry(each);
    return { name, title, thesis, along, across, functions };
  });
  if (format === 'json') return jsonOf({ geometries });
  const rows = geometries.map(({ name, thesis, along, across, functions, title }) => [
    name,
    `${along}, ${across}`,
    functions.join(' '),
    thesis === '' ? title : `${title} (${thesis})`,
  ]);
  return `${textTable([['name', 'coordinates', 'functions', 'what (thesis)'], ...rows])}\n`;
}
