// Grids of densities.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gridDensity } from '../../dist/index.js';
import { refuses } from '../support/common.js';

test('a grid is read in every usual spelling, or refused', () => {
  for (const grid of ['2x3', '2X3', '2 x 3', '2×3', '2*3', '2,3', [2, 3], ['2', 3n]])
    assert.deepEqual([...gridDensity('x + 6*y', { grid, upper: [4, 1] }).weights], [2, 4, 6, 4, 6, 8], String(grid));
  assert.equal(gridDensity('x*y', { grid: '100,100' }).weights.length, 1e4);
  const mistakes = [
    ['x', { grid: '1,500' }, /one axis or two/],
    ['x*y', { grid: '1,024' }, /one axis or two/],
    ['x', { grid: '2x2x2' }, /one or two axes/],
    ['x', { grid: '5000x5000' }, /at most 16777216 cells/],
    ['x', { grid: 4, upper: '1,5' }, /decimal mark is a point/],
    ['x', { grid: 100, lower: 1e15, upper: 1e15 + 1 }, /distinct centres/],
    ['exp(-1e6*x^2)', { grid: 2 }, /zero at the centre of every cell/],
    ['1e-322*x', { grid: 100 }, /scale it up/],
    [() => '1', { grid: 2 }, /must return a number.*"1" at x1 = 0.25/],
  ];
  for (const [density, options, message] of mistakes) refuses(() => gridDensity(density, options), message);
});

test('a grid larger than a batch has each weight at its own centre', () => {
  const { weights, centres } = gridDensity('x + 1000*y', { grid: '101x97', upper: [101, 97] });
  assert.ok(weights.every((weight, cell) => weight === Math.floor(cell / 97) + 0.5 + 1000 * ((cell % 97) + 0.5)));
  assert.deepEqual([...centres([0, 98])], [0.5, 0.5, 1.5, 1.5]);
  for (const cells of [[-1], [0.5], [101 * 97], ['1'], 3]) refuses(() => centres(cells), /ind(ex|ices)/);
});
