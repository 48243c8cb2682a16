// `prand/dawn`: WebGPU devices in Node. docs/gpu.md describes it.
export type { AdapterFacts } from './backends/gpu/adapters.js';
export { listAdapters, type OpenedDevice, requestDevices } from './backends/gpu/dawn.js';
