// Telling the user that a job is slow because the native addon is missing. A job that ends at once says nothing.
import { whenFallingBack } from '../installation/native.js';
import { warn } from './terminal.js';

const LONG_MILLISECONDS = 2000;

export function warnOfSlowJobs(): void {
  whenFallingBack((reason) => {
    const began = performance.now();
    const tell = (): void => {
      warn(`this job runs on the js back end, which is many times slower: ${reason}`);
    };
    setTimeout(tell, LONG_MILLISECONDS).unref();
    // A job that never yields keeps the timer from firing.
    process.on('exit', () => {
      if (performance.now() - began >= LONG_MILLISECONDS) tell();
    });
  });
}
