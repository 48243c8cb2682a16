// The four operations of classic.h for mt19937.
#pragma once

#include <stdlib.h>

#include "classic.h"

enum { MT_WINDOW = 624 };

// The kernel's state is the last 624 words of the sequence, untempered. Those from `next` on have not been read yet.
// `next` is never 0, so the oldest word, of which a jump keeps only one bit right, is never read.
typedef struct {
  uint32_t window[MT_WINDOW], next;
} prand_classic_twister;

static const prand_generator *mt19937_generator(void) { return prand_find_generator("mt19937"); }

static void mt19937_publish(uint32_t *words) {
  mt19937_generator()->seed(words, MT_WINDOW, &(prand_seed){0, {0}, false}, 0);
  words[MT_WINDOW] = MT_WINDOW;
}

// The kernel's own output is dropped, since the state has no room for it.
static __attribute__((noinline)) void mt19937_renew(uint32_t *words) {
  _Alignas(64) uint32_t dropped[MT_WINDOW];
  const Kernel *const kernel = kernelById(findKernel(instructionSetName(0), "mt19937"));
  kernel->fill(words, NULL, kernel->lengthUnit, MT_WINDOW / kernel->lengthUnit, dropped);
  words[MT_WINDOW] = 0;
}

static inline uint32_t mt19937_temper(uint32_t z) {
  z ^= z >> 11;
  z ^= z << 7 & 0x9d2c5680;
  z ^= z << 15 & 0xefc60000;
  return z ^ z >> 18;
}

static inline uint32_t mt19937_next(uint32_t *words) {
  if (words[MT_WINDOW] >= MT_WINDOW) mt19937_renew(words);
  return mt19937_temper(words[words[MT_WINDOW]++]);
}

static void mt19937_move(uint32_t *words, const prand_wide *distance) {
  const prand_engine *const engine = mt19937_generator()->engines;
  prand_advance(engine, prand_classic_kernel(engine), words, distance);
}

static void mt19937_array(const uint32_t *words, uint32_t *out, size_t count) {
  const prand_engine *const engine = mt19937_generator()->engines;
  uint32_t copy[MT_WINDOW + 1];
  memcpy(copy, words, sizeof copy);
  size_t done = 0;
  while (done < count && copy[MT_WINDOW] < MT_WINDOW) out[done++] = mt19937_next(copy);
  done += prand_make_blocks(engine, prand_classic_kernel(engine), copy, out + done, count - done, 1);
  while (done < count) out[done++] = mt19937_next(copy);
}

// The number m * 2^e. PRAND's interface cannot report an error, and going on would give wrong numbers, so this is the
// one place in the library that ends the program.
static prand_wide prand_classic_scaled(uint64_t m, unsigned e) {
  enum { LARGEST = 512 };
  if (e > LARGEST) {
    fprintf(stderr, "prand: mt19937_skipahead_ takes exponents up to %d, not %u\n", LARGEST, e);
    exit(EXIT_FAILURE);
  }
  prand_wide power = {{0}}, product;
  power.words[e / 32] = 1u << e % 32;
  prand_start_spaced(product.words, power.words, m, PRAND_WIDE_WORDS);
  return product;
}
