// Checks the C++ engine, and writes the words of each line of stdin: a count, and an address.
#include <algorithm>
#include <cassert>
#include <iostream>
#include <numeric>
#include <prand.hpp>
#include <random>
#include <sstream>
#include <vector>

#if __cplusplus >= 202002L
static_assert(std::uniform_random_bit_generator<prand::engine>);
#endif

template <class Action>
static int status_of(Action action) {
  try {
    action();
    return PRAND_OK;
  } catch (const prand::error &error) {
    return error.status();
  }
}

static void check_engine() {
  prand::engine engine("mt19937", 0, nullptr, 5489);
  std::mt19937 standard;
  std::vector<int> ours(1000), theirs(1000);
  std::iota(ours.begin(), ours.end(), 0);
  std::iota(theirs.begin(), theirs.end(), 0);
  std::shuffle(ours.begin(), ours.end(), engine);
  std::shuffle(theirs.begin(), theirs.end(), standard);
  assert(ours == theirs);
  engine.discard(123456);
  standard.discard(123456);
  assert(std::normal_distribution<>()(engine) == std::normal_distribution<>()(standard));

  prand::engine copy = engine, other("gm55", 42, "short");
  assert(copy == engine && copy() == standard() && copy != engine);
  std::stringstream text;
  int after = 0;
  text << copy << ' ' << 7 << " damaged;";
  text >> other >> after;
  assert(other == copy && after == 7);
  assert(!(text >> other) && other == copy);
  engine = std::move(other);
  assert(engine() == standard() && prand::engine::restore(engine.save())() == standard());
  engine.discard("2^100");

  prand::engine last = prand::engine::from_address("gm19 --skip 5999999");
  assert(status_of([&] { last(); }) == PRAND_OK && status_of([&] { last(); }) == PRAND_ERROR_LENGTH);
  assert(status_of([] { prand::engine("gm19", 1000); }) == PRAND_ERROR_STREAM);
}

int main() {
  check_engine();
  std::string address;
  for (size_t count; std::cin >> count && std::getline(std::cin, address);) {
    std::vector<uint32_t> words(count);
    std::generate(words.begin(), words.end(), prand::engine::from_address(address));
    std::cout.write(reinterpret_cast<const char *>(words.data()), 4 * count);
  }
}
