/** The comments of a LaTeX file that take the place of options. */
import { dirname } from 'node:path';
import { InputError, unknown } from '../../input/input-error.js';
import { GeometrySource, type Given, type Written } from './context.js';

const DIRECTIVE = /^[ \t]*%+[ \t]*warpline[ \t]+(\w+):[ \t]*(.*?)[ \t]*$/i;
const DIRECTIVES = ['geometry', 'gauge', 'set', 'assume', 'functions', 'constants'];

export const hasDirectives = (text: string): boolean => text.split(/\r\n?|\n/).some((line) => DIRECTIVE.test(line));

/** Comments of the form `% warpline gauge: mean`. */
export function directivesIn(text: string, file: string): Given {
  const found = text.split(/\r\n?|\n/).flatMap((line, i) => {
    const [, key, value] = DIRECTIVE.exec(line) ?? [];
    const place = { file, line: i + 1, key };
    if (key === 'form' && value === 'coupled')
      throw new InputError('this is a coupled form, and only the equations of the series can be checked', place);
    if (key && !DIRECTIVES.includes(key.toLowerCase()))
      throw new InputError(unknown('key', key, DIRECTIVES), { file, line: i + 1 });
    return key ? [{ key: key.toLowerCase(), text: value, place }] : [];
  });
  const all = (key: string): Written[] => [
    ...new Map(found.filter((each) => each.key === key).map((each) => [each.text, each])).values(),
  ];
  const one = (key: string): Written | undefined => {
    const [first, second] = all(key);
    if (second)
      throw new InputError(
        `line ${first.place.line} says "${first.text}"; check each part in a file of its own`,
        second.place,
      );
    return first;
  };
  const names = (key: string): string[] => all(key).flatMap((each) => each.text.split(/[\s,]+/).filter(Boolean));
  const [geometry, gauge] = [one('geometry'), one('gauge')];
  if (gauge && gauge.text !== 'axis' && gauge.text !== 'mean')
    throw new InputError(unknown('gauge', gauge.text, ['axis', 'mean']), gauge.place);
  return {
    geometry: geometry && new GeometrySource(geometry, dirname(file)),
    gauge: gauge?.text as Given['gauge'],
    set: all('set'),
    assume: all('assume'),
    functions: names('functions'),
    constants: names('constants'),
  };
}
