// The stored shape of how an input was read.
import { z } from 'zod';
import { flag } from '../../files/stored.js';
import { ALIGNS, ENDIANS, INPUT_FORMATS, VIEWS, WIDTHS } from './format.js';

export const formatShape = z.object({
  /** The bits that a value takes in the input; 32 if absent. */
  width: z.literal(WIDTHS).optional(),
  /** Which halves of 64-bit values were tested. */
  view: z.enum(VIEWS).optional(),
  /** Present if the input was unpacked from gzip first. */
  gzip: flag,
  /** The form of the input; `binary` if absent. */
  inputFormat: z.enum(INPUT_FORMATS).optional(),
  /** The order of a binary value's bytes; `little` if absent. */
  endian: z.enum(ENDIANS).optional(),
  /** The column of a table that was read: its title, its number from 1, or `all`. */
  column: z.string().optional(),
  /** The integers `A..B`, both ends included, from which unbiased bits were drawn. */
  range: z.string().optional(),
  /** How many bits of a narrow value carry data, from 1 to 63. */
  bits: z.number().optional(),
  /** How narrow values became words. Results of version 0.1.1 lack it, and theirs were at the `top`. */
  align: z.enum(ALIGNS).optional(),
  /** Present if the bits of each word, or of each packed value, were reversed. */
  reverseBits: flag,
});
