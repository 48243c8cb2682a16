#include "words.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../../kernels/generators/kernel.h"
#include "../events.h"

enum { BLOCK_WORDS = 1 << 15, PROGRESS_WORDS = 1 << 25 };

static _Alignas(64) uint32_t block[BLOCK_WORDS];
const uint32_t *nextInBlock = block, *blockEnd = block;

static uint64_t budget, earlierWords, nextProgress = PROGRESS_WORDS;

static const Kernel *kernel;
static uint32_t *kernelState;
static size_t kernelLength;

// Reads whole words: at least `least`, and then whatever has arrived. Gives fewer only at the end of the input.
static size_t readWords(uint32_t *words, size_t least, size_t most) {
  size_t bytes = 0;
  while (bytes < 4 * least || bytes % 4 != 0) {
    const ssize_t got = read(STDIN_FILENO, (char *)words + bytes, 4 * most - bytes);
    if (got == 0 || (got < 0 && errno != EINTR)) break;
    if (got > 0) bytes += (size_t)got;
  }
  return bytes / 4;
}

void openWords(uint64_t most) { budget = most; }

void useKernel(const char *instructionSet, const char *name, size_t sectionLength) {
  kernel = kernelById(findKernel(instructionSet, name));
  if (!kernel || sectionLength == 0 || sectionLength % kernel->lengthUnit != 0 ||
      sectionLength > BLOCK_WORDS / kernel->sections) {
    refuse("no such kernel");
  }
  const size_t words = kernel->stateWords + tableWords(kernel);
  kernelLength = sectionLength;
  kernelState = malloc(4 * words);
  if (!kernelState || readWords(kernelState, words, words) != words) refuse("the kernel's state did not arrive");
}

uint64_t wordsUsed(void) { return earlierWords + (uint64_t)(nextInBlock - block); }

static _Noreturn void stop(const char *event) {
  report("{\"event\":\"%s\",\"words\":%" PRIu64 "}\n", event, earlierWords);
  exit(0);
}

static size_t kernelWords(void) {
  // Half of the buffer, where the kernel's block allows, leaves more of the cache to the test.
  const size_t each = kernel->sections * kernelLength, blocks = each < BLOCK_WORDS / 2 ? BLOCK_WORDS / 2 / each : 1;
  kernel->fill(kernelState, kernelState + kernel->stateWords, kernelLength, blocks, block);
  return blocks * each;
}

void refillBlock(void) {
  earlierWords = wordsUsed();
  if (earlierWords == budget) stop("overrun");
  if (earlierWords >= nextProgress) {
    report("{\"event\":\"progress\",\"words\":%" PRIu64 "}\n", earlierWords);
    nextProgress += PROGRESS_WORDS;
  }
  const size_t count = kernel ? kernelWords() : readWords(block, 1, BLOCK_WORDS);
  if (count == 0) stop("ended");
  nextInBlock = block;
  blockEnd = block + (count < budget - earlierWords ? count : budget - earlierWords);
}
