// The arguments of the calls that run a kernel, and the sharing of its blocks among threads.
#pragma once

#include <algorithm>
#include <vector>

#include "../generators/kernel.h"
#include "call.h"
#include "pool.h"

namespace {

const Kernel *kernelArgument(Call &call) {
  const Kernel *kernel = kernelById(call.integer(0));
  return call.check(kernel, "no such kernel") ? kernel : nullptr;
}

// A system call may make the processor forget where pages are. Here it looks many up at once; inside a kernel each
// would stall it, and halve the fastest one's rate. The word moves on by a line a page, to spread over the cache's
// sets.
void touchPages(volatile uint32_t *out, size_t words) {
  for (size_t i = 0; i < words; i += 1024) out[std::min(words - 1, i + i / 64 % 1024)] = 0;
}

// The arguments of every call that makes blocks: the first three, and a table.
struct Blocks {
  const Kernel *kernel;
  Words state;
  size_t length;
  Words table;
  size_t block;

  Blocks(Call &call, size_t tableIndex)
      : kernel(kernelArgument(call)),
        state(call.words(1)),
        length(call.integer(2)),
        table(call.optionalWords(tableIndex)),
        block(kernel ? kernel->sections * length : 0) {
    call.check(kernel && length > 0 && length % kernel->lengthUnit == 0, "bad section length");
    call.check(kernel && table.size == tableWords(kernel), "bad jump table");
  }

  // For a call that makes so many words of one stream.
  void checkStream(Call &call, size_t words) const {
    call.check(call.good() && state.size == kernel->stateWords, "the state has the wrong size");
    call.check(call.good() && words % block == 0, "the output is not whole blocks");
  }
};

// Those of a call that writes any number of blocks of one stream.
struct StreamBlocks : Blocks {
  // Few enough pages for the processor to remember them all.
  static constexpr size_t PIECE = 1 << 19;
  Words out;

  explicit StreamBlocks(Call &call) : Blocks(call, 4), out(call.words(3)) { checkStream(call, out.size); }

  void fill(uint32_t *from, size_t start, size_t end) const {
    const size_t most = std::max<size_t>(1, PIECE / block) * block;
    for (; start < end; start += most) {
      const size_t words = std::min(most, end - start);
      touchPages(out.data + start, words);
      kernel->fill(from, table.data, length, words / block, out.data + start);
    }
  }
};

// Two arguments that cut so many words among threads: the jump to each share but the first, and those shares' words.
class Shares {
 public:
  static constexpr size_t MOST = 256;
  size_t count = 0;

  Shares(Call &call, const Blocks &given, size_t words, size_t index)
      : given(given), words(words), jumps(call.words(index)), share(call.integer(index + 1)) {
    if (!call.good()) return;
    count = 1 + jumps.size / given.kernel->jumpWords;
    call.check(jumps.size % given.kernel->jumpWords == 0 && count <= MOST, "bad jumps for the threads");
    call.check(share % given.block == 0 && (count - 1) * share <= words, "bad share");
  }

  size_t start(size_t thread) const { return thread == 0 ? 0 : words - (count - thread) * share; }

  // Calls fill(thread, state, start, end) on each thread, and moves the stream's state past all the words.
  template <class Fill>
  void run(Fill fill) const {
    const std::vector<uint32_t> first(given.state.data, given.state.data + given.state.size);
    Pool::run(count, [&](size_t thread) {
      std::vector<uint32_t> own = first;
      if (thread > 0) given.kernel->advance(own.data(), jumps.data + (thread - 1) * given.kernel->jumpWords);
      fill(thread, own.data(), start(thread), start(thread + 1));
      if (thread + 1 == count) std::copy(own.begin(), own.end(), given.state.data);
    });
  }

 private:
  const Blocks &given;
  const size_t words;
  const Words jumps;
  const size_t share;
};

}  // namespace
