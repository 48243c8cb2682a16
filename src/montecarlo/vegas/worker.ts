// A thread of VEGAS: samples the chunks that it is sent.
import { parentPort, workerData } from 'node:worker_threads';
import type { Iteration } from './iteration.js';
import { chunkSampler, loadIntegrand, type Problem } from './problem.js';

const problem = workerData as Problem;
const sample = chunkSampler(problem, await loadIntegrand(problem));

parentPort?.on('message', ({ iteration, chunks }: { iteration: Iteration; chunks: number[][] }) => {
  parentPort?.postMessage({ result: chunks.map((chunk) => sample(iteration, chunk)) });
});
