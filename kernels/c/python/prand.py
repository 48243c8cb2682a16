"""prand's parallel random streams for numpy, with the same bits as `prand gen`.

    import numpy, prand
    rng = numpy.random.Generator(prand.Stream("gm55", stream=rank))
    rng.random(5)                                  # the type f53
    prand.Stream("philox4x32", seed=1).normal(5)   # as --dist normal, by the SIMD kernels

It needs the shared library, which it looks for beside this file, in the folder above, in ../build, and then where the
system keeps libraries. The environment variable PRAND_LIBRARY names another file.
"""

import ctypes
import ctypes.util
import operator
import os
import threading
import warnings
from ctypes import POINTER, byref, c_char_p, c_double, c_int, c_int64, c_size_t, c_void_p
from pathlib import Path

import numpy

__all__ = ["Error", "Stream", "generators"]

_ADDRESS_SIZE = 4608
_PARAMETERS = {
    **dict.fromkeys(["u32", "u64", "f32", "f64", "f53"], []),
    "uniform": [c_double, c_double],
    "normal": [c_double, c_double],
    "exponential": [c_double],
    "integers": [c_int64, c_int64],
}
_TYPES = {"u32": numpy.uint32, "u64": numpy.uint64, "f32": numpy.float32, "integers": numpy.int64}


class _Options(ctypes.Structure):
    _fields_ = [(name, c_char_p) for name in ("family", "seed", "stream", "substream", "skip")] + [("overlap", c_int)]


class _BitGen(ctypes.Structure):
    """numpy's bitgen_t."""

    _fields_ = [(name, c_void_p) for name in ("state", "next_uint64", "next_uint32", "next_double", "next_raw")]


def _load():
    here = Path(__file__).resolve().parent
    folders = (here, here.parent, here.parent / "build")
    near = [folder / name for folder in folders for name in ("libprand.so", "libprand.dylib")]
    path = os.environ.get("PRAND_LIBRARY") or next((str(each) for each in near if each.exists()), None)
    path = path or ctypes.util.find_library("prand")
    if not path:
        raise ImportError("libprand.so was not found: build it with CMake, or set PRAND_LIBRARY to its path")
    library = ctypes.CDLL(path)
    opened = POINTER(c_void_p)
    signatures = {
        "strerror": (c_char_p, c_int),
        "generator_name": (c_char_p, c_size_t),
        "open_with": (c_int, opened, c_char_p, POINTER(_Options)),
        "open_address": (c_int, opened, c_char_p),
        "restore": (c_int, opened, c_char_p),
        "close": (c_int, c_void_p),
        "size": (c_size_t, c_void_p),
        "skip_text": (c_int, c_void_p, c_char_p),
        "allow_overlap": (c_int, c_void_p, c_int),
        "warning": (c_char_p, c_void_p),
        "address": (c_int, c_void_p, c_char_p, c_size_t),
        "save": (c_int, c_void_p, c_char_p, c_size_t),
        **{f"fill_{kind}": (c_int, c_void_p, c_void_p, c_size_t, *rest) for kind, rest in _PARAMETERS.items()},
    }
    for name, (result, *arguments) in signatures.items():
        function = getattr(library, f"prand_{name}")
        function.restype, function.argtypes = result, arguments
    return library


_library = _load()
_capsule_pointer = ctypes.PYFUNCTYPE(c_void_p, ctypes.py_object, c_char_p)(("PyCapsule_GetPointer", ctypes.pythonapi))


class Error(ValueError):
    """A failure, with its cause and cure. `status` is that of prand.h."""

    status = None


def _check(status):
    if status != 0:
        error = Error(_library.prand_strerror(status).decode())
        error.status = status
        raise error


def _spell(number):
    """C's text for an integer of any size, a list of seed words, or text. A float is refused: it may be rounded."""
    if number is None or isinstance(number, str):
        return number if number is None else os.fsencode(number)
    if numpy.ndim(number) == 1:
        return b",".join(_spell(word) for word in number)
    return b"%d" % operator.index(number)


def generators():
    """The names of the exported generators."""
    names = []
    while name := _library.prand_generator_name(len(names)):
        names.append(name.decode())
    return names


