/** The table in `docs/accuracy.md`: the true error against full-wave results, by order and steepness. */
import { readFileSync } from 'node:fs';
import { largest, spaced } from '../lib/lines/numeric/arrays.js';
import { parseLine, sweep, type Sweep } from '../lib/index.js';
import { packagePath } from '../lib/input/files.js';

const FAMILIES = ['coax-constant-z', 'coax-linear', 'plate-asymmetric', 'bend-uniform'];
const ORDERS = [0, 2, 4, 6];

console.log(
  `| Case | Steepness | ${ORDERS.map((order) => `Order ${order}`).join(' | ')} | Stated at order 6 |\n|${'---|'.repeat(3 + ORDERS.length)}`,
);
for (const name of FAMILIES.flatMap((family) => [1, 2, 4].map((member) => `${family}-${member}`))) {
  const wanted = JSON.parse(readFileSync(packagePath('test/reference/fullwave', `${name}.json`), 'utf8')) as Sweep & {
    line: object;
  };
  const line = await parseLine(JSON.stringify(wanted.line));
  const [{ length, profiles }] = line.sections;
  const at = (key: string, z: number): readonly number[] => profiles.get(key)?.taylor(z, 2) ?? [0, 0];
  const steepness = spaced(0, length, 2001).flatMap((z) => [
    at('outer', z)[1],
    at('upper', z)[1],
    (at('curvature', z)[0] * at('gap', z)[0]) / 2,
  ]);
  const results = await Promise.all(ORDERS.map((order) => sweep(line, { frequencies: wanted.frequencies_hz, order })));
  const errors = results.map((result) =>
    largest(
      (['s11', 's21'] as const).flatMap((key) =>
        result[key].map(([re, im], i) => Math.hypot(re - wanted[key][i][0], im - wanted[key][i][1])),
      ),
    ),
  );
  const stated = largest(results[results.length - 1].error_estimate);
  console.log(
    `| ${[name, largest(steepness).toFixed(2), ...[...errors, stated].map((error) => error.toExponential(1))].join(' | ')} |`,
  );
}
