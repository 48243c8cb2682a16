// The stored shape of how an input was read.
import { z } from 'zod';
import { flag } from '../../files/stored.js';
import { INPUT_FORMATS, VIEWS } from './format.js';

export const formatShape = z.object({
  /** The size of a value in bits; 32 if absent. */
  width: z.literal([32, 64]).optional(),
  /** Which halves of 64-bit values were tested. */
  view: z.enum(VIEWS).optional(),
  /** The form of the input; `binary` if absent. */
  inputFormat: z.enum(INPUT_FORMATS).optional(),
  /** The size of values that are narrower than a word. */
  bits: z.number().optional(),
  /** Present if each word was reversed. */
  reverseBits: flag,
});
