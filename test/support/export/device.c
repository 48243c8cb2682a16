// Runs device.h as host code. A line of stdin is: generator, family's number, index, the three digits of a skip, count,
// the number of seed words, and those. It writes the words, or else the status as one word.
#include <inttypes.h>
#include <prand/device.h>
#include <stdio.h>
#include <string.h>

// The last word of the skip is drawn, so that both kinds of skip meet a state in the middle of a block.
#define RUN(G, NAME)                                                                                      \
  if (!strcmp(name, NAME)) {                                                                              \
    prand_##G##_state state;                                                                              \
    int status = words > 1 ? prand_##G##_init_words(&state, family, seed, words, index)                   \
                           : prand_##G##_init(&state, family, words ? seed : NULL, index);                \
    if (status != PRAND_OK) fwrite(&status, 4, 1, stdout);                                                \
    if (status != PRAND_OK) continue;                                                                     \
    if (skip[2] > 0) prand_##G##_next(&state), skip[2]--;                                                 \
    prand_##G##_skip(&state, skip[2] / 2);                                                                \
    prand_##G##_skip_wide(&state, skip[0], skip[1], skip[2] - skip[2] / 2);                               \
    for (uint32_t word; count > 0; count--) word = prand_##G##_next(&state), fwrite(&word, 4, 1, stdout); \
  }

int main(void) {
  char name[64];
  int family, count, words;
  uint64_t index, skip[3], seed[8] = {0};
  while (scanf("%63s %d %" SCNu64 " %" SCNu64 " %" SCNu64 " %" SCNu64 " %d %d", name, &family, &index, skip, skip + 1,
               skip + 2, &count, &words) == 8) {
    for (int i = 0; i < words; i++) {
      if (scanf("%" SCNu64, seed + i) != 1) return 2;
    }
    PRAND_DEVICE_GENERATORS(RUN)
  }
  return 0;
}
