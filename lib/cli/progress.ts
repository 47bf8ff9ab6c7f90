let isShown = false;

/** On a terminal, work that nears a second shows the order that it has reached. With no order, the line is wiped. */
export function showProgress(reached?: readonly [order: number, last: number]): void {
  if (!process.stderr.isTTY || (reached ? process.uptime() < 0.7 : !isShown)) return;
  isShown = reached !== undefined;
  const text = reached ? `order ${reached[0]} of ${reached[1]} done, ${process.uptime().toFixed(0)} s` : '';
  process.stderr.write(`\r\x1b[K${text}`);
}

export async function withProgress<T>(last: number, work: (onOrder: (n: number) => void) => Promise<T>): Promise<T> {
  try {
    return await work((n) => showProgress([n, last]));
  } finally {
    showProgress();
  }
}
