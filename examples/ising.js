// The 2D Ising model on a GPU, with a random stream for each site inside the shader.
// Prints the energy a site beside Onsager's exact value.   node examples/ising.js [TEMPERATURE]
import { openStream } from 'prand';
import { requestDevices } from 'prand/dawn';
import { inShader } from 'prand/webgpu';

const temperature = Number(process.argv[2] ?? 2);
const [SIDE, WARM_UP, SWEEPS] = [64, 200, 1000];
const random = inShader(openStream('philox4x32', { seed: 2026 }));

// Metropolis updates of one colour of a checkerboard, whose sites are never neighbours.
const code = `${random.code}
override colour: u32;
@group(0) @binding(0) var<storage, read_write> states: array<PrandState>;
// A site's spin, and the sum of its energies so far.
@group(0) @binding(1) var<storage, read_write> sites: array<vec2i>;

fn spin(x: u32, y: u32) -> i32 { return sites[y % ${SIDE} * ${SIDE} + x % ${SIDE}].x; }

@compute @workgroup_size(${SIDE / 2})
fn update(@builtin(global_invocation_id) id: vec3u) {
  let x = 2 * id.x + (id.y + colour) % 2;
  let at = id.y * ${SIDE} + x;
  var state = states[at];
  let field = spin(x + 1, id.y) + spin(x + ${SIDE - 1}, id.y) + spin(x, id.y + 1) + spin(x, id.y + ${SIDE - 1});
  if (prand_next_f32(&state) < exp(-2 * f32(sites[at].x * field) / ${temperature})) { sites[at].x *= -1; }
  sites[at].y -= sites[at].x * field;
  states[at] = state;
}`;

const [{ device }] = await requestDevices(1);
const [STORAGE_AND_COPY, MAP_READ_AND_COPY, READ] = [128 | 4 | 8, 1 | 8, 1];
const buffers = [random.startStates(SIDE ** 2), new Int32Array(2 * SIDE ** 2).map((_, i) => 1 - (i % 2))].map(
  (content) => {
    const buffer = device.createBuffer({ size: content.byteLength, usage: STORAGE_AND_COPY });
    device.queue.writeBuffer(buffer, 0, content);
    return buffer;
  },
);
const module = device.createShaderModule({ code });
const colours = [0, 1].map((colour) => {
  const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module, constants: { colour } } });
  const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
  return { pipeline, group: device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }) };
});

/** Sweeps, and gives the sum of all energies so far. Each bond is counted from both its ends. */
async function sweep(count) {
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  for (let half = 0; half < 2 * count; half++) {
    pass.setPipeline(colours[half % 2].pipeline);
    pass.setBindGroup(0, colours[half % 2].group);
    pass.dispatchWorkgroups(1, SIDE);
  }
  pass.end();
  const copy = device.createBuffer({ size: buffers[1].size, usage: MAP_READ_AND_COPY });
  encoder.copyBufferToBuffer(buffers[1], 0, copy, 0, copy.size);
  device.queue.submit([encoder.finish()]);
  await copy.mapAsync(READ);
  return new Int32Array(copy.getMappedRange()).reduce((sum, value, i) => sum + (i % 2) * value, 0) / 2;
}

/** Onsager (1944). The elliptic integral comes from the arithmetic-geometric mean. */
function exactEnergy(beta) {
  const modulus = (2 * Math.sinh(2 * beta)) / Math.cosh(2 * beta) ** 2;
  let [a, b] = [1, Math.sqrt(1 - modulus ** 2)];
  for (let i = 0; i < 20; i++) [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
  return -(1 + (2 * Math.tanh(2 * beta) ** 2 - 1) / a) / Math.tanh(2 * beta);
}

const before = await sweep(WARM_UP);
const energy = ((await sweep(SWEEPS)) - before) / SWEEPS / SIDE ** 2;
console.log(`energy ${energy.toFixed(4)}, exact ${exactEnergy(1 / temperature).toFixed(4)}`);
