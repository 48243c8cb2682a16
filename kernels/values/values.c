// The part of values.h that is the same for every instruction set.
#include "values.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

static bool isWhole(double value, double least, double most) {
  return value >= least && value <= most && value == (double)(int64_t)value;
}

int conversionIsValid(const Conversion *conversion) {
  const double first = conversion->first, second = conversion->second, safe = 0x1p53 - 1;
  switch (conversion->kind) {
    case VALUES_F32:
    case VALUES_F64:
      return first > 0 && first < 1;
    case VALUES_F53:
      return true;
    case VALUES_UNIFORM:
      return isfinite(first) && isfinite(second - first) && second > first;
    case VALUES_NORMAL:
      return second > 0 && isfinite(fabs(first) + 9 * second);
    case VALUES_EXPONENTIAL:
      return first > 0 && isfinite(first) && isfinite(38 / first);
    case VALUES_INTEGERS_U32:
      return isWhole(first, 0, UINT32_MAX) && isWhole(second, first, UINT32_MAX);
    case VALUES_INTEGERS_F64:
      return isWhole(first, -safe, safe) && isWhole(second, first, safe) && second - first <= safe;
    case VALUES_ALIAS:
      return conversion->entries && isWhole(first, 1, 0x1p24);
    default:
      return false;
  }
}

Converter *findConverter(const char *instructionSet) {
  size_t index = 0;
  while (instructionSetName(index) && strcmp(instructionSetName(index), instructionSet)) index++;
  if (!instructionSetName(index)) return NULL;
#if defined(PORTABLE_KERNELS)
  return portableConvert;
#elif defined(__x86_64__)
  if (!strcmp(instructionSet, "avx512")) return avx512Convert;
  return strcmp(instructionSet, "avx2") ? sse2Convert : avx2Convert;
#elif defined(__aarch64__)
  return neonConvert;
#else
  return NULL;
#endif
}

// A piece that stays in the first cache, and is a multiple of what Philox makes at a turn.
enum { SHORT_PIECE = 1536 };

size_t fillValues(const ValueMaker *maker, uint32_t *state, size_t blocks, uint32_t *scratch, void *out) {
  const Kernel *const kernel = maker->kernel;
  const size_t block = kernel->sections * maker->length;
  const size_t words = attemptWords(&maker->conversion), bytes = valueBytes(&maker->conversion);
  // A twister copies its whole state at each call, so it is better off with long pieces.
  const size_t piece = kernel->sections == 1 && kernel->stateWords > 16 ? VALUE_SCRATCH_WORDS : SHORT_PIECE;
  const size_t most = piece > block ? piece / block : 1;
  size_t made = 0;
  for (size_t now; blocks > 0; blocks -= now) {
    now = blocks < most ? blocks : most;
    kernel->fill(state, maker->table, maker->length, now, scratch);
    made += maker->convert(&maker->conversion, scratch, now * block / words, (char *)out + made * bytes);
  }
  return made;
}
