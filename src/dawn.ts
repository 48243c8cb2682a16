// `prand/dawn`: WebGPU devices in Node. docs/gpu.md describes it.
export { type AdapterFacts, listAdapters, type OpenedDevice, requestDevices } from './backends/gpu/dawn.js';
