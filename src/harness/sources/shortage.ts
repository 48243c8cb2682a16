// How much input a run needs, in the user's terms.
import type { ByteInput } from './bytes/input.js';
import type { Values } from './forms/form.js';
import type { Words } from './views.js';

/** The bytes of input that give the words up to `end`. Undefined for a form whose size varies. */
export function bytesNeeded(values: Values, words: Words, end: bigint): bigint | undefined {
  return values.inputBytes?.(words.valuesFor(end));
}

/** How many words an input that has ended gave. */
export function wordsReceived(values: Values, words: Words): bigint {
  return words.wordsIn(values.bytes.received() / BigInt(values.width / 8));
}

export function describeShortage(input: ByteInput, values: Values, words: Words, end: bigint, exact: boolean): string {
  const [about, bytes] = [exact ? '' : 'about ', bytesNeeded(values, words, end)];
  const amounts =
    bytes === undefined
      ? `${wordsReceived(values, words)} words, and this run needs ${about}${end} (${4n * end} bytes as binary)`
      : `${input.received()} bytes, and this run needs ${about}${bytes} bytes`;
  return `${input.name} ended after ${amounts}; input is never rewound`;
}
