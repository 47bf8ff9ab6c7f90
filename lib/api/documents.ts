import type { Document } from '../engine/print/document.js';
import { latexOf } from '../engine/print/latex.js';
import { textOf } from '../engine/print/text.js';

/** KaTeX is loaded only for a page. */
export async function rendered(document: Document, format: 'text' | 'latex' | 'html'): Promise<string> {
  if (format === 'html') return (await import('../engine/print/html.js')).htmlOf(document);
  return format === 'latex' ? latexOf(document) : textOf(document);
}
