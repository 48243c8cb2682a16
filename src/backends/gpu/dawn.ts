// WebGPU in Node, through Dawn. Use it on the main thread only.
import { isMainThread } from 'node:worker_threads';
import { errorText, RunError } from '../../base/errors.js';
import { parseBounded } from '../../base/integers.js';
import { lazy } from '../../base/lazy.js';
import { checkKeys } from '../../base/names.js';
import { loadAddon } from '../../installation/addon.js';
import { type AdapterFacts, allAdapters, type Ask, usableAdapters } from './adapters.js';

/** More than this is surely a mistake, and would exhaust the driver. */
const MOST_DEVICES = 1024;

/** Dawn and the drivers print warnings as they start, on a good run too, where JavaScript cannot catch them. */
function quietly<Value>(calls: () => Value): Value {
  const addon = loadAddon();
  if (process.env.PRAND_DEBUG || typeof addon === 'string') return calls();
  const kept = addon.muteStderr();
  try {
    return calls();
  } finally {
    if (kept >= 0) addon.restoreStderr(kept);
  }
}

/** Dawn crashes if one of these is collected while a device of it is in use. */
const instances = new Map<string, GPU>();

const loadDawn = lazy(async (): Promise<Ask> => {
  if (!isMainThread) throw new RunError('the gpu back end works on the main thread only');
  // Without a display, EGL needs to be told so, and Mesa's choice of a Vulkan device complains.
  process.env.EGL_PLATFORM ??= 'surfaceless';
  if (!process.env.XDG_RUNTIME_DIR) process.env.NODEVICE_SELECT ??= '1';
  // The package is named indirectly, so that prand compiles where it did not install.
  const name = 'webgpu';
  const { create } = (await import(name).catch((error: unknown) => {
    throw new RunError(
      `the webgpu package does not load (${errorText(error)}); reinstall prand with its optional dependencies`,
    );
  })) as { create: (flags: string[]) => GPU };
  // Dawn does all of the search before it returns the promise.
  return async ({ flags, options }) =>
    quietly(() => {
      const instance = instances.get(flags.join()) ?? create([...flags]);
      instances.set(flags.join(), instance);
      return instance.requestAdapter(options);
    });
});

/** The adapters of this machine. Rejects with a RunError, which says what to install, if there is none. */
export async function listAdapters(): Promise<AdapterFacts[]> {
  return (await allAdapters(await loadDawn())).map(({ name, software, hidden }) => ({ name, software, hidden }));
}

/** A device, with what it was opened on. */
export interface OpenedDevice extends AdapterFacts {
  /** The device. Destroy it when you are done, or let the process end. */
  readonly device: GPUDevice;
  /** Its adapter, for `info`, `features` and `limits`. An adapter gives only one device. */
  readonly adapter: GPUAdapter;
  /** Whether an earlier device of the same call is on the same GPU, because there were too few. */
  readonly shared: boolean;
}

function limitsOf({ limits }: GPUAdapter): Record<string, number> {
  const all: Record<string, number> = {};
  // The limits are getters of the prototype, which Object.entries would miss.
  for (const name in limits) {
    const value: unknown = limits[name as keyof GPUSupportedLimits];
    if (typeof value === 'number') all[name] = value;
  }
  return all;
}

/**
 * Opens `count` new devices: one on each hardware adapter in turn, or all on a software one if there is no hardware.
 * `PRAND_GPU` narrows the adapters to those whose name holds its text. A device has the best limits that its adapter
 * allows, except those that the descriptor names.
 *
 * @example
 * const [{ device, adapter }] = await requestDevices(1, { requiredFeatures: ['timestamp-query'] });
 */
export async function requestDevices(count = 1, descriptor: GPUDeviceDescriptor = {}): Promise<OpenedDevice[]> {
  const wanted = parseBounded(count, 'the number of devices', 0, MOST_DEVICES);
  checkKeys(descriptor, ['label', 'requiredFeatures', 'requiredLimits', 'defaultQueue'], 'the descriptor');
  const ask = await loadDawn();
  const usable = await usableAdapters(ask, process.env.PRAND_GPU ?? '');
  const opened: OpenedDevice[] = [];
  try {
    for (let i = 0; i < wanted; i++) {
      const { route, ...facts } = usable[i % usable.length];
      const adapter = await ask(route);
      if (!adapter) throw new Error('its adapter has gone');
      const requiredLimits = { ...limitsOf(adapter), ...descriptor.requiredLimits };
      const device = await quietly(() => adapter.requestDevice({ ...descriptor, requiredLimits }));
      // Dawn prints an error that no scope catches on stdout, unless a listener prevents that.
      device.addEventListener('uncapturederror', (event) => {
        event.preventDefault();
        process.emitWarning(`WebGPU: ${errorText(event.error.message)}`);
      });
      opened.push({ ...facts, device, adapter, shared: i >= usable.length });
    }
  } catch (error) {
    for (const { device } of opened) device.destroy();
    throw new RunError(`cannot open the GPU: ${errorText(error)}`);
  }
  return opened;
}

let shared: Promise<OpenedDevice> | undefined;

/** The device that the gpu back end uses. After it is lost, or fails to open, the next call opens another. */
export function sharedDevice(): Promise<OpenedDevice> {
  if (shared) return shared;
  shared = requestDevices(1).then(([opened]) => opened);
  const forget = (): void => (shared = undefined);
  shared.then(({ device }) => device.lost).then(forget, forget);
  return shared;
}
