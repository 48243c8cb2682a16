// A generator for `prand crush --module`: sfc32 (Doty-Humphrey). It takes a seed and returns a function.
export default function sfc32(seed) {
  const state = Int32Array.of(0, Number(seed & 0xffffffffn), Number(seed >> 32n), 1);
  const next = () => {
    const sum = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + sum;
    return sum;
  };
  for (let i = 0; i < 12; i++) next();
  return next;
}
