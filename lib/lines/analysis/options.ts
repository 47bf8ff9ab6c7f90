export interface LineOptions {
  /** Through this power of eta. Without it, the order with the least stated error is used. */
  readonly order?: number;
  /** A coordinate system that fits the line. Without it, plane sections are used, or normal ones in a bend. */
  readonly geometry?: string;
  /** Without it, or an order or geometry, whichever method reaches the tolerance is used. */
  readonly method?: 'series' | 'coupled';
  /** The error allowed in an S-parameter; 1e-4 if absent. */
  readonly tolerance?: number;
  /** Told what share of the work is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}
