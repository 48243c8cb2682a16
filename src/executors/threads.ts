// A pool of worker threads. A worker answers each message with any number of `{ progress }` and then one `{ result }`.
import { Worker } from 'node:worker_threads';
import { errorText, InputError, RunError } from '../base/errors.js';

type Reply<Result> = { progress: string } | { result: Result };

export class ThreadPool<Request, Result> {
  readonly #idle: Worker[] = [];
  readonly #all = new Set<Worker>();
  #isClosed = false;

  /** Threads start as calls overlap, so the caller decides how many there are. */
  constructor(
    private readonly module: string,
    private readonly workerData?: unknown,
  ) {}

  call(request: Request, onProgress?: (progress: string) => void): Promise<Result> {
    if (this.#isClosed) return Promise.reject(new RunError('the threads have been stopped'));
    // The caller's own flags, such as --input-type, need not suit a worker.
    const worker = this.#idle.pop() ?? new Worker(this.module, { workerData: this.workerData, execArgv: [] });
    this.#all.add(worker);
    return new Promise((done, fail) => {
      const onError = (error: Error): void => {
        // An error loses its class on the way from a thread, but keeps its name.
        fail(
          error.name === 'InputError'
            ? new InputError(error.message)
            : new RunError(`a worker failed: ${errorText(error)}`),
        );
      };
      const onExit = (): void => {
        fail(new RunError('a worker ended before its work was done'));
      };
      const onMessage = (reply: Reply<Result>): void => {
        if ('progress' in reply) {
          onProgress?.(reply.progress);
          return;
        }
        worker.off('message', onMessage).off('error', onError).off('exit', onExit);
        this.#idle.push(worker);
        done(reply.result);
      };
      worker.on('message', onMessage).on('error', onError).on('exit', onExit).postMessage(request);
    });
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([...this.#all].map((worker) => worker.terminate()));
  }

  /** Runs the job, and ends the threads after it or as soon as the signal aborts. */
  async during<Value>(signal: AbortSignal | undefined, job: () => Promise<Value>): Promise<Value> {
    const close = (): void => void this.close();
    signal?.throwIfAborted();
    signal?.addEventListener('abort', close);
    try {
      return await job();
    } catch (error) {
      signal?.throwIfAborted();
      throw error;
    } finally {
      signal?.removeEventListener('abort', close);
      await this.close();
    }
  }
}
