#include "words.h"

#include <errno.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../../kernels/generators/kernel.h"
#include "../events.h"
#include "reverse.h"

enum { BLOCK_WORDS = 1 << 15, PROGRESS_WORDS = 1 << 27 };

// New words arrive at `landing`, which is aligned. The unused ones are first moved to just before it.
static _Alignas(64) uint32_t buffer[MOST_WORDS + BLOCK_WORDS + SLACK_WORDS];
static uint32_t *const landing = buffer + MOST_WORDS;
const uint32_t *nextInBlock = buffer, *blockEnd = buffer;

static uint64_t budget, arrived, nextProgress = PROGRESS_WORDS;
static bool reversed;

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

static void useKernel(const char *instructionSet, const char *name, size_t sectionLength) {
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

void openWords(int count, char **arguments) {
  if (count < 1) refuse("wrong arguments");
  budget = strtoull(arguments[0], NULL, 10);
  for (int i = 1; i < count; i++) {
    if (!strcmp(arguments[i], "reverse")) {
      reversed = true;
    } else if (!strcmp(arguments[i], "kernel") && i + 3 < count) {
      useKernel(arguments[i + 1], arguments[i + 2], strtoull(arguments[i + 3], NULL, 10));
      i += 3;
    } else {
      refuse("wrong arguments");
    }
  }
}

uint64_t wordsUsed(void) { return arrived - (uint64_t)(blockEnd - nextInBlock); }

// The reader wanted more than all the words that have arrived, so all of those count as read.
static _Noreturn void stop(const char *event) {
  report("{\"event\":\"%s\",\"words\":%" PRIu64 "}\n", event, arrived);
  exit(0);
}

static size_t kernelWords(void) {
  // A small batch, where the kernel's block allows, leaves more of the cache to the test.
  const size_t each = kernel->sections * kernelLength, blocks = each < BLOCK_WORDS / 4 ? BLOCK_WORDS / 4 / each : 1;
  kernel->fill(kernelState, kernelState + kernel->stateWords, kernelLength, blocks, landing);
  return blocks * each;
}

void refillBlock(size_t count) {
  if (count > MOST_WORDS) refuse("a test asked for too many words at once");
  for (size_t unused; (unused = (size_t)(blockEnd - nextInBlock)) < count;) {
    if (arrived == budget) stop("overrun");
    if (arrived >= nextProgress) {
      report("{\"event\":\"progress\",\"words\":%" PRIu64 "}\n", wordsUsed());
      nextProgress += kernel ? PROGRESS_WORDS : PROGRESS_WORDS / 4;
    }
    nextInBlock = memmove(landing - unused, nextInBlock, 4 * unused);
    size_t fresh = kernel ? kernelWords() : readWords(landing, count - unused, BLOCK_WORDS);
    if (fresh == 0) stop("ended");
    if (fresh > budget - arrived) fresh = budget - arrived;
    if (reversed) reverseWords(landing, fresh);
    arrived += fresh;
    blockEnd = landing + fresh;
  }
}
