// Arrays for the counting loops, which may use no library template (see kernels/vector/vector.h).
#pragma once

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "../../events.h"

namespace {

// An array of zeros, aligned for vectors or as asked. The pages of a large one cost nothing until they are written.
template <class Item>
class Buffer {
 public:
  explicit Buffer(size_t count, size_t alignment = 64) : block(calloc(count * sizeof(Item) + alignment, 1)) {
    if (!block) refuse("out of memory");
    items = reinterpret_cast<Item *>(roundUp(block, alignment));
#if defined(MADV_HUGEPAGE)
    // Huge pages spare the large tables most of their TLB misses.
    constexpr size_t HUGE_PAGE = 1 << 21;
    const size_t pages = count * sizeof(Item) / HUGE_PAGE;
    if (pages > 1) madvise(roundUp(items, HUGE_PAGE), (pages - 1) * HUGE_PAGE, MADV_HUGEPAGE);
#endif
  }
  Buffer(const Buffer &) = delete;
  Buffer &operator=(const Buffer &) = delete;
  ~Buffer() { free(block); }

  Item *data() const { return items; }
  operator Item *() const { return items; }

 private:
  static char *roundUp(void *address, size_t alignment) {
    return static_cast<char *>(address) + (-reinterpret_cast<uintptr_t>(address) & (alignment - 1));
  }

  void *block;
  Item *items;
};

template <class Item>
inline void exchange(Item &a, Item &b) {
  const Item first = a;
  a = b;
  b = first;
}

}  // namespace
