// Standard output as a descriptor that can be moved out of a native library's reach.
import { loadAddon } from '../installation/addon.js';

let descriptor = 1;

export function stdoutDescriptor(): number {
  return descriptor;
}

/**
 * Dawn prints its messages on descriptor 1, where they would corrupt the data. This sends them to stderr for the rest of
 * the process. Without the addon only prand's error scopes, and its shaders' being free of warnings, keep Dawn quiet.
 */
export function protectStdout(): void {
  const addon = loadAddon();
  if (descriptor === 1 && typeof addon !== 'string') descriptor = addon.divertStdout();
}
