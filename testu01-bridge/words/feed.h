// Where words.c gets its raw words: before the choice of half, and before reversal.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The most words that a feed gives at once.
enum { BLOCK_WORDS = 1 << 15 };

// Writes at least `least` words, and fewer only at the end of the input. Both limits are multiples of `unit`, which is
// 1 or 2, and so is the count that it gives. A generator may pass `most`, up to BLOCK_WORDS.
typedef size_t Feed(uint32_t *words, size_t least, size_t most, size_t unit);

// Standard input.
Feed readInput;

// One of prand's kernels. Standard input holds its state and its table of jumps.
Feed *openKernel(const char *instructionSet, const char *name, size_t sectionLength);

// The file at descriptor 4, from a byte on.
Feed *openFile(uint64_t offset);

// All of standard input, and then the pipe at descriptor 4, of which the first `skip` bytes are passed over.
// No more than `most` bytes are read after those.
Feed *openPipe(uint64_t skip, uint64_t most);

// Gives back words that came from the pipe and were not used, for the next test to start with.
void returnToPipe(const uint32_t *words, size_t count);
