// Words from one of prand's own kernels.
#include "../../kernels/generators/kernel.h"

#include <stdlib.h>

#include "../events.h"
#include "feed.h"

static const Kernel *kernel;
static uint32_t *state;
static size_t length;

static size_t makeWords(uint32_t *words, size_t least, size_t most, size_t unit) {
  (void)least, (void)most, (void)unit;
  // A small batch, where the kernel's block allows, leaves more of the cache to the test.
  const size_t each = kernel->sections * length, blocks = each < BLOCK_WORDS / 4 ? BLOCK_WORDS / 4 / each : 1;
  kernel->fill(state, state + kernel->stateWords, length, blocks, words);
  return blocks * each;
}

Feed *openKernel(const char *instructionSet, const char *name, size_t sectionLength) {
  kernel = kernelById(findKernel(instructionSet, name));
  if (!kernel || sectionLength == 0 || sectionLength % kernel->lengthUnit != 0 ||
      sectionLength > BLOCK_WORDS / kernel->sections) {
    refuse("no such kernel");
  }
  const size_t words = kernel->stateWords + tableWords(kernel);
  length = sectionLength;
  state = malloc(4 * words);
  if (!state || readInput(state, words, words, 1) != words) refuse("the kernel's state did not arrive");
  return makeWords;
}
