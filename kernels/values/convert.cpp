// Every conversion. binding.gyp compiles this file once for each instruction set, with VECTOR_BYTES and CONVERTER
// defined.
#include "integers.h"
#include "quantiles.h"
#include "values.h"

size_t CONVERTER(const Conversion *conversion, const uint32_t *words, size_t attempts, void *out) {
  if (attempts == 0) return 0;
  const double first = conversion->first, second = conversion->second;
  double *const doubles = static_cast<double *>(out);
  const auto size = [&] { return uint64_t(second - first) + 1; };
  switch (conversion->kind) {
    case VALUES_F32:
      makeFloat32(first, words, attempts, static_cast<float *>(out));
      return attempts;
    case VALUES_F64:
      makeFloat64(first, words, attempts, doubles);
      return attempts;
    case VALUES_F53:
      makeFloat53(words, attempts, doubles);
      return attempts;
    case VALUES_UNIFORM:
      makeUniform(first, second, words, attempts, doubles);
      return attempts;
    case VALUES_NORMAL:
      makeNormal(first, second, words, attempts, doubles);
      return attempts;
    case VALUES_EXPONENTIAL:
      makeExponential(first, words, attempts, doubles);
      return attempts;
    case VALUES_INTEGERS_U32:
      return integersFromOneWord(first, size(), words, attempts, static_cast<uint32_t *>(out));
    case VALUES_INTEGERS_F64:
      if (attemptWords(conversion) == 1) return integersFromOneWord(first, size(), words, attempts, doubles);
      return integersFromTwoWords(first, size(), words, attempts, doubles);
    case VALUES_ALIAS:
      drawCells(conversion->entries, uint64_t(first), words, attempts, static_cast<uint32_t *>(out));
      return attempts;
    default:
      return 0;
  }
}
