// A word as a value of the type that the shader is made for.

fn value_of(word: u32) -> u32 {
  if (FLOATS) {
    return prand_float_bits(word);
  }
  if (NORMALS) {
    return bitcast<u32>(bitcast<f32>(job.parameters.x) + bitcast<f32>(job.parameters.y) * prand_normal(word));
  }
  return word;
}
