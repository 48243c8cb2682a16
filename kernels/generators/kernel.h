// What the addon and the TestU01 bridge see of a generator compiled for one instruction set.
// States and jumps are laid out as in src/generators, which also computes every jump.
#pragma once

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Kernel {
  const char *name;
  size_t stateWords;
  size_t jumpWords;
  // A block is `sections` consecutive runs of equal length, a multiple of `lengthUnit`.
  size_t sections;
  size_t lengthUnit;
  // The fewest words for which a thread of its own repays the jump and the hand-over.
  size_t leastPerThread;
  // About how many words take as long to make as a jump; 0 if that is nothing beside a share.
  size_t jumpCost;
  // Applies a jump to the state.
  void (*advance)(uint32_t *state, const uint32_t *jump);
  // The state's next word.
  uint32_t (*peek)(const uint32_t *state);
  // Writes `blocks` blocks and moves the state past them. The table holds the jumps by 0, 1, … `sections` times
  // `length` words; a kernel of one section does not read it.
  void (*fill)(uint32_t *state, const uint32_t *table, size_t length, size_t blocks, uint32_t *out);
  // One block from each of `count` states, of at most MOST_ROWS words, with the words of the states in turn.
  void (*interleave)(const struct Kernel *kernel, uint32_t *states, size_t count, const uint32_t *table, size_t length,
                     uint32_t *out);
} Kernel;

enum { MOST_ROWS = 1024 };

typedef struct KernelSet {
  const Kernel *kernels;
  size_t count;
} KernelSet;

// Each is kernels.cpp, compiled with that instruction set's flags. A build that defines PORTABLE_KERNELS has only the
// last, compiled with VECTOR_BYTES 16 and no such flags, for any little-endian 64-bit processor.
extern const KernelSet sse2Kernels, avx2Kernels, avx512Kernels, neonKernels, portableKernels;

// The instruction sets that this processor runs, fastest first; NULL past the last.
const char *instructionSetName(size_t index);

// A kernel's id is its set's index times this, plus its own.
enum { IDS_A_SET = 256 };

// A number that stands for the kernel. If there is none, `kernelById` gives NULL for it.
size_t findKernel(const char *instructionSet, const char *name);
const Kernel *kernelById(size_t id);

static inline size_t tableWords(const Kernel *kernel) {
  return kernel->sections == 1 ? 0 : (kernel->sections + 1) * kernel->jumpWords;
}

#ifdef __cplusplus
}
#endif
