import type { Document } from '../print/document.js';
import { latexOf } from '../print/latex.js';
import { textOf } from '../print/text.js';

/** KaTeX is loaded only for a page. */
export async function rendered(document: Document, format: 'text' | 'latex' | 'html'): Promise<string> {
  if (format === 'html') return (await import('../print/html.js')).htmlOf(document);
  return format === 'latex' ? latexOf(document) : textOf(document);
}
