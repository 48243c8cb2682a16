// Opening a stream on a device, after its kernel has been seen to agree with the CPU.
import { RunError } from '../../base/errors.js';
import { remembered } from '../../base/lazy.js';
import type { Origin } from '../../generators/generator.js';
import type { Selection } from '../../streams/selection.js';
import { startsAt } from '../../streams/source.js';
import { DEFAULT_UNIT, toFloat32 } from '../../streams/values.js';
import { jsBackend } from '../js.js';
import { Cursor, type Setup } from './cursor.js';
import { bufferOf, checked, readAfter } from './device.js';
import { layoutOf, type Width, widthOf } from './layout.js';
import { bulkSource, lanesFor } from './shader.js';

/** The leapfrog with which jumps are checked: far enough for a twister's coefficients to be dense. */
const CHECKED_STRIDE = 2n ** 23n + 1n;
const CHECKED_LEAPS = 3;
const CHECKED_WORDS = 1000;
const NARROWEST = { sections: 2, workgroups: 2 };

function expectedWords({ engine, state }: Origin, unit: number): Uint32Array {
  const words = new Uint32Array(2 * CHECKED_WORDS + CHECKED_LEAPS);
  jsBackend.open({ engine, state: state.slice() }).fill(words.subarray(0, 2 * CHECKED_WORDS));
  jsBackend.leap({ engine, state: state.slice() }, engine.jump(CHECKED_STRIDE)).fill(words.subarray(2 * CHECKED_WORDS));
  const floats = new Float32Array(words.buffer, 4 * CHECKED_WORDS, CHECKED_WORDS);
  floats.forEach((_, i) => (floats[i] = toFloat32(words[CHECKED_WORDS + i], unit)));
  return words;
}

/** Drivers do miscompile. This runs words, floats and jumps. */
async function verify(device: GPUDevice, { starts: [start], unit, lanes }: Setup): Promise<void> {
  const expected = expectedWords(start, unit);
  const cursor = (stride: bigint): Cursor =>
    new Cursor(device, { starts: [start], unit, lanes, layout: layoutOf([start], stride, lanes, NARROWEST) });
  const [buffer, plain, leaping] = await checked(
    device,
    () => [bufferOf(device, expected.length), cursor(1n), cursor(CHECKED_STRIDE)] as const,
  );
  const calls = (): void => {
    plain.write(buffer, 0, CHECKED_WORDS, false);
    plain.write(buffer, CHECKED_WORDS, CHECKED_WORDS, true);
    leaping.write(buffer, 2 * CHECKED_WORDS, CHECKED_LEAPS, false);
  };
  const actual = await readAfter(device, calls, buffer, expected.length);
  for (const each of [buffer, plain, leaping]) each.destroy();
  if (actual.some((word, i) => word !== expected[i])) {
    throw new RunError(
      `this GPU's driver miscompiles the kernel of ${start.engine.kernel}: its words differ from the CPU's`,
    );
  }
}

const verificationsOf = remembered<GPUDevice, Map<string, Promise<void>>>(() => new Map());

export async function openCursor(
  device: GPUDevice,
  selection: Selection,
  position: bigint,
  width: Width = widthOf(device),
): Promise<Cursor> {
  const count = BigInt(selection.origins.length);
  const { first, stride } = selection.leapfrog ?? { first: 0n, stride: 1n };
  const lanes = lanesFor(
    selection.origins,
    Math.min(256, device.limits.maxComputeInvocationsPerWorkgroup, device.limits.maxComputeWorkgroupSizeX),
  );
  const starts = startsAt(selection, first + (position / count) * stride, jsBackend);
  const setup = {
    starts,
    lanes,
    unit: selection.family.unit ?? DEFAULT_UNIT,
    layout: layoutOf(starts, stride, lanes, width),
  };

  const [code, verifications] = [bulkSource(starts[0], setup.unit, lanes), verificationsOf(device)];
  if (!verifications.has(code)) verifications.set(code, verify(device, setup));
  await verifications.get(code);
  return checked(device, () => new Cursor(device, setup, Number(position % count)));
}
