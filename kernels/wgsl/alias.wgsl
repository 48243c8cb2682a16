// Walker's alias method; src/montecarlo/alias.ts is the reference.

// For each column: its own share out of 2^32, and the cell that gets the rest.
@group(0) @binding(0) var<storage, read> entries: array<vec2u>;
@group(0) @binding(1) var<storage, read> words: array<vec2u>;
@group(0) @binding(2) var<storage, read_write> cells: array<u32>;

@compute @workgroup_size(128)
fn draw(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= arrayLength(&cells)) {
    return;
  }
  let count = arrayLength(&entries);
  let fine = prand_multiply_wide(words[id.x].y & 0xffffff00u, count).y;
  let scaled = prand_add_wide(prand_multiply_wide(words[id.x].x, count), vec2u(fine, 0u));
  let entry = entries[scaled.y];
  cells[id.x] = select(entry.y, scaled.y, scaled.x < entry.x);
}
