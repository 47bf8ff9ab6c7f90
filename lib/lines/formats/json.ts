import { finite } from './finite.js';

/** One key a line, and one line for each record of a list. */
export function jsonOf(result: object): string {
  const written = (value: unknown): string =>
    Array.isArray(value) && typeof value[0] === 'object' && !Array.isArray(value[0])
      ? `[\n${value.map((record) => `    ${JSON.stringify(record)}`).join(',\n')}\n  ]`
      : JSON.stringify(value);
  const entries = Object.entries(finite(result)).filter(([, value]) => value !== undefined);
  return `{\n${entries.map(([key, value]) => `  ${JSON.stringify(key)}: ${written(value)}`).join(',\n')}\n}\n`;
}
