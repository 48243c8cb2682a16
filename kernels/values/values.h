// Words to floats and distributions, with the bits of src/streams/values.ts and src/montecarlo on every processor.
// Nothing here allocates or keeps state, so any number of threads may call it.
#pragma once

#include "../generators/kernel.h"

#ifdef __cplusplus
extern "C" {
#endif

// What `first` and `second` of a Conversion are, and the values' type. src/streams/conversion.ts has the same order.
typedef enum ValueKind {
  VALUES_F32,           // The family's unit, usually 2^−32. Floats.
  VALUES_F64,           // The family's unit. Doubles, as are all below that name no type.
  VALUES_F53,           // Neither is used.
  VALUES_UNIFORM,       // The low end, and the high one, which is left out.
  VALUES_NORMAL,        // The mean and the deviation.
  VALUES_EXPONENTIAL,   // The rate.
  VALUES_INTEGERS_U32,  // Both ends, from 0 to 2^32 − 1. Words.
  VALUES_INTEGERS_F64,  // Both ends, which with their distance are below 2^53 in size.
  VALUES_ALIAS,         // The number of cells, from 1 to 2^24. Words.
  VALUE_KINDS
} ValueKind;

typedef struct Conversion {
  ValueKind kind;
  double first, second;
  // For VALUES_ALIAS, two words a cell: its own share out of 2^32, and the cell that gets the rest.
  const uint32_t *entries;
} Conversion;

// Whether the parameters are in range. The other functions take that for granted.
int conversionIsValid(const Conversion *conversion);

// The words of one attempt at a value: 1 or 2. Only attempts at integers can fail.
static inline size_t attemptWords(const Conversion *conversion) {
  const ValueKind kind = conversion->kind;
  if (kind == VALUES_INTEGERS_F64) return conversion->second - conversion->first < 4294967296.0 ? 1 : 2;
  return kind == VALUES_F32 || kind == VALUES_F64 || kind == VALUES_INTEGERS_U32 ? 1 : 2;
}

// The size of one value: 4 or 8.
static inline size_t valueBytes(const Conversion *conversion) {
  const ValueKind kind = conversion->kind;
  return kind == VALUES_F32 || kind == VALUES_INTEGERS_U32 || kind == VALUES_ALIAS ? 4 : 8;
}

// Makes so many attempts from the words, and gives how many values came of them. `out` has room for a value from each
// attempt, all of which may be written, and does not overlap the words. Both need only their elements' alignment.
typedef size_t Converter(const Conversion *conversion, const uint32_t *words, size_t attempts, void *out);

// Each is convert.cpp, compiled with that instruction set's flags.
Converter sse2Convert, avx2Convert, avx512Convert, neonConvert, portableConvert;

// The converter of one of the names that `instructionSetName` gives; NULL for any other.
Converter *findConverter(const char *instructionSet);

// What `fillValues` needs beside a state.
typedef struct ValueMaker {
  const Kernel *kernel;
  // As the kernel's `fill` takes them.
  const uint32_t *table;
  size_t length;
  Converter *convert;
  Conversion conversion;
} ValueMaker;

// The size of the scratch memory, in words, and so the most that a block of `fillValues` may have.
enum { VALUE_SCRATCH_WORDS = 1 << 14 };

// As the kernel's `fill` followed by the converter, but in pieces, so that the words never leave the cache.
// It gives the number of values. The scratch memory is fastest if it is aligned to 64 bytes.
size_t fillValues(const ValueMaker *maker, uint32_t *state, size_t blocks, uint32_t *scratch, void *out);

#ifdef __cplusplus
}
#endif
