/** Stands in for string-width in the bundle. That package takes 60 ms to set up for emoji, and our help has none. */
export default (text: string): number => text.length;
