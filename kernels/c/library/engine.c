// Giving a kernel its jumps.
#include "catalog.h"

void prand_advance(const prand_engine *engine, const Kernel *kernel, uint32_t *state, const prand_wide *distance) {
  const int bits = engine->digit_bits;
  for (int i = 0; i < PRAND_WIDE_WORDS; i++) {
    size_t power = (size_t)(32 * i / bits);
    for (uint32_t digits = distance->words[i]; digits != 0; digits >>= bits, power++) {
      for (uint32_t turn = digits % (1u << bits); turn > 0; turn--) {
        kernel->advance(state, engine->powers + power * engine->jump_words);
      }
    }
  }
}

prand_block prand_block_within(const prand_engine *engine, const Kernel *kernel, size_t most) {
  if (kernel->sections == 1) return (prand_block){NULL, kernel->lengthUnit, kernel->lengthUnit};
  prand_block block = {NULL, 0, 0};
  for (const prand_sections *each = engine->sections; each && each->length > 0; each++) {
    const size_t words = kernel->sections * each->length;
    if (words <= most && each->count > kernel->sections && each->length % kernel->lengthUnit == 0) {
      block = (prand_block){each->jumps, each->length, words};
    }
  }
  return block;
}

size_t prand_make_blocks(const prand_engine *engine, const Kernel *kernel, uint32_t *state, uint32_t *out, size_t count,
                         size_t least) {
  size_t done = 0;
  for (size_t left; (left = count - done) >= least;) {
    const prand_block block = prand_block_within(engine, kernel, left < PRAND_LONG_BLOCK ? left : PRAND_LONG_BLOCK);
    if (block.words == 0 || block.words > left) break;
    kernel->fill(state, block.table, block.length, left / block.words, out + done);
    done += left / block.words * block.words;
  }
  return done;
}
