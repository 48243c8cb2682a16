// prand's streams as a random number engine for C++11 and later.
//
//   prand::engine engine("philox4x32", rank);
//   std::shuffle(cards.begin(), cards.end(), engine);
//
// The standard's distributions differ from library to library. For the same values everywhere, use the functions of
// prand.h on engine.stream().
#ifndef PRAND_HPP
#define PRAND_HPP

#include <cstdint>
#include <istream>
#include <ostream>
#include <stdexcept>
#include <string>
#include <utility>

#include "prand.h"

namespace prand {

// A status of prand.h, with its message.
class error : public std::runtime_error {
 public:
  explicit error(int status) : std::runtime_error(std::string("prand: ") + prand_strerror(status)), status_(status) {}
  int status() const noexcept { return status_; }

 private:
  int status_;
};

// Throws unless the status is PRAND_OK.
inline void check(int status) {
  if (status != PRAND_OK) throw error(status);
}

// It satisfies std::uniform_random_bit_generator. Whatever fails throws prand::error, and so does reading past the safe
// length. A copy goes on from the same word. An engine that was moved from may only be assigned to or destroyed.
class engine {
 public:
  using result_type = std::uint32_t;

  // Stream `index`, of the default family if that is null.
  explicit engine(const std::string &generator, std::uint64_t index = 0, const char *family = nullptr) {
    check(prand_open(&stream_, generator.c_str(), family, nullptr, index));
  }

  engine(const std::string &generator, std::uint64_t index, const char *family, std::uint64_t seed) {
    check(prand_open(&stream_, generator.c_str(), family, &seed, index));
  }

  // From flags of `prand gen`: "gm55 --stream 42 --skip 2^65".
  static engine from_address(const std::string &address) { return engine(prand_open_address, address); }

  // From the text of save().
  static engine restore(const std::string &saved) { return engine(prand_restore, saved); }

  engine(const engine &other) { check(prand_clone(&stream_, other.stream_)); }
  engine(engine &&other) noexcept { std::swap(stream_, other.stream_); }
  engine &operator=(engine other) noexcept {
    std::swap(stream_, other.stream_);
    return *this;
  }
  ~engine() { prand_close(stream_); }

  // The words of mrg32k3a leave out 209 of these values.
  static constexpr result_type(min)() { return 0; }
  static constexpr result_type(max)() { return UINT32_MAX; }

  result_type operator()() {
    prand_buffer &buffer = *reinterpret_cast<prand_buffer *>(stream_);
    if (buffer.next < buffer.end) return buffer.words[buffer.next++];
    result_type word;
    check(prand_fill_u32(stream_, &word, 1));
    return word;
  }

  // Passes over so many words, in time logarithmic in their number. Text may pass 64 bits: "2^100".
  void discard(unsigned long long words) { check(prand_skip(stream_, words)); }
  void discard(const std::string &words) { check(prand_skip_text(stream_, words.c_str())); }

  // As prand_address and prand_save.
  std::string address() const { return text_of(prand_address); }
  std::string save() const { return text_of(prand_save); }

  // For the functions of prand.h. The engine still owns it.
  prand_stream *stream() noexcept { return stream_; }
  const prand_stream *stream() const noexcept { return stream_; }

  friend bool operator==(const engine &a, const engine &b) { return a.address() == b.address(); }
  friend bool operator!=(const engine &a, const engine &b) { return !(a == b); }

  // The text of save(), ended by a semicolon so that more may follow on the line.
  friend std::ostream &operator<<(std::ostream &out, const engine &from) { return out << from.save() + ';'; }

  // Bad text sets the failbit and leaves the engine as it was.
  friend std::istream &operator>>(std::istream &in, engine &into) {
    std::string saved;
    prand_stream *restored = nullptr;
    if (std::getline(in, saved, ';') && prand_restore(&restored, saved.c_str()) == PRAND_OK) {
      prand_close(into.stream_);
      into.stream_ = restored;
    } else {
      in.setstate(std::ios_base::failbit);
    }
    return in;
  }

 private:
  engine(int (&open)(prand_stream **, const char *), const std::string &text) { check(open(&stream_, text.c_str())); }

  std::string text_of(int (&write)(const prand_stream *, char *, std::size_t)) const {
    char text[PRAND_ADDRESS_SIZE];
    check(write(stream_, text, sizeof text));
    return text;
  }

  prand_stream *stream_ = nullptr;
};

}  // namespace prand

#endif
