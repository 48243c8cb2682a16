// A stream. It holds indices in place of pointers, so that GSL can copy and store it as plain bytes.
#pragma once

#include "catalog.h"

struct prand_stream {
  // The buffer's `end` falls short of `filled` where the rest may not be read.
  struct prand_buffer buffer;
  size_t filled;
  // The position of the state: that of the word after the filled ones.
  prand_wide ahead;
  size_t generator, family, kernel;
  prand_seed seed;
  uint64_t index, substream;
  bool has_substream, allow_overlap;
  // The family's, kept here for single draws.
  double unit;
  int error;
  uint32_t state[];
};

static inline const prand_generator *prand_generator_of(const prand_stream *stream) {
  return prand_generators + stream->generator;
}

static inline const prand_family *prand_family_of(const prand_stream *stream) {
  return prand_generator_of(stream)->families + stream->family;
}

static inline const prand_engine *prand_engine_at(const prand_generator *generator, uint64_t index) {
  return generator->engines + (generator->engine_per_stream ? index : 0);
}

static inline const prand_engine *prand_engine_of(const prand_stream *stream) {
  return prand_engine_at(prand_generator_of(stream), stream->index);
}

// The words that come before the next one.
prand_wide prand_position(const prand_stream *stream);

// The status of reading so many values of so many words each.
int prand_check_room(const prand_stream *stream, size_t count, size_t words);

int prand_skip_wide(prand_stream *stream, const prand_wide *words);

// Counts words that a kernel made from the state while the buffer was empty.
void prand_count_made(prand_stream *stream, size_t words);

// Fills the buffer, which is empty.
void prand_refill(prand_stream *stream);

// Reads words for which there is room.
void prand_read(prand_stream *stream, uint32_t *out, size_t count);

// The generator of that name or spelling, in any case; NULL if there is none.
const prand_generator *prand_find_generator(const char *name);
