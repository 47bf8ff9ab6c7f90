/** Working arrays are kept from one sum to the next and only grow, so that the loops over terms allocate nothing. */

/** `array` itself if it has at least `length` entries. Otherwise a copy, padded with zeros to twice that length. */
export function withCapacity(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const longer = new Int32Array(2 * length);
  longer.set(array);
  return longer;
}

/** The same for doubles. V8 makes faster code of a function that sees only one kind of array. */
export function doublesWithCapacity(array: Float64Array, length: number): Float64Array {
  if (length <= array.length) return array;
  const longer = new Float64Array(2 * length);
  longer.set(array);
  return longer;
}
