#include "creator.h"
#include "residues.h"

bool isIrreducible(const Polynomial &f, uint32_t degree) {
  uint64_t terms = 0;
  for (const uint64_t word : f) terms ^= word;
  // An even number of terms means the factor t + 1.
  if (!__builtin_parityll(terms)) return false;

  Residues residues(f, degree);
  Polynomial t(residues.words), product(residues.words);
  t[0] = 2;
  product[0] = 1;
  Polynomial power = t;
  // The sieve: every irreducible polynomial of degree d divides t^(2^d) + t, and nearly every f has a small factor.
  const uint32_t deepest = degree / 16;
  for (uint32_t d = 1, nextLook = 8; d <= degree; d++) {
    residues.square(power);
    if (d > deepest) continue;
    power[0] ^= 2;
    residues.multiplyBy(product, power);
    power[0] ^= 2;
    if (d != nextLook && d != deepest) continue;
    if (!residues.coprime(product)) return false;
    nextLook *= 2;
  }
  // As the degree is prime, that leaves only f itself.
  return power == t;
}
