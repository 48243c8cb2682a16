// Times the exported library for export.ts: `export-bench WHAT GENERATOR` prints the nanoseconds of one value.
#include <prand/classic/gm19.h>
#include <prand/classic/gm29.h>
#include <prand/classic/gm31.h>
#include <prand/classic/gm55.h>
#include <prand/classic/gm61.h>
#include <prand/classic/gq58x1.h>
#include <prand/classic/gq58x3.h>
#include <prand/classic/gq58x4.h>
#include <prand/classic/lfsr113.h>
#include <prand/classic/mrg32k3a.h>
#include <prand/classic/mt19937.h>

#include <algorithm>
#include <chrono>
#include <prand.hpp>
#include <random>

namespace {

// export.ts has the same three.
constexpr size_t VALUES = 16384;
constexpr int CALLS = 32, ROUNDS = 40;

alignas(64) uint32_t words[VALUES];
alignas(64) double doubles[VALUES];
volatile uint32_t sink;

// The best of several rounds, because other work on the machine can only add to one.
template <class Work>
void print_time(Work work) {
  double least = 1e300;
  for (int round = 0; round < ROUNDS; round++) {
    const auto start = std::chrono::steady_clock::now();
    for (int call = 0; call < CALLS; call++) work();
    least = std::min(least, std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count());
  }
  printf("%g\n", least / CALLS / VALUES);
}

template <class Draw>
void print_draws(Draw draw) {
  print_time([&] {
    uint32_t sum = 0;
    for (size_t i = 0; i < VALUES; i++) sum += draw();
    sink = sum;
  });
}

#define CLASSIC(G)                                                                        \
  if (generator == #G) {                                                                  \
    G##_state state;                                                                      \
    G##_init_(&state);                                                                    \
    if (what == "generate") print_draws([&] { return G##_generate_(&state); });           \
    if (what == "array") print_time([&] { G##_generate_array_(&state, words, VALUES); }); \
  }

}  // namespace

int main(int count, char **arguments) {
  if (count != 3) return 2;
  const std::string what = arguments[1], generator = arguments[2];
  prand::engine engine = prand::engine::from_address(generator + " --allow-overlap");
  prand_stream *const stream = engine.stream();
  std::mt19937 standard;
  if (what == "u32") print_time([&] { prand_fill_u32(stream, words, VALUES); });
  if (what == "f53") print_time([&] { prand_fill_f53(stream, doubles, VALUES); });
  if (what == "normal") print_time([&] { prand_fill_normal(stream, doubles, VALUES, 0, 1); });
  if (what == "next") print_draws([&] { return prand_next_u32(stream); });
  if (what == "standard") print_draws([&] { return standard(); });
  CLASSIC(gm19)
  CLASSIC(gm29)
  CLASSIC(gm31)
  CLASSIC(gm55)
  CLASSIC(gm61)
  CLASSIC(gq58x1)
  CLASSIC(gq58x3)
  CLASSIC(gq58x4)
  CLASSIC(lfsr113)
  CLASSIC(mrg32k3a)
  CLASSIC(mt19937)
}
