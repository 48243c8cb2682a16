// Explaining why outside data fails.
import { type ByteInput, SAMPLE_BYTES } from '../bytes/input.js';
import { sampleOf } from '../forms/fixed.js';
import type { Values } from '../forms/form.js';
import { explainBytes } from './damage.js';
import { findBlock, findCycle, type Repeat } from './repeats.js';
import { atOwnWidth, explainAlphabet, explainBias, explainConstantBits, explainSigned, type Sample } from './values.js';

/** With fewer bytes, or fewer than 64 values, patterns arise by chance. */
const FEWEST_BYTES = 512;

/** Says where a repeat is: in bytes for binary input, and otherwise in values. `offset` is that of the sample. */
function describeRepeat({ binary, width, bytes }: Sample, offset: bigint, { start, distance, length }: Repeat): string {
  const [size, unit] = binary ? [1, 'byte'] : [width / 8, 'value'];
  const place = (at: number): string => `${unit} ${offset / BigInt(size) + BigInt(Math.ceil(at / size))}`;
  const amount = (count: number): string => `${count} ${unit}s`;
  const endless = start + distance + length === bytes.length;
  const from = start < size && offset === 0n ? '' : `from ${place(start)} on, `;
  if (endless && distance <= size)
    return `${from}every ${unit} is the same, so the source is stuck or was never started`;
  if (endless) {
    const period = (distance % size === 0 ? distance : distance * size) / size;
    const words = binary && period % 4 === 0 ? ` (${period / 4} ${period === 4 ? 'word' : 'words'})` : '';
    return `${from}it repeats with a period of ${amount(period)}${words}: look for a short cycle, a seed that is set again, or a capture that was joined to itself`;
  }
  const count = amount(Math.floor(length / size));
  if (distance <= size)
    return `${count} from ${place(start)} are all the same: look for a stall, or a buffer that was not filled`;
  return `a block of ${count} at ${place(start)} is repeated at ${place(start + distance)}: look for a buffer that is sent twice, or a seed that is used again`;
}

function explain(sample: Sample, offset: bigint): string[] {
  const { bytes, width, bits, binary, format } = sample;
  const own = atOwnWidth(sample);
  // Data with few bits in a byte must agree for longer before that is more than chance.
  const cycle = findCycle(bytes, Math.min(bytes.length / 2, 4096));
  const cycles = cycle ? [describeRepeat(sample, offset, cycle)] : [];
  // A few values that come again and again look like an alphabet, or like constant bits.
  if (cycle && cycle.distance < FEWEST_BYTES) return cycles;
  const form =
    (binary ? explainBytes(bytes, (format.inputFormat ?? 'binary') === 'binary') : undefined) ??
    explainAlphabet(own) ??
    explainConstantBits(own) ??
    explainSigned(sample) ??
    (binary ? explainOtherWidths(sample) : undefined);
  if (form !== undefined || cycle) return [...(form === undefined ? [] : [form]), ...cycles];
  const bias = explainBias(sample);
  const block = findBlock(bytes, bias === undefined ? Math.max(32, Math.ceil((16 * width) / bits)) : 4096);
  return [...(block ? [describeRepeat(sample, offset, block)] : []), ...(bias === undefined ? [] : [bias])];
}

/** Without constant bits, binary data does not show its width. */
function explainOtherWidths(sample: Sample): string | undefined {
  const at = (width: Values['width']): Sample => ({ ...sample, width, bits: width });
  return (
    explainSigned(at(64)) ??
    explainSigned(at(32)) ??
    explainSigned(at(16)) ??
    explainAlphabet(at(8)) ??
    explainAlphabet(at(16))
  );
}

/**
 * What the input looks like, and what to try; nothing if it shows no gross fault. It looks from `firstValue` if the
 * input can go there, and otherwise at its start. It never waits for more input.
 */
export async function diagnose(input: ByteInput, values: Values, firstValue = 0n): Promise<string[]> {
  const { width, bits, format } = values;
  const offset = values.bytes.seekable ? (firstValue * BigInt(width / 8)) & ~7n : 0n;
  const bytes = await sampleOf(
    values.bytes,
    offset,
    Math.max(0, Math.min(SAMPLE_BYTES, Number(values.bytes.received() - offset))),
  );
  if (bytes.length < FEWEST_BYTES) return [];
  const binary =
    !values.narrow &&
    format.range === undefined &&
    ['binary', 'hex', 'base64'].includes(format.inputFormat ?? 'binary');
  const whole = bytes.subarray(0, bytes.length & ~7);
  return explain({ bytes: whole, width, bits, format, binary }, offset).map(
    (finding) => `about ${input.name}: ${finding}`,
  );
}
