import type { Sweep } from '../analysis/sweep.js';
import { commentsOf } from './results.js';

/** Version 1 if both ports have one impedance, and otherwise version 2.0, which can give each its own. */
export function touchstoneOf(sweep: Sweep): string {
  const { frequencies_hz: frequencies, s11, s21, s12, s22, z0, error_estimate: errors } = sweep;
  const [near, far] = z0.map((z) => String(Number(z.toPrecision(12))));
  // In a two-port file a frequency that does not rise would start the noise data.
  const rising = [...new Map(frequencies.map((f, i) => [f, i]))].sort(([f], [g]) => f - g);
  const data = rising.map(([f, i]) => {
    const parts = [s11, s21, s12, s22].flatMap((s) => s[i].map((part) => part.toExponential(15).padStart(22)));
    return `${String(f).padEnd(12)} ${parts.join(' ')} ! error ${errors[i].toExponential(1)}`;
  });
  const comments = commentsOf(sweep, '!', [
    'Columns: frequency, then S11, S21, S12 and S22; after each row, its stated error',
  ]);
  const options = `# Hz S RI R ${near}`;
  if (Math.abs(z0[0] - z0[1]) < 1e-9 * z0[0]) return [...comments, options, ...data, ''].join('\n');
  const keywords = [
    '[Number of Ports] 2',
    '[Two-Port Data Order] 21_12',
    `[Number of Frequencies] ${data.length}`,
    `[Reference] ${near} ${far}`,
  ];
  return [...comments, '[Version] 2.0', options, ...keywords, '[Network Data]', ...data, '[End]', ''].join('\n');
}
