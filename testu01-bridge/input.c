#include "input.h"

#include <string.h>

#include "events.h"

static int blockWidth;
static uint32_t reordered[MOST_WORDS + 32 + SLACK_WORDS];

// Whichever of the source's words and the reordered ones `nextInBlock` and `blockEnd` do not point at.
static const uint32_t *otherNext = reordered, *otherEnd = reordered;

static void switchWords(void) {
  const uint32_t *next = nextInBlock, *end = blockEnd;
  nextInBlock = otherNext, blockEnd = otherEnd;
  otherNext = next, otherEnd = end;
}

void startReordering(int width) {
  blockWidth = width;
  switchWords();
}

void stopReordering(void) {
  blockWidth = 0;
  switchWords();
}

// Transposes a square of blocks in place, by exchanging the off-diagonal quarters of ever smaller squares.
static void transposeBlocks(uint32_t *words, int side) {
  uint32_t mask = 0xffff;
  for (int rows = side / 2, bits = 16; rows > 0; rows /= 2, bits /= 2, mask ^= mask << bits) {
    for (int i = 0; i < side; i = (i + rows + 1) & ~rows) {
      const uint32_t different = (words[i] ^ words[i + rows] >> bits) & mask;
      words[i] ^= different;
      words[i + rows] ^= different << bits;
    }
  }
}

void refillInput(size_t count) {
  if (blockWidth == 0) {
    refillBlock(count);
    return;
  }
  if (count > MOST_WORDS) refuse("a test asked for too many words at once");
  // Like TestU01's filter, this takes a group of words only once one of them is needed.
  const int side = 32 / blockWidth;
  size_t ready = (size_t)(blockEnd - nextInBlock);
  memmove(reordered, nextInBlock, ready * sizeof *reordered);
  switchWords();
  for (; ready < count; ready += side) {
    transposeBlocks(memcpy(reordered + ready, takeWords(side), side * sizeof *reordered), side);
  }
  otherNext = reordered, otherEnd = reordered + ready;
  switchWords();
}
