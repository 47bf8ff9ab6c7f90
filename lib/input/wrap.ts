/**
 * Fills lines of at most `width` characters with the words, one space between them. A longer word has a line to itself.
 * `first` starts the first line and `margin` each later one; both count in the width.
 */
export function wrap(words: readonly string[], width: number, first = '', margin = ''): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.length - 1;
    if (last < 0) lines.push(first + word);
    else if (lines[last].length + 1 + word.length > width) lines.push(margin + word);
    else lines[last] += ` ${word}`;
  }
  return lines;
}
