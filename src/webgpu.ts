// `prand/webgpu`: streams on the caller's own device. It needs no Node API. docs/gpu.md describes it.
export type { FillOptions } from './backends/gpu/fill-options.js';
export { type BufferFiller, bufferFiller } from './backends/gpu/filler.js';
export { inShader, type ShaderGenerator, type ShaderOptions } from './backends/gpu/in-shader.js';
export { aliasOnGpu } from './montecarlo/alias-gpu.js';
