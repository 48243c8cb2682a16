// A counter-based generator needs no sections for a single stream: an invocation makes one block of the round.

@compute @workgroup_size(128)
fn blocks(@builtin(global_invocation_id) id: vec3u) {
  let at = job.source * PRAND_STATE_WORDS;
  let place = states[at];
  let block = (job.begin + place) / 4u + id.x;
  let counter = vec4u(states[at + 1u], states[at + 2u], states[at + 3u], states[at + 4u]);
  let words = prand_block(prand_add_counter(counter, vec4u(block, 0u, 0u, 0u)), vec2u(states[at + 5u], states[at + 6u]));
  // Words before the round's first wrap round to beyond its end.
  let index = 4u * block - place;
  emit(index, words.x);
  emit(index + 1u, words.y);
  emit(index + 2u, words.z);
  emit(index + 3u, words.w);
}
