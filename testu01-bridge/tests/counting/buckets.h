// Splitting many 64-bit keys into buckets that each fit the cache. A bucket is a chain of chunks, so none can overflow
// however unevenly the keys fall.
#pragma once

#include "lanes.h"
#include "memory.h"

namespace {

constexpr int MOST_BUCKET_BITS = 10;

// The memory for up to `capacity` keys at a time, in one or two sets of buckets.
class KeyPool {
 public:
  static constexpr size_t CHUNK_KEYS = 2048, CHUNK_BYTES = CHUNK_KEYS * sizeof(uint64_t);

  explicit KeyPool(size_t capacity)
      : bucketBits(least(bitLength(capacity >> 14), MOST_BUCKET_BITS)),
        keys(capacity + LANES),
        spare(capacity),
        chunkCount(capacity / CHUNK_KEYS + (2 << bucketBits) + 2),
        chunks(chunkCount * CHUNK_KEYS, CHUNK_BYTES),
        links(chunkCount) {}

  // Gives an empty chunk, which is chained to an earlier one or to null.
  uint64_t *take(uint64_t *earlier) {
    uint64_t *chunk = freed ? freed : chunks + CHUNK_KEYS * used++;
    freed = link(chunk);
    link(chunk) = earlier;
    return chunk;
  }

  // Takes a chunk back, and gives the one that it was chained to.
  uint64_t *release(uint64_t *chunk) {
    uint64_t *earlier = link(chunk);
    link(chunk) = freed;
    freed = chunk;
    return earlier;
  }

  const int bucketBits;
  // Room to work on one bucket, which may hold every key.
  const Buffer<uint64_t> keys, spare;

 private:
  uint64_t *&link(const uint64_t *chunk) { return links[(chunk - chunks) / CHUNK_KEYS]; }

  const size_t chunkCount;
  const Buffer<uint64_t> chunks;
  const Buffer<uint64_t *> links;
  uint64_t *freed = nullptr;
  size_t used = 0;
};

class Buckets {
 public:
  explicit Buckets(KeyPool &pool) : pool(pool), count(1 << pool.bucketBits) {
    for (int bucket = 0; bucket < count; bucket++) ends[bucket] = pool.take(nullptr);
  }

  INLINE void add(size_t bucket, uint64_t key) {
    uint64_t *end = ends[bucket];
    *end++ = key;
    // The processor's own prefetcher follows far fewer streams than there are buckets.
    __builtin_prefetch(end + 8, 1);
    if (__builtin_expect(keysBefore(end) == 0, 0)) end = pool.take(end - KeyPool::CHUNK_KEYS);
    ends[bucket] = end;
  }

  // Empties each bucket in turn into the pool's `keys`, and calls `visit(keys, size)` if there are any.
  template <class Visit>
  void drain(Visit visit) {
    for (int bucket = 0; bucket < count; bucket++) {
      size_t size = 0, some = keysBefore(ends[bucket]);
      for (uint64_t *chunk = ends[bucket] - some; chunk; chunk = pool.release(chunk), some = KeyPool::CHUNK_KEYS) {
        memcpy(pool.keys + size, chunk, some * sizeof *chunk);
        size += some;
      }
      ends[bucket] = pool.take(nullptr);
      if (size > 0) visit(pool.keys.data(), size);
    }
  }

  KeyPool &pool;
  const int count;

 private:
  static size_t keysBefore(const uint64_t *end) {
    return reinterpret_cast<uintptr_t>(end) % KeyPool::CHUNK_BYTES / sizeof *end;
  }

  uint64_t *ends[1 << MOST_BUCKET_BITS];
};

}  // namespace
