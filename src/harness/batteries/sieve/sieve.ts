// The sieve: one pass over the values, with a look at each doubling of the length and at the end.
import type { Values } from '../../sources/forms/form.js';
import { FIRST_LOOK } from './catalog.js';
import { Counter } from './counter.js';
import { chosenStatistics, findingsOf, type Look, rowsOf, type SieveRow } from './judge.js';
import { Opening } from './opening.js';

export interface SieveRequest {
  /** The index of the first value to read. */
  readonly start: bigint;
  /** The most to test, counting only the bits that the values carry. */
  readonly bytes: number;
  readonly tests?: readonly number[];
  /** Ends the reading. What was read by then is still judged. */
  readonly signal?: AbortSignal;
  readonly onLook?: (state: SieveState) => void;
  /** Receives the bytes read so far. */
  readonly onProgress?: (bytes: number) => void;
}

/** What the looks so far have found. */
export interface SieveState {
  readonly testedBytes: number;
  readonly looks: readonly Look[];
  readonly rows: readonly SieveRow[];
  /** The statistics that the data was too short or too narrow for. */
  readonly untried: readonly string[];
}

export interface SieveOutcome extends SieveState {
  /** Why it stopped: a statistic failed, it had the bytes asked for, the input ended, or the signal came. */
  readonly ending: 'failed' | 'complete' | 'ended' | 'stopped';
  readonly cpuSeconds: number;
}

function stateOf(looks: readonly Look[], tests?: readonly number[]): SieveState {
  const [rows, testedBytes] = [rowsOf(looks), looks.at(-1)?.bytes ?? 0];
  const untried = chosenStatistics(tests).flatMap(({ name }) => (rows.some((row) => row.name === name) ? [] : [name]));
  return { testedBytes, looks, rows, untried };
}

/** The pieces until the signal comes, even if it comes while the source is stalled. */
async function* until(signal: AbortSignal | undefined, pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const iterator = pieces[Symbol.asyncIterator]();
  let stop = (): void => undefined;
  const onAbort = (): void => {
    stop();
  };
  signal?.addEventListener('abort', onAbort);
  try {
    while (!signal?.aborted) {
      const next = await new Promise<IteratorResult<Uint8Array> | undefined>((resolve, reject) => {
        stop = () => {
          resolve(undefined);
        };
        iterator.next().then(resolve, reject);
      });
      if (!next || next.done) return;
      yield next.value;
    }
  } finally {
    signal?.removeEventListener('abort', onAbort);
    // A stalled read ends only when the source is closed, so after the signal this is not waited for.
    const returned = iterator.return?.();
    if (signal?.aborted) returned?.catch(() => undefined);
    else await returned;
  }
}

/** Runs the sieve. The outcome depends only on the values, and not on the pieces in which they arrive. */
export async function runSieve(
  values: Pick<Values, 'bytes' | 'width' | 'bits'>,
  request: SieveRequest,
): Promise<SieveOutcome> {
  const { start, bytes: limit, tests, signal, onLook, onProgress } = request;
  const { bits } = values;
  const valueBytes = values.width / 8;
  const inputFor = (bytes: number): number => Math.ceil((8 * bytes) / bits) * valueBytes;
  const [counter, opening] = [new Counter(bits, valueBytes), new Opening(bits, valueBytes)];
  const looks: Look[] = [];
  let [received, due, cpuSeconds] = [0, FIRST_LOOK, 0];
  const valuesRead = (): number => Math.floor(received / valueBytes);
  const bytesRead = (): number => Math.min(limit, Math.floor((valuesRead() * bits) / 8));

  /** Gives whether a statistic failed. */
  async function look(bytes: number, last: boolean): Promise<boolean> {
    const findings = findingsOf(await counter.counts(last), opening, tests);
    // Where values do not fill their frames, an input that ends at a doubling has a part of a block left over.
    const repeated = looks.at(-1)?.bytes === bytes;
    looks.splice(looks.length - Number(repeated), 1, { bytes, findings });
    const state = stateOf(looks, tests);
    const failed = state.rows.some(({ verdict }) => verdict === 'fail');
    if (failed || !repeated) onLook?.(state);
    return failed;
  }

  async function read(): Promise<SieveOutcome['ending']> {
    for await (let piece of until(signal, values.bytes.read(start * BigInt(valueBytes), inputFor(limit)))) {
      while (piece.length > 0) {
        const part = piece.subarray(0, inputFor(due) - received);
        piece = piece.subarray(part.length);
        opening.add(part);
        await counter.add(part);
        received += part.length;
        if (received < inputFor(due)) continue;
        if (due < limit && (await look(due, false))) return 'failed';
        due *= 2;
      }
      onProgress?.(bytesRead());
    }
    const judged = looks.at(-1)?.bytes === bytesRead() && 64 % bits === 0;
    if (bytesRead() >= 8 && !judged && (await look(bytesRead(), true))) return 'failed';
    if (valuesRead() >= Math.floor((8 * limit) / bits)) return 'complete';
    return signal?.aborted ? 'stopped' : 'ended';
  }

  const ending = await read().finally(async () => (cpuSeconds = await counter.close()));
  return { ...stateOf(looks, tests), ending, cpuSeconds };
}
