// The words as the counting loops read them: those of words/words.h, or for BlockAlphabit their bits in another order.
#pragma once

#include "words/words.h"

#ifdef __cplusplus
extern "C" {
#endif

// Cuts each word into 32 / width blocks. Of every 32 / width words, the first blocks then make a word, the second
// blocks the next, and so on, as with TestU01's unif01_CreateBitBlockGen. `nextInBlock` and `blockEnd` point at those
// words until `stopReordering`, after which `wordsUsed` is right again.
void startReordering(int width);
void stopReordering(void);

// These four are as `refillBlock`, `peekWords`, `takeWords` and `nextWord`.
void refillInput(size_t count);

static inline const uint32_t *peekInput(size_t count) {
  if (__builtin_expect((size_t)(blockEnd - nextInBlock) < count, 0)) refillInput(count);
  return nextInBlock;
}

static inline const uint32_t *takeInput(size_t count) {
  const uint32_t *words = peekInput(count);
  nextInBlock = words + count;
  return words;
}

static inline uint32_t nextInput(void) { return *takeInput(1); }

#ifdef __cplusplus
}
#endif
