// The gpu back end. Nothing of it is loaded until it is used.
import type { AsyncBackend } from '../../streams/backend.js';

let label = 'gpu';

/** Opens the device. Gives a note for the user if it is a software one. */
export async function startGpu(): Promise<string | undefined> {
  const { name, software } = await (await import('./dawn.js')).sharedDevice();
  label = `gpu (${software ? 'software: ' : ''}${name})`;
  return software ? `there is no hardware GPU in use: running on the software adapter ${name}` : undefined;
}

export const gpuBackend: AsyncBackend = {
  get label() {
    return label;
  },
  threads: 1,
  async openAsync(selection, position) {
    await startGpu();
    const [{ sharedDevice }, { readBack }] = await Promise.all([import('./dawn.js'), import('./read-back.js')]);
    const { device } = await sharedDevice();
    return readBack(device, selection, position);
  },
};
