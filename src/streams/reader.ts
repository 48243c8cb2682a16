// Bulk reading for jobs that judge the safe length themselves, because they may go past it with a warning.
import { checkLength } from './limits.js';
import type { Stream } from './stream.js';
import { VALUE_SIZES, type ValueArray, type ValueType } from './values.js';

export interface ValueReader {
  readonly stream: Stream;
  readonly type: ValueType;
  /** The values that make one sample, which is what a count counts and a line holds. */
  readonly columns: number;
  /** How many more samples lie within the safe length. */
  safeValues(): bigint;
  /** Refuses a count that passes the safe length, unless the stream allows overlap. */
  check(count: bigint): void;
  /** Reads on, whatever the safe length. It may then ask `again`, and if so refills the values for each yes. */
  read(values: ValueArray, again?: () => boolean): Promise<unknown>;
}

export function valueReader(stream: Stream, type: ValueType, wordsEach = VALUE_SIZES[type].words): ValueReader {
  const words = BigInt(wordsEach);
  return {
    stream,
    type,
    columns: 1,
    safeValues: () => (stream.position < stream.safeLength ? (stream.safeLength - stream.position) / words : 0n),
    check(count) {
      checkLength(stream.selection, stream.position + count * words);
    },
    read: (values, again) =>
      stream.unchecked(async () => {
        await stream.fillAsync(values, type);
        if (again && !('openAsync' in stream.backend)) while (again()) stream.fill(values, type);
      }),
  };
}
