#pragma once

#include <stddef.h>
#include <stdint.h>

// Reverses the 32 bits of each word, in place.
void reverseWords(uint32_t *words, size_t count);
