// The forms of outside input by name, and how a report and a command line state one.
import type { InputFormat } from './result.js';

export const VIEWS = ['both', 'high', 'low'] as const;
export const INPUT_FORMATS = ['binary', 'text'] as const;

/** The command line's flags that read an input in this way, by name. */
export function formatFlags(format: InputFormat): Record<string, string | number | boolean | undefined> {
  const { width, view, inputFormat, bits, reverseBits } = format;
  return { width, view, 'input-format': inputFormat, bits, 'reverse-bits': reverseBits };
}

/** Phrases that say how an input was read; none for plain 32-bit words. */
export function describeFormat({ view, bits, reverseBits }: InputFormat): string[] {
  return [
    ...(view ? [view === 'both' ? 'both halves of 64-bit values' : `${view} half of 64-bit values`] : []),
    ...(bits ? [`${bits}-bit values`] : []),
    ...(reverseBits ? ['bits reversed'] : []),
  ];
}
