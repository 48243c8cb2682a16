// Where a stream is, how far it may go, and skipping.
#include <string.h>

#include "stream.h"

prand_wide prand_position(const prand_stream *stream) {
  const prand_wide unread = prand_wide_of(stream->filled - stream->buffer.next);
  prand_wide position = stream->ahead;
  prand_wide_subtract(&position, &unread);
  return position;
}

static const prand_wide *limit_of(const prand_stream *stream) {
  if (stream->allow_overlap) return &prand_generator_of(stream)->last_position;
  return stream->has_substream ? &prand_family_of(stream)->substream_length : &prand_family_of(stream)->length;
}

static int status_past_limit(const prand_stream *stream) {
  if (stream->allow_overlap) return PRAND_ERROR_LAST_POSITION;
  return stream->has_substream ? PRAND_ERROR_LENGTH : prand_family_of(stream)->past_length;
}

// Gives the words left before the limit, and tells whether the stream is within it.
static bool find_room(const prand_stream *stream, prand_wide *room) {
  const prand_wide position = prand_position(stream);
  *room = *limit_of(stream);
  if (prand_wide_subtract(room, &position)) return true;
  *room = prand_wide_of(0);
  return false;
}

// As `find_room`, but at most 2^64 - 1.
static uint64_t words_left(const prand_stream *stream) {
  prand_wide room;
  uint64_t words;
  find_room(stream, &room);
  prand_wide_narrow(&room, &words);
  return words;
}

int prand_check_room(const prand_stream *stream, size_t count, size_t words) {
  if (count <= (stream->buffer.end - stream->buffer.next) / words) return PRAND_OK;
  return count <= words_left(stream) / words ? PRAND_OK : status_past_limit(stream);
}

// Ends the buffer at the limit, so that single draws need no other check.
static void mark_end(prand_stream *stream) {
  const uint64_t left = words_left(stream);
  const size_t next = stream->buffer.next;
  stream->buffer.end = left < stream->filled - next ? next + left : stream->filled;
}

void prand_count_made(prand_stream *stream, size_t words) {
  const prand_wide made = prand_wide_of(words);
  prand_wide_add(&stream->ahead, &made);
}

void prand_refill(prand_stream *stream) {
  const Kernel *const kernel = kernelById(stream->kernel);
  const prand_block block = prand_block_within(prand_engine_of(stream), kernel, PRAND_SHORT_BLOCK);
  const size_t blocks = PRAND_BUFFER_WORDS / block.words;
  kernel->fill(stream->state, block.table, block.length, blocks, stream->buffer.words);
  stream->buffer.next = 0;
  stream->filled = blocks * block.words;
  prand_count_made(stream, stream->filled);
  mark_end(stream);
}

int prand_skip_wide(prand_stream *stream, const prand_wide *words) {
  prand_wide room, beyond = *words;
  find_room(stream, &room);
  if (!prand_wide_subtract(&room, words)) return status_past_limit(stream);
  const prand_wide unread = prand_wide_of(stream->filled - stream->buffer.next);
  if (!prand_wide_subtract(&beyond, &unread)) {
    stream->buffer.next += words->words[0];
    return PRAND_OK;
  }
  prand_advance(prand_engine_of(stream), kernelById(stream->kernel), stream->state, &beyond);
  prand_wide_add(&stream->ahead, &beyond);
  stream->buffer.next = stream->buffer.end = stream->filled = 0;
  return PRAND_OK;
}

int prand_skip(prand_stream *stream, uint64_t words) {
  const prand_wide distance = prand_wide_of(words);
  return stream ? prand_skip_wide(stream, &distance) : PRAND_ERROR_ARGUMENT;
}

int prand_skip_text(prand_stream *stream, const char *words) {
  if (!stream || !words) return PRAND_ERROR_ARGUMENT;
  prand_wide distance;
  const int status = prand_wide_parse(&distance, words, words + strlen(words), status_past_limit(stream));
  return status ? status : prand_skip_wide(stream, &distance);
}

int prand_allow_overlap(prand_stream *stream, int allowed) {
  if (!stream) return PRAND_ERROR_ARGUMENT;
  prand_wide room;
  stream->allow_overlap = allowed != 0;
  mark_end(stream);
  return find_room(stream, &room) ? PRAND_OK : status_past_limit(stream);
}
