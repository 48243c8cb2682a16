// The words under test, in large blocks: from standard input, or from one of prand's own kernels.
#pragma once

#include <stddef.h>
#include <stdint.h>

extern const uint32_t *nextInBlock, *blockEnd;

// No more than `budget` words are ever given.
void openWords(uint64_t budget);

// Takes the words from a kernel. Standard input then holds only its state and its jump table.
void useKernel(const char *instructionSet, const char *name, size_t sectionLength);

// TestU01's callback has no way to say that the words have run out, so this reports it and exits.
void refillBlock(void);

uint64_t wordsUsed(void);

static inline uint32_t nextWord(void) {
  if (__builtin_expect(nextInBlock == blockEnd, 0)) refillBlock();
  return *nextInBlock++;
}
