// Reading words, and the single draws that are made of them.
#include <math.h>
#include <prand/device.h>
#include <string.h>

#include "stream.h"

// This declaration makes the inline function a symbol too, for other languages and for unoptimized callers.
extern inline uint32_t prand_next_u32(prand_stream *stream);

// Takes up to `count` words from the buffer, and gives how many.
static size_t read_buffered(prand_stream *stream, uint32_t *out, size_t count) {
  struct prand_buffer *const buffer = &stream->buffer;
  if (count > buffer->end - buffer->next) count = buffer->end - buffer->next;
  memcpy(out, buffer->words + buffer->next, count * sizeof *out);
  buffer->next += count;
  return count;
}

void prand_read(prand_stream *stream, uint32_t *out, size_t count) {
  size_t done = read_buffered(stream, out, count);
  // A shorter rest is cheaper as part of a whole buffer, whose other words serve the next reads.
  if (count - done >= PRAND_SHORT_BLOCK) {
    const Kernel *const kernel = kernelById(stream->kernel);
    const size_t made =
        prand_make_blocks(prand_engine_of(stream), kernel, stream->state, out + done, count - done, PRAND_SHORT_BLOCK);
    prand_count_made(stream, made);
    done += made;
  }
  while (done < count) {
    prand_refill(stream);
    done += read_buffered(stream, out + done, count - done);
  }
}

static int fill_words(prand_stream *stream, void *out, size_t count, size_t words) {
  if (!stream || (!out && count > 0)) return PRAND_ERROR_ARGUMENT;
  const int status = prand_check_room(stream, count, words);
  if (status == PRAND_OK && count > 0) prand_read(stream, out, count * words);
  return status;
}

int prand_fill_u32(prand_stream *stream, uint32_t *out, size_t count) { return fill_words(stream, out, count, 1); }

// On a little-endian machine two words, the low half first, are a 64-bit integer.
int prand_fill_u64(prand_stream *stream, uint64_t *out, size_t count) { return fill_words(stream, out, count, 2); }

static __attribute__((noinline)) bool draw_unbuffered(prand_stream *stream, uint32_t *words, size_t count) {
  const int status = fill_words(stream, words, count, 1);
  if (stream->error == PRAND_OK) stream->error = status;
  return status == PRAND_OK;
}

// Reads the words of one value, and tells whether it could.
static inline bool draw(prand_stream *stream, uint32_t *words, size_t count) {
  struct prand_buffer *const buffer = &stream->buffer;
  if (buffer->end - buffer->next < count) return draw_unbuffered(stream, words, count);
  memcpy(words, buffer->words + buffer->next, count * sizeof *words);
  buffer->next += count;
  return true;
}

uint32_t prand_next_unbuffered(prand_stream *stream) {
  uint32_t word;
  return draw_unbuffered(stream, &word, 1) ? word : 0;
}

uint64_t prand_next_u64(prand_stream *stream) {
  uint32_t words[2];
  return draw(stream, words, 2) ? (uint64_t)words[1] << 32 | words[0] : 0;
}

float prand_next_f32(prand_stream *stream) {
  uint32_t word;
  return draw(stream, &word, 1) ? prand_to_f32(word, stream->unit) : NAN;
}

double prand_next_f64(prand_stream *stream) {
  uint32_t word;
  return draw(stream, &word, 1) ? prand_to_f64(word, stream->unit) : (double)NAN;
}

double prand_next_f53(prand_stream *stream) {
  uint32_t words[2];
  return draw(stream, words, 2) ? prand_to_f53(words[0], words[1]) : (double)NAN;
}

int prand_error(const prand_stream *stream) { return stream ? stream->error : PRAND_ERROR_ARGUMENT; }
