// A thread of the Dynamic Creator: makes the set for each request that it is sent.
import { parentPort } from 'node:worker_threads';
import { requireAddon } from '../../installation/addon.js';
import { createSet, type Request } from './create.js';

parentPort?.on('message', (request: Request) => {
  const onStage = (stage: string): void => parentPort?.postMessage({ progress: stage });
  parentPort?.postMessage({ result: createSet(request, requireAddon(), onStage) });
});
