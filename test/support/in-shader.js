// Draws words inside a shader of the user's kind. It needs no Node API, so a browser can run it too.

const PRIVATE = (draws) => `
@group(0) @binding(0) var<storage, read_write> states: array<PrandState>;
@compute @workgroup_size(1)
fn main(@builtin(global_invocation_id) id: vec3u) {
  var state = states[id.x];
  for (var n = 0u; n < ${draws - 1}u; n++) { out[id.x * ${draws}u + n] = prand_next(&state); }
  out[id.x * ${draws}u + ${draws - 1}u] = bitcast<u32>(prand_next_f32(&state));
}`;

const SHARED = (draws) => `
@group(0) @binding(0) var<storage, read_write> states: array<u32>;
@compute @workgroup_size(PRAND_LANES)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  for (var i = lane; i < PRAND_STATE_WORDS; i += PRAND_LANES) { prand_set(i, states[group.x * PRAND_STATE_WORDS + i]); }
  workgroupBarrier();
  let first = group.x * ${draws}u * PRAND_LANES + lane;
  for (var n = 0u; n < ${draws - 1}u; n++) { out[first + n * PRAND_LANES] = prand_next(lane); }
  out[first + ${draws - 1}u * PRAND_LANES] = bitcast<u32>(prand_next_f32(lane));
}`;

/** For each of `count` streams: what its invocation or workgroup drew, and what the CPU gives. The last draw is of floats. */
export async function drawInShader(
  { inShader, bufferOf, dispatch, programOf, readAfter },
  device,
  stream,
  count,
  draws = 12,
) {
  const { code, lanes, startStates } = inShader(stream);
  const each = Math.max(1, lanes);
  const source = `${code}\n@group(0) @binding(1) var<storage, read_write> out: array<u32>;${(lanes ? SHARED : PRIVATE)(draws)}`;
  const buffers = [bufferOf(device, startStates(count)), bufferOf(device, count * draws * each)];
  const calls = () => dispatch(device, programOf(device, source, ['storage', 'storage']), 'main', buffers, count);
  const actual = await readAfter(device, calls, buffers[1], count * draws * each);
  const expected = Array.from({ length: count }, (_, i) => {
    const own = stream.sibling(BigInt(stream.address.stream) + BigInt(i));
    return [
      ...own.fill(new Uint32Array((draws - 1) * each)),
      ...new Uint32Array(own.fill(new Float32Array(each)).buffer),
    ];
  });
  return { actual: [...actual], expected: expected.flat(), source };
}
