// The forms of outside input by name, and how a report and a command line state one.
import type { InputFormat } from './result.js';

export const WIDTHS = [8, 16, 32, 64] as const;
export const VIEWS = ['both', 'high', 'low'] as const;
export const INPUT_FORMATS = ['binary', 'text', 'bits', 'hex', 'base64', 'float', 'f64', 'f32', 'npy'] as const;
export const ENDIANS = ['little', 'big'] as const;
export const ALIGNS = ['packed', 'top'] as const;

/** Version 0.1.1 stored no alignment, and always put narrow values at the top of their words. */
function alignOf({ align, bits = 32 }: InputFormat): InputFormat['align'] {
  return align ?? (bits < 32 ? 'top' : undefined);
}

/** The command line's flags that read an input in this way, by name. */
export function formatFlags(format: InputFormat): Record<string, string | number | boolean | undefined> {
  const { width, view, gzip, inputFormat, endian, column, range, bits, reverseBits } = format;
  return {
    ...{ width, view, gzip, 'input-format': inputFormat, endian, column, range, bits },
    ...{ align: alignOf(format), 'reverse-bits': reverseBits },
  };
}

const FORM_PHRASES: Record<(typeof INPUT_FORMATS)[number], string> = {
  binary: 'read as binary',
  text: 'read as a text of integers',
  bits: 'read as a text of bits',
  hex: 'read as hex',
  base64: 'read as base64',
  float: 'read as a text of floats',
  f64: 'read as f64 floats',
  f32: 'read as f32 floats',
  npy: "read as NumPy's npy",
};

function describeValues(format: InputFormat): string | undefined {
  const { width, view, bits } = format;
  const align = alignOf(format);
  if (view) return view === 'both' ? 'both halves of 64-bit values' : `${view} half of 64-bit values`;
  if (!align) return (bits ?? width) === undefined ? undefined : `${bits ?? width ?? 32}-bit values`;
  const values = `${bits === undefined ? 'narrow' : `${bits}-bit`} values${width ? ` in ${width} bits each` : ''}`;
  return `${values} ${align === 'top' ? 'at the top of each word' : 'packed end to end'}`;
}

/** Phrases that say how an input was read; none for plain 32-bit words. */
export function describeFormat(format: InputFormat): string[] {
  const { gzip, inputFormat, endian, column, range, reverseBits } = format;
  return [
    gzip && 'unpacked from gzip',
    inputFormat && FORM_PHRASES[inputFormat],
    endian === 'big' && 'big-endian',
    column !== undefined && `column ${column}`,
    range !== undefined && `bits drawn from the range ${range}`,
    describeValues(format),
    reverseBits && 'bits reversed',
  ].filter((phrase) => typeof phrase === 'string');
}
