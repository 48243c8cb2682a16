// Diffusion-limited aggregation: each particle walks on a stream of its own until it touches the cluster.
// Writes a picture, and prints the cluster's fractal dimension.   node examples/aggregation.js cluster.svg
import { writeFileSync } from 'node:fs';
import { openStream } from 'prand';

const PARTICLES = 4000;
const STEPS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];
const key = (x, y) => x * 4096 + y;
const cluster = [[0, 0]];
const sticky = new Set(STEPS.map(([x, y]) => key(x, y)));
let radius = 1;

for (let particle = 1; particle < PARTICLES; particle++) {
  const stream = openStream('philox4x32', { stream: particle });
  const onCircle = (x, y, distance) => {
    const angle = 2 * Math.PI * stream.nextFloat64();
    return [Math.round(x + distance * Math.cos(angle)), Math.round(y + distance * Math.sin(angle))];
  };
  let [x, y] = onCircle(0, 0, radius + 5);
  while (!sticky.has(key(x, y))) {
    const clear = Math.hypot(x, y) - radius - 3;
    // Far from the cluster, one leap stands for many steps. Very far, the particle starts again.
    if (clear > 2) [x, y] = clear > 10 * radius ? onCircle(0, 0, radius + 5) : onCircle(x, y, clear);
    else [x, y] = STEPS[stream.nextUint32() >>> 30].map((step, axis) => step + (axis ? y : x));
  }
  cluster.push([x, y]);
  for (const [dx, dy] of STEPS) sticky.add(key(x + dx, y + dy));
  radius = Math.max(radius, Math.hypot(x, y));
}

const edge = Math.ceil(radius) + 2;
const squares = cluster.map(
  ([x, y], i) =>
    `<rect x="${x}" y="${y}" width="1" height="1" fill="hsl(${Math.round(260 - (240 * i) / PARTICLES)} 80% 45%)"/>`,
);
writeFileSync(
  process.argv[2] ?? 'cluster.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${[-edge, -edge, 2 * edge, 2 * edge].join(' ')}">\n${squares.join('\n')}\n</svg>\n`,
);

// The mass grows as the radius of gyration to the power of the dimension, which is known to be about 1.7.
const gyration = (count) => Math.sqrt(cluster.slice(0, count).reduce((sum, [x, y]) => sum + x * x + y * y, 0) / count);
console.log(`dimension ${(Math.log(16) / Math.log(gyration(PARTICLES) / gyration(PARTICLES / 16))).toFixed(2)}`);
