// The arguments of one call from JavaScript. Nothing that a caller passes may crash the process, so each is checked.
#pragma once

#include <node_api.h>

#include <cstdint>
#include <string>

template <class Element>
struct Elements {
  Element *data = nullptr;
  size_t size = 0;
};
typedef Elements<uint32_t> Words;

class Call {
 public:
  const napi_env env;

  Call(napi_env env, napi_callback_info info) : env(env) {
    napi_get_cb_info(env, info, &count, arguments, nullptr, nullptr);
  }

  // Throws a TypeError unless the condition, and every earlier check of this call, holds.
  bool check(bool condition, const char *message) {
    if (passed && !condition) napi_throw_type_error(env, nullptr, message);
    return passed = passed && condition;
  }

  bool good() const { return passed; }

  size_t integer(size_t index) {
    double value = -1;
    napi_get_value_double(env, arguments[index], &value);
    const bool whole = value >= 0 && value <= UINT32_MAX && value == double(size_t(value));
    return check(whole, "expected an integer below 2^32") ? size_t(value) : 0;
  }

  double real(size_t index) {
    double value = 0;
    check(napi_get_value_double(env, arguments[index], &value) == napi_ok, "expected a number");
    return value;
  }

  std::string name(size_t index) {
    char text[64] = "";
    check(napi_get_value_string_utf8(env, arguments[index], text, sizeof text, nullptr) == napi_ok,
          "expected a string");
    return text;
  }

  napi_value value(size_t index) const { return arguments[index]; }

  Words words(size_t index) { return elements<uint32_t>(index, napi_uint32_array, "expected a Uint32Array"); }

  Elements<uint8_t> bytes(size_t index) { return elements<uint8_t>(index, napi_uint8_array, "expected a Uint8Array"); }

  // An array of the given type, whose size counts its own elements.
  Elements<char> array(size_t index, napi_typedarray_type type) {
    return elements<char>(index, type, "the array has the wrong type");
  }

  // Looking at an array takes as long as making a few hundred words, so an empty last one may be left out.
  Words optionalWords(size_t index) { return index < count ? words(index) : Words{}; }

  napi_value number(size_t value) const {
    napi_value result = nullptr;
    napi_create_double(env, double(value), &result);
    return result;
  }

 private:
  static constexpr size_t MOST = 12;
  napi_value arguments[MOST];
  size_t count = MOST;
  bool passed = true;

  template <class Element>
  Elements<Element> elements(size_t index, napi_typedarray_type wanted, const char *message) {
    napi_typedarray_type type;
    size_t size;
    void *data;
    const bool typed =
        napi_get_typedarray_info(env, arguments[index], &type, &size, &data, nullptr, nullptr) == napi_ok;
    if (!check(typed && type == wanted, message)) return {};
    return {static_cast<Element *>(data), size};
  }
};
