// WebGPU in Node, through Dawn. Use it on the main thread only.
import { isMainThread } from 'node:worker_threads';
import { errorText, quote, RunError } from '../../base/errors.js';
import { lazy } from '../../base/lazy.js';
import { isSoftware } from './device.js';

export interface AdapterFacts {
  readonly name: string;
  /** Whether it runs on the CPU. Its speed says nothing of a GPU's. */
  readonly software: boolean;
}

interface Route {
  readonly flags: readonly string[];
  readonly options: GPURequestAdapterOptions;
}

/** The system's own API first. Mesa's software renderer is usable only through OpenGL ES, in compatibility mode. */
const ROUTES: readonly Route[] = [
  { flags: [], options: { powerPreference: 'high-performance' } },
  { flags: ['backend=opengles'], options: { featureLevel: 'compatibility' } },
  { flags: [], options: { powerPreference: 'low-power' } },
];

const HOW_TO_GET_ONE =
  "install your GPU's Vulkan driver, or for a software adapter the packages libegl1 libegl-mesa0 libgles2 libgl1-mesa-dri";

const loadDawn = lazy(async () => {
  if (!isMainThread) throw new RunError('the gpu back end works on the main thread only');
  // Without a display, EGL needs to be told so, and Mesa's choice of a Vulkan device complains.
  process.env.EGL_PLATFORM ??= 'surfaceless';
  if (!process.env.XDG_RUNTIME_DIR) process.env.NODEVICE_SELECT ??= '1';
  try {
    // Named indirectly so that prand compiles where this optional package did not install.
    const name = 'webgpu';
    return (await import(name)) as { create: (flags: string[]) => GPU };
  } catch (error) {
    throw new RunError(
      `the webgpu package does not load (${errorText(error)}); reinstall prand with its optional dependencies`,
    );
  }
});

/** Dawn crashes if one of these is collected while a device of it is in use. */
const instances = new Map<string, GPU>();

async function adapterOn({ flags, options }: Route): Promise<GPUAdapter | undefined> {
  const { create } = await loadDawn();
  const instance = instances.get(flags.join()) ?? create([...flags]);
  instances.set(flags.join(), instance);
  const adapter = await instance.requestAdapter(options).catch(() => null);
  return adapter && adapter.info.device !== 'null-backend' ? adapter : undefined;
}

function factsOf({ info }: GPUAdapter): AdapterFacts {
  return {
    name: [info.vendor, info.device || info.architecture].filter(Boolean).join(' '),
    software: isSoftware(info),
  };
}

async function* findAdapters(): AsyncGenerator<AdapterFacts & { route: Route }> {
  const seen = new Set<string>();
  for (const route of ROUTES) {
    const adapter = await adapterOn(route);
    const facts = adapter && factsOf(adapter);
    if (facts && !seen.has(facts.name)) yield { ...facts, route };
    if (facts) seen.add(facts.name);
  }
}

export async function listAdapters(): Promise<AdapterFacts[]> {
  const found: AdapterFacts[] = [];
  for await (const { name, software } of findAdapters()) found.push({ name, software });
  if (found.length === 0) throw new RunError(`there is no WebGPU adapter: ${HOW_TO_GET_ONE}`);
  return found;
}

/** The hardware adapters, or else the software ones, quickest first. `PRAND_GPU` narrows them to those of a name. */
async function usableRoutes(most: number): Promise<Route[]> {
  const wanted = (process.env.PRAND_GPU ?? '').toLowerCase();
  const [hardware, software] = [new Array<Route>(), new Array<Route>()];
  for await (const adapter of findAdapters()) {
    if (adapter.name.toLowerCase().includes(wanted)) (adapter.software ? software : hardware).push(adapter.route);
    if (hardware.length === most) break;
  }
  if (hardware.length + software.length > 0) return hardware.length > 0 ? hardware : software.reverse();
  throw new RunError(
    wanted
      ? `no WebGPU adapter's name holds PRAND_GPU=${quote(wanted)}; "prand doctor" lists them`
      : `there is no WebGPU adapter: ${HOW_TO_GET_ONE}`,
  );
}

export interface OpenedDevice extends AdapterFacts {
  readonly device: GPUDevice;
}

/** Opens new devices: one on each adapter in turn, and several on one where there are too few. */
export async function requestDevices(count: number): Promise<OpenedDevice[]> {
  const routes = await usableRoutes(count);
  const opened: OpenedDevice[] = [];
  for (let i = 0; i < count; i++) {
    const adapter = await adapterOn(routes[i % routes.length]);
    const device = await adapter?.requestDevice().catch((error: unknown) => {
      throw new RunError(`cannot open the GPU: ${errorText(error)}`);
    });
    if (!adapter || !device) throw new RunError('the WebGPU adapter has gone');
    // Dawn prints an error that no scope catches on stdout, unless a listener prevents that.
    device.addEventListener('uncapturederror', (event) => {
      event.preventDefault();
      process.emitWarning(`WebGPU: ${errorText(event.error.message)}`);
    });
    opened.push({ ...factsOf(adapter), device });
  }
  return opened;
}

/** The device that the gpu back end uses: on hardware if there is any, and otherwise on a software adapter. */
export const sharedDevice = lazy(async (): Promise<OpenedDevice> => (await requestDevices(1))[0]);
