// Opening a stream on a device.
import type { Selection } from '../../streams/selection.js';
import { startsAt } from '../../streams/source.js';
import { jsBackend } from '../js.js';
import { layoutOf } from './layout.js';
import { selfCheck } from './self-check.js';
import { type Request, Writer } from './writer.js';

/**
 * Checks the kernels for these types against the CPU, and only then gives the function that makes a writer, with its
 * first anchor at a position.
 */
export async function writersFor(
  device: GPUDevice,
  selection: Selection,
  types: readonly Request['type'][],
): Promise<(position: bigint) => Writer> {
  const layout = layoutOf(selection, device.limits);
  await selfCheck(device, layout, types);
  const first = selection.leapfrog?.first ?? 0n;
  return (position) =>
    new Writer(device, layout, (row) => startsAt(selection, first + row * layout.stride, jsBackend), position);
}
