// VEGAS on this machine's cores.
import { ThreadPool } from '../../executors/threads.js';
import { compiledModule } from '../../installation/package.js';
import { chunksOf, type Iteration } from './iteration.js';
import type { ChunkSampler, Problem } from './problem.js';
import { OrderedSum, type Runner, type Sums } from './sums.js';

/** Runs the job with a runner on `jobs` threads, of which this one, with `sample`, is the first. */
export async function withThreads<Value>(
  problem: Problem,
  sample: ChunkSampler,
  { jobs, signal }: { jobs: number; signal?: AbortSignal },
  job: (runner: Runner) => Promise<Value>,
): Promise<Value> {
  const pool = new ThreadPool<{ iteration: Iteration; chunks: number[][] }, Sums[]>(
    compiledModule('montecarlo/vegas/worker.js'),
    problem,
  );
  const runner: Runner = async (iteration) => {
    const chunks = chunksOf(iteration);
    const sum = new OrderedSum(iteration);
    let next = 0;
    const failures: { at: number; error: unknown }[] = [];
    const lane = async (_: unknown, index: number): Promise<void> => {
      for (;;) {
        // Workers' answers and signals are heard only between turns of the event loop.
        await new Promise(setImmediate);
        signal?.throwIfAborted();
        if (next === chunks.length || failures.length > 0) return;
        // A worker takes a large share at first and ever smaller ones, so that it seldom waits for this thread to answer.
        const first = next;
        const own = chunks.slice(first, (next += index === 0 ? 1 : Math.ceil((chunks.length - first) / (jobs + 1))));
        try {
          const results = index === 0 ? [sample(iteration, own[0])] : await pool.call({ iteration, chunks: own });
          results.forEach((sums, i) => {
            sum.add(first + i, sums);
          });
        } catch (error) {
          failures.push({ at: first, error });
        }
      }
    };
    await Promise.all(Array.from({ length: jobs }, lane));
    // The earliest point that fails is the one to report, whichever thread met its own first.
    if (failures.length > 0) throw failures.sort((a, b) => a.at - b.at)[0].error;
    return sum.total;
  };
  return pool.during(signal, () => job(runner));
}
