// The kinds of test that throw points into a space.
#include "points/birthday-spacings.h"
#include "points/close-pairs-bit-match.h"
#include "points/close-pairs.h"
#include "points/collision-over.h"
#include "points/collision.h"
#include "points/multinomial-bits-over.h"
#include "points/permutation.h"
#include "points/serial-over.h"

KINDS(Points) = {
    KIND("BirthdaySpacings", birthdaySpacings),
    KIND("ClosePairsBitMatch", closePairsBitMatch),
    KIND("ClosePairs", closePairs),
    KIND("CollisionOver", collisionOver),
    KIND("Collision", collision),
    KIND("MultinomialBitsOver", multinomialBitsOver),
    KIND("Permutation", permutation),
    KIND("CollisionPermut", collisionPermut),
    KIND("SerialOver", serialOver),
    {},
};
