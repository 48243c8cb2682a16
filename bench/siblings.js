// A stream for each particle: node --expose-gc siblings.js GENERATOR COUNT.
// Prints the ms to open one and draw its first word, then its bytes at that point and once its buffer is full-grown.
import { openStream } from '../dist/index.js';

const [generator, count] = [process.argv[2], Number(process.argv[3])];

function bytes() {
  // The memory of dead arrays is counted until the collection after the one that finds them.
  for (let i = 0; i < 3; i++) globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const root = openStream(generator);
const [before, start] = [bytes(), performance.now()];
const streams = Array.from({ length: count }, (_, i) => root.sibling(i));
for (const stream of streams) stream.nextUint32();
const [milliseconds, fresh] = [performance.now() - start, bytes() - before];
for (const stream of streams) for (let i = 0; i < 3000; i++) stream.nextUint32();
console.log([milliseconds, fresh, bytes() - before].map((total) => total / streams.length).join(' '));
