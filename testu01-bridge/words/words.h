// The words under test, in large blocks: from standard input, a file, a pipe, a kernel or the user's own code.
#pragma once

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
  // The most words that can be asked for at once.
  MOST_WORDS = 1 << 14,
  // Vector loops may load this many words past `blockEnd`, and ignore their values.
  SLACK_WORDS = 1 << 10,
};

// The words that have arrived and are not used yet. A reader uses words by moving `nextInBlock` forward, and never
// past `blockEnd`. Only used words count as read.
extern const uint32_t *nextInBlock, *blockEnd;

// The arguments are `BUDGET [high | low] [reverse] [FEED]`. No more than BUDGET words are ever given. `high` and `low`
// take one half of each 64-bit value. feed.h and code.h describe the feeds, of which standard input is the default:
//
//   kernel INSTRUCTION_SET NAME SECTION_LENGTH  |  file OFFSET  |  pipe SKIP MOST  |  code SKIP_A_HALF
void openWords(int count, char **arguments);

// Makes at least `count` unused words lie together, which may move them. TestU01's callback has no way to say that the
// words have run out, so if they have, this reports it and exits.
void refillBlock(size_t count);

uint64_t wordsUsed(void);

// The unused words, of which there are at least `count`. They stay in place until the next call.
static inline const uint32_t *peekWords(size_t count) {
  if (__builtin_expect((size_t)(blockEnd - nextInBlock) < count, 0)) refillBlock(count);
  return nextInBlock;
}

// As `peekWords`, and uses the first `count`.
static inline const uint32_t *takeWords(size_t count) {
  const uint32_t *words = peekWords(count);
  nextInBlock = words + count;
  return words;
}

static inline uint32_t nextWord(void) { return *takeWords(1); }

#ifdef __cplusplus
}
#endif
