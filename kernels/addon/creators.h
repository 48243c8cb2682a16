// The calls of the Dynamic Creators.
#pragma once

#include "../creator/creator.h"
#include "call.h"

namespace {

napi_value irreducible(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const Words words = call.words(0);
  Polynomial f(words.size / 2 + 1);
  for (size_t i = 0; i < words.size; i++) f[i / 2] |= uint64_t{words.data[i]} << i % 2 * 32;
  const long degree = degreeOf(f, 64 * f.size() - 1);
  napi_value result = nullptr;
  if (call.check(isKernelExponent(degree), "the degree is out of range"))
    napi_get_boolean(env, isIrreducible(f, degree), &result);
  return result;
}

napi_value twisterEquidistribution(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const auto word = [&](size_t index) { return uint32_t(call.integer(index)); };
  const TwisterSet set{word(0), word(1), word(2), word(3)};
  const uint32_t v = word(4);
  call.check(isKernelExponent(set.mexp) && v - 1 < 32, "the exponent or the bits are out of range");
  return call.good() ? call.number(equidistribution(set, v)) : nullptr;
}

std::optional<MtgpSet> setArgument(Call &call) {
  const Words words = call.words(0);
  const auto set = MtgpSet::parse(words.data, words.size);
  call.check(set.has_value(), "not an MTGP32 parameter set");
  return set;
}

napi_value mtgpFullPeriod(napi_env env, napi_callback_info info) {
  Call call(env, info);
  napi_value result = nullptr;
  if (const auto set = setArgument(call)) napi_get_boolean(env, hasFullPeriod(*set), &result);
  return result;
}

napi_value mtgpDefect(napi_env env, napi_callback_info info) {
  Call call(env, info);
  const auto set = setArgument(call);
  const bool reversed = call.integer(1) != 0;
  return call.good() ? call.number(equidistributionDefect(*set, reversed)) : nullptr;
}

}  // namespace
