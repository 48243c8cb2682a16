// What the sieve adds to a stored result.
import { z } from 'zod';
import { decimal } from '../../files/stored.js';

export const sieveKeys = {
  /** For the sieve: how many decoded bytes it judged, in decimal. */
  testedBytes: decimal.optional(),
  /** For the sieve: the length in bytes at which a statistic first failed, in decimal. */
  failedAt: decimal.optional(),
  /** For the sieve: the names of the statistics that the data was too short, or its values too narrow, to try. */
  untried: z.array(z.string()).readonly().optional(),
  /** For the sieve: each doubling of the length, and the end. */
  looks: z
    .array(
      z.object({
        /** The length, in decimal. */
        bytes: decimal,
        /** For each row of `results`: −log10 of its raw p-value at this length, at most 300, or null if not tried. */
        evidence: z.array(z.number().nullable()).readonly(),
      }),
    )
    .readonly()
    .optional(),
};
