// The alias-sampling study of Mohanty, Mohanty and Carminati: a correlated 2D Gaussian on a grid, drawn with HybridTaus.
// Prints its moments and their error measure by sample size, and plots the last.   node examples/gaussian-study.js plot.svg
import { writeFileSync } from 'node:fs';
import { gridDensity, openStream } from 'prand';

const density = gridDensity('exp(-(x^2 + y^2 + x*y))', { grid: '100x100', lower: -1.5, upper: 1.5 });
const total = density.weights.reduce((sum, weight) => sum + weight);
const expected = density.weights.map((weight) => weight / total);
const centres = density.centres(expected.map((_, cell) => cell));

/** The variance of x, and the covariance of x and y, when the cells have these shares. */
function moments(shares) {
  const mean = (of) =>
    shares.reduce((sum, share, cell) => sum + share * of(centres[2 * cell], centres[2 * cell + 1]), 0);
  const [mx, my] = [mean((x) => x), mean((_, y) => y)];
  return [mean((x) => (x - mx) ** 2), mean((x, y) => (x - mx) * (y - my))].map((value) => value.toFixed(5));
}

console.log('samples\tvariance\tcovariance\tmean of ((expected - observed) / expected)^2');
console.log(['grid', ...moments(expected)].join('\t'));
const powers = [3, 4, 5, 6, 7];
const errors = powers.map((power) => {
  const observed = new Float64Array(expected.length);
  for (const cell of density.table.fill(openStream('hybridtaus', { stream: power }), new Uint32Array(10 ** power)))
    observed[cell] += 10 ** -power;
  const error =
    expected.reduce((sum, share, cell) => sum + ((share - observed[cell]) / share) ** 2, 0) / expected.length;
  console.log([`1e${power}`, ...moments(observed), error.toExponential(2)].join('\t'));
  return error;
});

const at = (power, error) => [70 + 100 * (power - 3), Math.round(130 - 45 * Math.log10(error))];
const label = ([x, y], text) => `<text x="${x}" y="${y}">${text}</text>`;
writeFileSync(
  process.argv[2] ?? 'gaussian-study.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 520 320" font-family="sans-serif" font-size="13" text-anchor="middle">
<rect width="520" height="320" fill="white"/>${label([270, 20], 'Error measure against sample size')}
${[100, 10, 1, 0.1, 0.01, 0.001].map((error) => `<path d="M60 ${at(3, error)[1]}h430" stroke="#ddd"/>${label([32, at(3, error)[1] + 4], error)}`).join('\n')}
${powers.map((power) => label([at(power, 1)[0], 295], `1e${power}`)).join('')}
<polyline points="${powers.map((power, i) => at(power, errors[i])).join(' ')}" fill="none" stroke="#2f66b3" stroke-width="2"/>
${powers.map((power, i) => `<circle r="4" transform="translate(${at(power, errors[i])})" fill="#2f66b3"/>`).join('')}
</svg>\n`,
);
