// Finding the adapters that Dawn can open. WebGPU cannot list them, but Dawn can be asked for one by name, and lists
// them all when it does not know the name.
import { quote, RunError } from '../../base/errors.js';
import { isSoftware } from './device.js';

/** A WebGPU adapter of this machine. */
export interface AdapterFacts {
  /** Its vendor and device, as `PRAND_GPU` matches them. */
  readonly name: string;
  /** Whether it runs on the CPU. Its speed says nothing of a GPU's. */
  readonly software: boolean;
  /** How many more adapters Dawn cannot tell from this one, as it goes by their names. They cannot be opened. */
  readonly hidden: number;
}

/** How to ask Dawn for an adapter. */
export interface Route {
  readonly flags: readonly string[];
  readonly options: GPURequestAdapterOptions;
}

export type Found = AdapterFacts & { readonly route: Route };
export type Ask = (route: Route) => Promise<GPUAdapter | null>;

/** The system's own API: Vulkan, Metal or Direct3D 12. */
const NATIVE: Route = { flags: [], options: { powerPreference: 'high-performance' } };
/** Mesa's software renderer is usable only through OpenGL ES, in compatibility mode. */
const OPENGL: Route = { flags: ['backend=opengles'], options: { featureLevel: 'compatibility' } };

const NO_ADAPTER =
  "there is no WebGPU adapter: install your GPU's Vulkan driver, or for a software adapter the packages " +
  'libegl1 libegl-mesa0 libgles2 libgl1-mesa-dri';

const named = (name: string): Route => ({ ...NATIVE, flags: [`adapter=${name}`] });

async function foundOn(ask: Ask, route: Route, hidden = 0): Promise<Found[]> {
  const info = (await ask(route).catch(() => null))?.info;
  if (!info || info.device === 'null-backend') return [];
  const name = [info.vendor, info.device || info.architecture].filter(Boolean).join(' ');
  return [{ name, software: isSoftware(info), hidden, route }];
}

async function nativeAdapters(ask: Ask): Promise<Found[]> {
  const complaint = await ask(named('none of this name')).then(() => undefined, String);
  // Where there is no adapter at all, Dawn gives null in place of a complaint.
  if (complaint === undefined) return [];
  const names = Array.from(complaint.matchAll(/^ \* backend: '\w+', name: '(.*)'$/gm), ([, name]) => name);
  if (names.length === 0) return foundOn(ask, NATIVE);
  // Dawn gives the first adapter whose name holds the text.
  const firstMatches = names.map((wanted) => names.findIndex((name) => name.includes(wanted)));
  const found: Found[] = [];
  for (const [index, name] of names.entries()) {
    const hidden = firstMatches.filter((each) => each === index).length - 1;
    if (firstMatches[index] === index) found.push(...(await foundOn(ask, named(name), hidden)));
  }
  return found;
}

export async function allAdapters(ask: Ask): Promise<Found[]> {
  const native = await nativeAdapters(ask);
  const others = (await foundOn(ask, OPENGL)).filter(({ name }) => native.every((each) => each.name !== name));
  if (native.length + others.length === 0) throw new RunError(NO_ADAPTER);
  return [...native, ...others];
}

/** The hardware adapters whose names hold the text, best first, or else the quickest such software one. */
export async function usableAdapters(ask: Ask, text: string): Promise<Found[]> {
  const matches = ({ name }: Found): boolean => name.toLowerCase().includes(text.toLowerCase());
  const native = (await nativeAdapters(ask)).filter(matches);
  const hardware = native.filter(({ software }) => !software);
  // OpenGL ES would only show one of these again, under another name.
  if (hardware.length > 0) return hardware;
  const best = [...(await foundOn(ask, OPENGL)).filter(matches), ...native].slice(0, 1);
  if (best.length > 0) return best;
  throw new RunError(
    text ? `no WebGPU adapter's name holds PRAND_GPU=${quote(text)}; "prand doctor" lists them` : NO_ADAPTER,
  );
}

/** What a user should know if some of these devices share an adapter. */
export function sharingWarning(devices: readonly (AdapterFacts & { shared: boolean })[]): string | undefined {
  const adapters = devices.filter(({ shared }) => !shared);
  if (adapters.length === devices.length) return undefined;
  const hidden = adapters.reduce((sum, each) => sum + each.hidden, 0);
  const cause =
    hidden > 0
      ? `Dawn cannot tell GPUs of one name apart, which leaves ${hidden} idle; ` +
        'run a process for each, and let it see only its own GPU'
      : 'there is no other, so more devices are no faster';
  return `the ${devices.length} devices share ${adapters.map(({ name }) => name).join(' and ')}: ${cause}`;
}
