/** On a terminal, one line of standard error says how far a long run has come. */

/** Work that ends within this many seconds shows nothing. */
const PATIENCE = 0.7;

let shown = '';

function show(text: string): void {
  if (text !== shown) process.stderr.write(`\r\x1b[K${(shown = text)}`);
}

export const clearProgress = (): void => show('');

/** `done` is what has been finished, such as "order 4 of 8". */
export function showProgress(done: string): void {
  if (process.uptime() >= PATIENCE && process.stderr.isTTY) show(`${done} done, ${process.uptime().toFixed(0)} s`);
}

export const showShare = (share: number): void => showProgress(`${Math.floor(100 * share)} %`);

export const showOrder = (order: number, last: number): void => showProgress(`order ${order} of ${last}`);

export async function withProgress<T>(last: number, work: (onOrder: (n: number) => void) => Promise<T>): Promise<T> {
  try {
    return await work((n) => showOrder(n, last));
  } finally {
    clearProgress();
  }
}
