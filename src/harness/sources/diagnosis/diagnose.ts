// Explaining why outside data fails.
import { type ByteInput, firstBytes, SAMPLE_BYTES } from '../bytes/input.js';
import type { Values } from '../forms/form.js';

/** What the start of the input looks like, and what to try. It never waits for more input. */
export async function diagnose(input: ByteInput, values: Values): Promise<string[]> {
  const sample = await firstBytes(values.bytes, Math.min(SAMPLE_BYTES, Number(values.bytes.received())));
  return sample.length > 0 && sample.every((byte) => byte === sample[0])
    ? [`${input.name} starts with ${sample.length} equal bytes`]
    : [];
}
