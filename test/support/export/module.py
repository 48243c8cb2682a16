"""Checks the Python module, and writes the words of each line of stdin: a count, and an address."""

import copy
import pickle
import sys

import numpy
import prand


def raises(kind, action):
    try:
        action()
    except kind:
        return True
    return False


def twister():
    return prand.Stream("mt19937", seed=1234)


# numpy's legacy generator seeds its own Mersenne Twister as prand does, and makes doubles as the type f53.
ours, theirs = numpy.random.Generator(twister()), numpy.random.RandomState(1234)
assert (ours.random(5000) == theirs.random_sample(5000)).all()
assert (numpy.random.RandomState(twister()).gamma(2, size=99) == numpy.random.RandomState(1234).gamma(2, size=99)).all()
assert numpy.random.default_rng(twister()).random() == twister().values(type="f53")
assert (numpy.random.Generator(twister()).integers(2**64, size=9, dtype="u8") == twister().values(9, "u64")).all()
assert (twister().random_raw(9) == twister().values(9)).all()
assert abs(ours.standard_normal(100000).std() - 1) < 0.01 and sorted(ours.permutation(50)) == list(range(50))

stream = ours.bit_generator
state, copies = stream.state, [copy.deepcopy(stream), pickle.loads(pickle.dumps(stream)), eval(repr(stream))]
first = ours.random()
stream.state = state
assert [ours.random()] + [each.values(type="f53") for each in copies] == [first] * 4

seeded = prand.Stream("mrg32k3a", numpy.int64(3), seed=[1, 2, 3, 4, 5, 6], substream=2**40, skip=2**70 - 5).advance(5)
with open("values.bin", "wb") as file:
    for values in [
        seeded.values((2, 2), "f32"),
        seeded.values(3, "f64"),
        seeded.uniform(3, low=-1, high=2),
        seeded.normal(3, mean=1, deviation=2),
        seeded.exponential(3, rate=3),
        seeded.integers(3, low=-5, high=10**15),
    ]:
        file.write(values.tobytes())

near_end = numpy.random.Generator(prand.Stream("gm19", skip=5999996))
near_end.random(2)
assert raises(prand.Error, lambda: near_end.integers(7, size=5000)) and raises(prand.Error, near_end.standard_normal)
assert numpy.random.Generator(prand.Stream("gm19", skip="6e6", allow_overlap=True)).random() < 1
assert raises(prand.Error, lambda: prand.Stream("gm19", skip=5999999).values(2))
assert raises(prand.Error, lambda: prand.Stream("gm19", -1)) and raises(TypeError, lambda: prand.Stream("gm19", 1.0))
assert raises(prand.Error, lambda: stream.integers(low=0, high=2**64 + 5))
assert raises(ValueError, lambda: setattr(prand.Stream("gm19"), "state", state))
assert "gm55" in prand.generators()

for line in sys.stdin:
    count, address = line.split(" ", 1)
    rng = numpy.random.Generator(prand.Stream.from_address(address))
    sys.stdout.buffer.write(rng.integers(2**32, size=int(count), dtype="u4").tobytes())
