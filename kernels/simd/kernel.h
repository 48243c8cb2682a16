// What the addon sees of a generator compiled for one instruction set.
// States and jumps are laid out as in src/generators, which also computes every jump.
#pragma once

#include <stddef.h>
#include <stdint.h>

struct Kernel {
  const char *name;
  size_t stateWords;
  size_t jumpWords;
  // A block is `sections` consecutive runs of equal length, a multiple of `granule`.
  size_t sections;
  size_t granule;
  // The fewest words for which a thread of its own repays the jump and the hand-over.
  size_t leastShare;
  // Applies a jump to the state.
  void (*advance)(uint32_t *state, const uint32_t *jump);
  // Writes `blocks` blocks and moves the state past them. The table holds the jumps by 0, 1, … `sections` times
  // `length` words; a kernel of one section does not read it.
  void (*fill)(uint32_t *state, const uint32_t *table, size_t length, size_t blocks, uint32_t *out);
};

struct KernelSet {
  const Kernel *kernels;
  size_t count;
};

// Each is kernels.cpp, compiled with that instruction set's flags.
extern const KernelSet sse2Kernels, avx2Kernels, avx512Kernels, neonKernels;
