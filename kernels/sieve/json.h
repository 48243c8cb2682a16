// Writes the counts as JSON, for src/harness/batteries/sieve/counts.ts. Every number is an integer.
#pragma once

#include <cstdint>
#include <string>

class Json {
 public:
  std::string text;

  // Opens an object with '{' or an array with '['. Inside an array it takes no name.
  __attribute__((noinline)) Json &open(const char *name, char bracket) {
    start(name);
    text += bracket;
    closers += bracket == '{' ? '}' : ']';
    return *this;
  }

  __attribute__((noinline)) Json &close() {
    text += closers.back();
    closers.pop_back();
    return *this;
  }

  __attribute__((noinline)) Json &number(const char *name, int64_t value) {
    start(name);
    text += std::to_string(value);
    return *this;
  }

  Json &numbers(const char *name, const uint64_t *values, size_t count) {
    open(name, '[');
    for (size_t i = 0; i < count; i++) number(nullptr, values[i]);
    return close();
  }

 private:
  std::string closers;

  void start(const char *name) {
    if (!text.empty() && text.back() != '{' && text.back() != '[') text += ',';
    if (name) text.append("\"").append(name).append("\":");
  }
};
