#include "wide.h"

#include <prand.h>

bool prand_wide_add(prand_wide *sum, const prand_wide *other) {
  uint64_t carry = 0;
  for (int i = 0; i < PRAND_WIDE_WORDS; i++, carry >>= 32) {
    carry += (uint64_t)sum->words[i] + other->words[i];
    sum->words[i] = (uint32_t)carry;
  }
  return carry == 0;
}

bool prand_wide_subtract(prand_wide *difference, const prand_wide *other) {
  uint64_t borrow = 0;
  for (int i = 0; i < PRAND_WIDE_WORDS; i++) {
    const uint64_t word = (uint64_t)difference->words[i] - other->words[i] - borrow;
    difference->words[i] = (uint32_t)word;
    borrow = word >> 63;
  }
  return borrow == 0;
}

bool prand_wide_narrow(const prand_wide *number, uint64_t *value) {
  uint32_t upper = 0;
  for (int i = 2; i < PRAND_WIDE_WORDS; i++) upper |= number->words[i];
  *value = upper ? UINT64_MAX : (uint64_t)number->words[1] << 32 | number->words[0];
  return upper == 0;
}

static bool is_zero(const prand_wide *number) {
  uint64_t value;
  return prand_wide_narrow(number, &value) && value == 0;
}

// number = number * factor + addend. It tells whether that fitted.
static bool scale(prand_wide *number, uint32_t factor, uint32_t addend) {
  uint64_t carry = addend;
  for (int i = 0; i < PRAND_WIDE_WORDS; i++, carry >>= 32) {
    carry += (uint64_t)number->words[i] * factor;
    number->words[i] = (uint32_t)carry;
  }
  return carry == 0;
}

static bool multiply(prand_wide *product, const prand_wide *factor) {
  prand_wide sum = {{0}};
  bool fits = true;
  for (int bit = 32 * PRAND_WIDE_WORDS - 1; bit >= 0; bit--) {
    fits &= scale(&sum, 2, 0);
    if (factor->words[bit / 32] >> bit % 32 & 1) fits &= prand_wide_add(&sum, product);
  }
  *product = sum;
  return fits;
}

// Divides by ten, and gives the remainder.
static uint32_t drop_digit(prand_wide *number) {
  uint64_t rest = 0;
  for (int i = PRAND_WIDE_WORDS - 1; i >= 0; i--) {
    rest = rest << 32 | number->words[i];
    number->words[i] = (uint32_t)(rest / 10);
    rest %= 10;
  }
  return (uint32_t)rest;
}

const char *prand_wide_format(prand_wide number, char *buffer) {
  char *first = buffer + PRAND_WIDE_DIGITS - 1;
  *first = '\0';
  do *--first = (char)('0' + drop_digit(&number));
  while (!is_zero(&number));
  return first;
}

typedef struct {
  const char *at, *end;
  bool malformed, overflowed;
} Reader;

// Passes over the next character if it is this one, which for a letter may be a capital.
static bool take(Reader *reader, char wanted) {
  const bool found = reader->at < reader->end && (wanted >= 'a' ? *reader->at | 32 : *reader->at) == wanted;
  reader->at += found;
  return found;
}

// The value of the character at a place, or 16 if it is no digit.
static uint32_t digit_at(const Reader *reader, const char *place) {
  if (place >= reader->end) return 16;
  if (*place >= '0' && *place <= '9') return (uint32_t)(*place - '0');
  return (*place | 32) >= 'a' && (*place | 32) <= 'f' ? (uint32_t)((*place | 32) - 'a' + 10) : 16;
}

// Appends one or more digits to the number, and gives how many. An underscore may stand between two.
static uint64_t read_digits(Reader *reader, uint32_t base, prand_wide *number) {
  uint64_t count = 0;
  for (; digit_at(reader, reader->at) < base; count++) {
    reader->overflowed |= !scale(number, base, digit_at(reader, reader->at++));
    if (reader->at < reader->end && digit_at(reader, reader->at + 1) < base) take(reader, '_');
  }
  reader->malformed |= count == 0;
  return count;
}

static uint64_t read_exponent(Reader *reader) {
  prand_wide number = {{0}};
  uint64_t exponent;
  read_digits(reader, 10, &number);
  prand_wide_narrow(&number, &exponent);
  return exponent;
}

// The rest of 2^64 or 2^64-1, given the base.
static void read_power(Reader *reader, prand_wide *number) {
  const prand_wide base = *number;
  uint64_t small, exponent = read_exponent(reader);
  // The powers of 0 and 1 never overflow, which would end the loop.
  if (prand_wide_narrow(&base, &small) && small < 2 && exponent > 1) exponent = 1;
  *number = prand_wide_of(1);
  for (; exponent > 0 && !reader->overflowed; exponent--) {
    reader->overflowed = !(small <= UINT32_MAX ? scale(number, (uint32_t)small, 0) : multiply(number, &base));
  }
  const bool adds = take(reader, '+');
  if (!adds && !take(reader, '-')) return;
  prand_wide offset = {{0}};
  read_digits(reader, 10, &offset);
  if (adds) reader->overflowed |= !prand_wide_add(number, &offset);
  if (!adds && !reader->overflowed) reader->malformed |= !prand_wide_subtract(number, &offset);
}

// The rest of 42, 1e9 or 4.8e37, given the first digits.
static void read_scientific(Reader *reader, prand_wide *number) {
  uint64_t decimals = take(reader, '.') ? read_digits(reader, 10, number) : 0, exponent = 0;
  if (take(reader, 'e')) {
    take(reader, '+');
    exponent = read_exponent(reader);
  }
  for (; decimals > exponent && !reader->overflowed; decimals--) reader->malformed |= drop_digit(number) != 0;
  for (; exponent > decimals && !reader->overflowed && !is_zero(number); exponent--) {
    reader->overflowed = !scale(number, 10, 0);
  }
}

int prand_wide_parse(prand_wide *number, const char *text, const char *end, int too_large) {
  while (text < end && *text == ' ') text++;
  while (text < end && end[-1] == ' ') end--;
  Reader reader = {text, end, false, false};
  *number = prand_wide_of(0);
  if (take(&reader, '0') && take(&reader, 'x')) {
    read_digits(&reader, 16, number);
  } else {
    reader.at = text;
    read_digits(&reader, 10, number);
    (take(&reader, '^') ? read_power : read_scientific)(&reader, number);
  }
  if (reader.malformed || reader.at != end) return PRAND_ERROR_NUMBER;
  return reader.overflowed ? too_large : PRAND_OK;
}
