#include "reverse.h"

// The compiler vectorises this loop for the instruction set of its caller.
static inline __attribute__((always_inline)) void reverseEach(uint32_t *words, size_t count) {
  for (size_t i = 0; i < count; i++) {
    uint32_t word = words[i];
    word = (word >> 1 & 0x55555555) | (word & 0x55555555) << 1;
    word = (word >> 2 & 0x33333333) | (word & 0x33333333) << 2;
    word = (word >> 4 & 0x0f0f0f0f) | (word & 0x0f0f0f0f) << 4;
    words[i] = __builtin_bswap32(word);
  }
}

#if defined(__x86_64__)
__attribute__((target("avx2"))) static void reverseWithAvx2(uint32_t *words, size_t count) {
  reverseEach(words, count);
}
#endif

void reverseWords(uint32_t *words, size_t count) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) {
    reverseWithAvx2(words, count);
    return;
  }
#endif
  reverseEach(words, count);
}
