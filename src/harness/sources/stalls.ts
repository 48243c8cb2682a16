// Saying so when an input has stopped coming.
import type { OpenInput } from './source.js';

const FIRST_NOTE_SECONDS = 5;

/** Notes a stall after 5 s, and then each time that it is six times as long. Gives the function that stops watching. */
export function watchForStalls(inputs: readonly OpenInput[], onNote: (note: string) => void): () => void {
  let [seen, still, due] = [0n, 0, FIRST_NOTE_SECONDS];
  const timer = setInterval(() => {
    const received = inputs.reduce((sum, { bytes }) => sum + bytes.received(), 0n);
    const waiting = inputs.find((input) => input.waiting?.());
    if (!waiting || received !== seen) {
      [seen, still, due] = [received, 0, FIRST_NOTE_SECONDS];
    } else if (++still >= due) {
      onNote(
        `waiting for ${waiting.bytes.name}: nothing has come for ${still} s, after ${waiting.bytes.received()} bytes`,
      );
      due *= 6;
    }
  }, 1000).unref();
  return () => {
    clearInterval(timer);
  };
}