class _Memory:
    """A stream's bytes, and the lock that numpy holds while it draws from them.

    numpy's draws cannot fail, and some would loop for ever on the zeros of a failed one. So they may pass the safe
    length, and leaving the lock raises the error before anyone sees their values.
    """

    def __init__(self, size):
        self.words = (c_int64 * (size // 8))()
        self.mutex = threading.RLock()
        self.depth = 0
        self.guarded = True

    def __enter__(self):
        self.mutex.acquire()
        self.depth += 1
        _library.prand_allow_overlap(self.words, 1)

    def __exit__(self, *_):
        try:
            self.depth -= 1
            if self.guarded and self.depth == 0:
                _check(_library.prand_allow_overlap(self.words, 0))
        finally:
            self.mutex.release()

    acquire, release = __enter__, __exit__


class Stream(numpy.random.BitGenerator):
    """One stream, which is a bit generator for numpy.random.Generator.

    The arguments are the flags of `prand gen`. A number is an int of any size or text such as "2^100", and a seed may
    be a list of words. Reading past the safe length raises Error unless allow_overlap is set. Streams can be copied
    and pickled.
    """

    def __init__(self, generator, stream=0, *, family=None, seed=None, substream=None, skip=0, allow_overlap=False):
        options = _Options(*map(_spell, (family, seed, stream, substream, skip)), bool(allow_overlap))
        self._open(_library.prand_open_with, _spell(generator), byref(options))
        if warning := _library.prand_warning(self._memory.words):
            warnings.warn(warning.decode(), stacklevel=2)

    @classmethod
    def from_address(cls, address):
        """The stream that flags of `prand gen` name: "gm55 --stream 42 --skip 2^65"."""
        return cls.__new__(cls)._open(_library.prand_open_address, _spell(address))

    @classmethod
    def restore(cls, saved):
        """The stream whose `save` gave this text."""
        return cls.__new__(cls)._open(_library.prand_restore, _spell(saved))

    def _open(self, function, *arguments):
        opened = c_void_p()
        _check(function(byref(opened), *arguments))
        self._memory = _Memory(_library.prand_size(opened))
        ctypes.memmove(self._memory.words, opened, ctypes.sizeof(self._memory.words))
        _library.prand_close(opened)
        self._memory.guarded = not self.address.endswith(" --allow-overlap")
        super().__init__(0)
        # numpy calls these straight from C.
        bits = _BitGen.from_address(_capsule_pointer(self.capsule, b"BitGenerator"))
        bits.state = ctypes.addressof(self._memory.words)
        for field, kind in {"next_uint64": "u64", "next_uint32": "u32", "next_double": "f53", "next_raw": "u32"}.items():
            setattr(bits, field, ctypes.cast(getattr(_library, f"prand_next_{kind}"), c_void_p))
        return self

    def _call(self, function, *arguments):
        with self._memory.mutex:
            _check(function(self._memory.words, *arguments))

    def _text(self, function):
        text = ctypes.create_string_buffer(_ADDRESS_SIZE)
        self._call(function, text, _ADDRESS_SIZE)
        return os.fsdecode(text.value)

    def _fill(self, kind, size, *parameters):
        values = numpy.empty(() if size is None else size, _TYPES.get(kind, numpy.float64))
        self._call(getattr(_library, f"prand_fill_{kind}"), values.ctypes.data, values.size, *parameters)
        return values.item() if size is None else values

    @property
    def lock(self):
        """The lock that numpy holds while it draws."""
        return self._memory

    @property
    def address(self):
        """The address of the next word, as arguments for `prand gen` or `from_address`."""
        return self._text(_library.prand_address)

    def save(self):
        """A checkpoint for `restore`: one line of text."""
        return self._text(_library.prand_save)

    @property
    def state(self):
        """The checkpoint in numpy's form. Setting it moves the stream, also for the Generators that use it."""
        return {"bit_generator": type(self).__name__, "state": self.save()}

    @state.setter
    def state(self, state):
        other = Stream.restore(state["state"])._memory
        with self._memory.mutex:
            if len(other.words) > len(self._memory.words):
                raise ValueError("this state is of a generator with a larger one: use Stream.restore")
            ctypes.memmove(self._memory.words, other.words, ctypes.sizeof(other.words))
            self._memory.guarded = other.guarded

    def advance(self, words):
        """Passes over so many 32-bit words, in time logarithmic in their number, and returns the stream."""
        self._call(_library.prand_skip_text, _spell(words))
        return self

    def values(self, size=None, type="u32"):
        """An array of that shape, of the type u32, u64, f32, f64 or f53. With no size, one value."""
        if _PARAMETERS.get(type) != []:
            raise ValueError(f"the type must be u32, u64, f32, f64 or f53, not {type!r}")
        return self._fill(type, size)

    def uniform(self, size=None, *, low=0.0, high=1.0):
        """As --dist uniform: in [low, high)."""
        return self._fill("uniform", size, low, high)

    def normal(self, size=None, *, mean=0.0, deviation=1.0):
        """As --dist normal."""
        return self._fill("normal", size, mean, deviation)

    def exponential(self, size=None, *, rate=1.0):
        """As --dist exponential."""
        return self._fill("exponential", size, rate)

    def integers(self, size=None, *, low, high):
        """As --dist integers: both ends are included."""
        # ctypes would wrap an end of over 64 bits into the range that C accepts.
        return self._fill("integers", size, *(max(-(2**62), min(operator.index(end), 2**62)) for end in (low, high)))

    def random_raw(self, size=None, output=True):
        """Words, as the 64-bit integers that numpy's bit generators give."""
        words = self.values(size)
        return None if not output else words if size is None else words.astype(numpy.uint64)

    def spawn(self, n_children):
        """Refused: children by hashed seeds could overlap."""
        raise TypeError("a prand stream does not spawn: open one stream index for each worker")

    def __reduce__(self):
        return type(self).restore, (self.save(),)

    def __repr__(self):
        return f"prand.Stream.from_address({self.address!r})"
