// Bulk reading for jobs that judge the safe length themselves, because they may go past it with a warning.
import { checkLength } from './limits.js';
import type { Stream } from './stream.js';
import { VALUE_SIZES, type ValueArray, type ValueType } from './values.js';

export interface ValueReader {
  readonly stream: Stream;
  readonly type: ValueType;
  /** How many more values lie within the safe length. */
  safeValues(): bigint;
  /** Refuses a count that passes the safe length, unless the stream allows overlap. */
  check(count: bigint): void;
  /** Reads on, whatever the safe length. */
  read(values: ValueArray): Promise<void>;
}

export function valueReader(stream: Stream, type: ValueType): ValueReader {
  const words = BigInt(VALUE_SIZES[type].words);
  return {
    stream,
    type,
    safeValues: () => (stream.position < stream.safeLength ? (stream.safeLength - stream.position) / words : 0n),
    check(count) {
      checkLength(stream.selection, stream.position + count * words);
    },
    read: (values) => stream.readUnchecked(values, type),
  };
}
