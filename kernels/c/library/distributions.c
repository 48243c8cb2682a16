// Filling arrays with floats and distributions, through the kernels' converters.
#include <string.h>

#include "../kernels/values/values.h"
#include "stream.h"

// Makes whole blocks of values straight from the state, with at most so many attempts. It gives the number of values.
static __attribute__((noinline)) size_t convert_blocks(prand_stream *stream, Converter *convert,
                                                       const Conversion *conversion, size_t attempts, void *out) {
  _Alignas(64) uint32_t scratch[VALUE_SCRATCH_WORDS];
  const Kernel *const kernel = kernelById(stream->kernel);
  const size_t words = attempts * attemptWords(conversion);
  const prand_block block =
      prand_block_within(prand_engine_of(stream), kernel, words < VALUE_SCRATCH_WORDS ? words : VALUE_SCRATCH_WORDS);
  const ValueMaker maker = {kernel, block.table, block.length, convert, *conversion};
  prand_count_made(stream, words / block.words * block.words);
  return fillValues(&maker, stream->state, words / block.words, scratch, out);
}

// The buffer's last word and the state's first. Stepping the state by one word leaves the buffer empty, so that a long
// read from an odd position can go on in blocks.
static void read_across(prand_stream *stream, uint32_t *pair) {
  const Kernel *const kernel = kernelById(stream->kernel);
  pair[0] = stream->buffer.words[stream->buffer.next++];
  pair[1] = kernel->peek(stream->state);
  kernel->advance(stream->state, prand_engine_of(stream)->powers);
  prand_count_made(stream, 1);
}

// Makes some of so many attempts, for which there is room, and gives the number of values.
static size_t convert_some(prand_stream *stream, Converter *convert, const Conversion *conversion, size_t attempts,
                           void *out) {
  struct prand_buffer *const buffer = &stream->buffer;
  const size_t words = attemptWords(conversion);
  if (buffer->next == buffer->end) {
    if (attempts >= PRAND_SHORT_BLOCK / words) return convert_blocks(stream, convert, conversion, attempts, out);
    prand_refill(stream);
  }
  const size_t buffered = (buffer->end - buffer->next) / words;
  if (buffered == 0) {
    uint32_t pair[2];
    read_across(stream, pair);
    return convert(conversion, pair, 1, out);
  }
  if (attempts > buffered) attempts = buffered;
  buffer->next += attempts * words;
  return convert(conversion, buffer->words + buffer->next - attempts * words, attempts, out);
}

static int check(const prand_stream *stream, const void *out, size_t count, const Conversion *conversion) {
  if (!stream || (!out && count > 0)) return PRAND_ERROR_ARGUMENT;
  if (!conversionIsValid(conversion)) return PRAND_ERROR_DISTRIBUTION;
  return prand_check_room(stream, count, attemptWords(conversion));
}

// It never makes more attempts than values are missing, so the stream ends where `prand gen` would.
static int fill(prand_stream *stream, void *out, size_t count, ValueKind kind, double first, double second) {
  const Conversion conversion = {kind, first, second, NULL};
  int status = check(stream, out, count, &conversion);
  if (status != PRAND_OK) return status;
  Converter *const convert = findConverter(instructionSetName(stream->kernel / IDS_A_SET));
  for (size_t made = 0; made < count && status == PRAND_OK;) {
    made += convert_some(stream, convert, &conversion, count - made, (char *)out + made * valueBytes(&conversion));
    status = prand_check_room(stream, count - made, attemptWords(&conversion));
  }
  return status;
}

int prand_fill_f32(prand_stream *stream, float *out, size_t count) {
  return fill(stream, out, count, VALUES_F32, stream ? stream->unit : 0, 0);
}

int prand_fill_f64(prand_stream *stream, double *out, size_t count) {
  return fill(stream, out, count, VALUES_F64, stream ? stream->unit : 0, 0);
}

int prand_fill_f53(prand_stream *stream, double *out, size_t count) {
  return fill(stream, out, count, VALUES_F53, 0, 0);
}

int prand_fill_uniform(prand_stream *stream, double *out, size_t count, double low, double high) {
  return fill(stream, out, count, VALUES_UNIFORM, low, high);
}

int prand_fill_normal(prand_stream *stream, double *out, size_t count, double mean, double deviation) {
  return fill(stream, out, count, VALUES_NORMAL, mean, deviation);
}

int prand_fill_exponential(prand_stream *stream, double *out, size_t count, double rate) {
  return fill(stream, out, count, VALUES_EXPONENTIAL, rate, 0);
}

int prand_fill_integers_u32(prand_stream *stream, uint32_t *out, size_t count, uint32_t low, uint32_t high) {
  return fill(stream, out, count, VALUES_INTEGERS_U32, low, high);
}

// The kernels make these as doubles, which hold them exactly. Each piece is turned into integers while it is cached.
int prand_fill_integers(prand_stream *stream, int64_t *out, size_t count, int64_t low, int64_t high) {
  const Conversion conversion = {VALUES_INTEGERS_F64, (double)low, (double)high, NULL};
  int status = check(stream, out, count, &conversion);
  for (size_t piece; count > 0 && status == PRAND_OK; count -= piece, out += piece) {
    piece = count < VALUE_SCRATCH_WORDS ? count : VALUE_SCRATCH_WORDS;
    status = fill(stream, out, piece, conversion.kind, conversion.first, conversion.second);
    for (size_t i = 0; i < piece && status == PRAND_OK; i++) {
      double value;
      memcpy(&value, out + i, sizeof value);
      out[i] = (int64_t)value;
    }
  }
  return status;
}
