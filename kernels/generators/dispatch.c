// The one place that asks the processor what it can run.
#include <stdbool.h>
#include <string.h>

#include "kernel.h"

typedef struct {
  const char *name;
  const KernelSet *set;
} InstructionSet;

static InstructionSet supported(size_t index) {
#if defined(PORTABLE_KERNELS)
  if (index == 0) return (InstructionSet){"portable", &portableKernels};
#elif defined(__x86_64__)
  static const InstructionSet ALL[] = {{"avx512", &avx512Kernels}, {"avx2", &avx2Kernels}, {"sse2", &sse2Kernels}};
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  const bool avx512 = avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
  index += avx512 ? 0 : avx2 ? 1 : 2;
  if (index < 3) return ALL[index];
#elif defined(__aarch64__)
  if (index == 0) return (InstructionSet){"neon", &neonKernels};
#endif
  (void)index;
  return (InstructionSet){NULL, NULL};
}

const char *instructionSetName(size_t index) { return supported(index).name; }

size_t findKernel(const char *instructionSet, const char *name) {
  size_t s = 0;
  while (supported(s).name && strcmp(supported(s).name, instructionSet)) s++;
  const KernelSet *set = supported(s).set;
  size_t k = 0;
  while (set && k < set->count && strcmp(set->kernels[k].name, name)) k++;
  return s * IDS_A_SET + k;
}

const Kernel *kernelById(size_t id) {
  const KernelSet *set = supported(id / IDS_A_SET).set;
  return set && id % IDS_A_SET < set->count ? set->kernels + id % IDS_A_SET : NULL;
}
