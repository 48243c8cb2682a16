// Writing words in the forms that people bring, and reading them back.
import assert from 'node:assert/strict';
import { InputError } from '../../dist/index.js';
import { bytesOf, wordsOf } from './common.js';
import { withTestable } from './sources.js';

export const words = wordsOf('philox', { seed: 2026 }, 3072);
export const list = [...words];
export const bytes = bytesOf(words);
export const bitString = (values, bits) => [...values].map((value) => value.toString(2).padStart(bits, '0')).join('');
export const lines = (values) => `${[...values].join('\n')}\n`;
export const hex = (value, digits = 8) => value.toString(16).padStart(digits, '0');

/** The whole pieces of this size. */
export const cut = (text, size) => text.match(new RegExp(`.{${size}}`, 'g')) ?? [];

/** The reference for packing: the values' binary numerals, joined and cut into words. */
export const packed = (values, bits) => cut(bitString(values, bits), 32).map((piece) => parseInt(piece, 2));

/** The bits of `words` as values of this size. */
export const narrow = (bits) => cut(bitString(words, 32), bits).map((piece) => BigInt(`0b${piece}`));

export function binary(values, width, endian = 'little') {
  const digits = [...values].map((value) => hex(BigInt.asUintN(width, BigInt(value)), width / 4));
  return Buffer.concat(digits.map((each) => Buffer.from(each, 'hex')[endian === 'big' ? 'subarray' : 'reverse']()));
}

/** A source of these bytes in pieces of these sizes, as a pipe would give them. */
export function inPieces(content, sizes = [65536]) {
  const all = Buffer.from(content);
  const pieces = [];
  for (let at = 0, i = 0; at < all.length; i++) pieces.push(all.subarray(at, (at += sizes[i % sizes.length])));
  return {
    [Symbol.asyncIterator]: () => ({ next: async () => ({ done: pieces.length === 0, value: pieces.shift() }) }),
  };
}

const isContent = (target) => typeof target === 'string' || Buffer.isBuffer(target);

/** Opens a source, or a text or Buffer as a pipe, and gives its words, its stored format and its notes. */
export function read(target, options = {}, { start = 0n, count = Infinity, alignment } = {}) {
  const job = async (source) => {
    const found = [];
    for await (const chunk of source.read(start, count)) for (const word of chunk) found.push(word);
    const format = Object.fromEntries(
      Object.entries(source.info).filter(([key]) => !/^(file|exec|function|skip)$/.test(key)),
    );
    return {
      words: found,
      format,
      notes: source.cautions(0n).filter((note) => !/was tested/.test(note)),
      seekable: source.seekable,
    };
  };
  return withTestable(isContent(target) ? inPieces(target) : target, options, job, alignment);
}

export const wordsIn = async (...args) => (await read(...args)).words;

export const refused = (target, options, message) =>
  assert.rejects(read(target, options), (error) => {
    assert.ok(error instanceof InputError, error.stack);
    assert.match(error.message, message);
    return true;
  });

/** An npy file of version 1, as NumPy's documentation of the format describes it. */
export function npy(dtype, body, shape = `(${body.length / Number(dtype.at(-1))},)`, order = 'False') {
  const header = `{'descr': '${dtype}', 'fortran_order': ${order}, 'shape': ${shape}, }`.padEnd(117);
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\0\x76\0${header}\n`, 'latin1'), body]);
}

const floats = list.map((word) => (word + 0.37) / 2 ** 32);
const bits = bitString(words, 32);
const longs = [...new BigUint64Array(words.buffer)];
const rows = (values, each, between) =>
  Array.from({ length: values.length / each }, (_, i) => values.slice(i * each, (i + 1) * each).join(between));
const base64 = bytes.toString('base64');

/** Spellings of `words` as text: the content, the form that is stored for it, and the options that it needs. */
export const TEXTS = {
  decimal: [lines(list), 'text'],
  'decimal, padded with zeros': [lines(list.map((word) => String(word).padStart(10, '0'))), 'text'],
  signed: [lines(new Int32Array(words.buffer)), 'text'],
  '64 bits': [lines(longs), 'text'],
  '64 bits, signed': [lines(new BigInt64Array(words.buffer)), 'text'],
  banner: [`My generator, version 2\n2026-01-31\n=====\nstate = [1, 2, 3, 4, 5, 6, 7, 8]\n\n${lines(list)}`, 'text'],
  title: [`dec\n${lines(list)}`, 'text'],
  'a long title': [`MyGenerator_version2_output_of_Monday\n${list}`, 'text'],
  'a column beside errors': [
    `x,y\n${lines(list.map((word, i) => `${i % 9 ? i : '#DIV/0!'},${word}`))}`,
    'text',
    { column: 'y' },
  ],
  comments: [lines(list.map((word, i) => (i % 100 ? word : `${word}# 1 2\n# 3`))), 'text'],
  'four a row': [lines(rows(list, 4, '\t')), 'text'],
  'a JSON list': [JSON.stringify(list), 'text'],
  'a JSON object': [JSON.stringify({ type: 'uint32', length: 3072, data: list, success: true }), 'text'],
  'indented JSON': [JSON.stringify({ seed: 7, data: list }, undefined, 1), 'text'],
  "NumPy's repr": [`array([${rows(list, 4, ', ').join(',\n       ')}], dtype=uint32)\n`, 'text'],
  "NumPy's savetxt": [lines(list.map((word) => word.toExponential(18))), 'text'],
  "R's print": [lines(rows(list, 6, ' ').map((row, i) => `[${6 * i + 1}] ${row}`.padStart(73))), 'text'],
  'a C array': [`uint32_t data[3072] = {${list.map((word) => `${word}u`).join(', ')}};\nint n = 5;\n`, 'text'],
  dieharder: [`#====\n# generator x  seed = 1\ntype: d\ncount: 3072\nnumbit: 32\n${lines(list)}`, 'text'],
  'dieharder, 6 bits': [`type: d\nnumbit: 6\n${lines(narrow(6))}`, 'text'],
  '12 bits': [lines(narrow(12)), 'text', { bits: 12 }],
  '16 bits, signed': [lines(narrow(16).map((value) => BigInt.asIntN(16, value))), 'text', { bits: 16 }],
  '48 bits': [lines(narrow(48)), 'text', { bits: 48 }],
  bytes: [lines(bytes), 'text', { width: 8 }],
  'a column by title': [`draw;Value\n${lines(list.map((word, i) => `${i};${word}`))}`, 'text', { column: 'value' }],
  'a column by number': [`,0\n${lines(list.map((word, i) => `${i},${word}`))}`, 'text', { column: 2 }],
  'a column among quotes': [
    `t,note,x\n${lines(list.map((word) => `10:00,"a, #b","${word}"`))},,\n`,
    'text',
    { column: 'x' },
  ],
  'a column between spaces': [`# i x\n${lines(list.map((word, i) => ` ${i}  \t${word}`))}`, 'text', { column: 'x' }],
  'all columns': [`x,y\n${lines(rows(list, 2, ','))}`, 'text', { column: 'all' }],
  bits: [bits, 'bits'],
  'bits, 8 a line': [lines(cut(bits, 8)), 'bits'],
  'bits, said to be text': [lines(cut(bits, 8)), 'bits', { inputFormat: 'text' }],
  'bits, indented': [lines(cut(bits, 24).map((piece) => `   ${piece}`)), 'bits'],
  'bits in a list': [`[${[...bits].join(',')}]`, 'bits'],
  'bits, as 48-bit values': [bits, 'bits', { bits: 48 }],
  'bits, as 64-bit values': [lines(longs.map((value) => bitString([value], 64))), 'bits', { width: 64 }],
  hex: [lines(list.map((word) => hex(word))), 'hex'],
  'hex without leading zeros': [lines(list.map((word) => hex(word, 0).toUpperCase())), 'hex'],
  'hex in braces': [`{\n${list.map((word) => `0X${hex(word)}UL`).join(',\n')}\n}`, 'hex'],
  'hex of 16 bits': [lines([...new Uint16Array(words.buffer)].map((value) => hex(value, 4))), 'hex'],
  'hex of 64 bits': [lines(longs.map((value) => hex(value, 0))), 'hex'],
  'hex, unbroken': [bytes.toString('hex'), 'hex'],
  'hex, folded': [bytes.toString('hex').replace(/.{75}/g, '$&\n'), 'hex'],
  'hex bytes': [lines(rows(cut(bytes.toString('hex'), 2), 16, ' ')), 'hex'],
  'hex bytes with colons': [cut(bytes.toString('hex'), 2).join(':'), 'hex'],
  'hex, big-endian': [list.map((word) => hex(word)).join(''), 'hex', { endian: 'big' }],
  'a dump': [lines(rows(cut(bytes.toString('hex'), 2), 16, ' ').map((row, i) => `${hex(16 * i)}  ${row}`)), 'hex'],
  base64: [base64, 'base64'],
  'base64 in PEM': [`-----BEGIN DATA-----\n${lines(cut(base64, 64))}-----END DATA-----\n`, 'base64'],
  'base64, a word a line': [lines(list.map((word) => binary([word], 32).toString('base64'))), 'base64'],
  'base64url tokens': [
    lines(cut(bytes.toString('hex'), 64).map((each) => Buffer.from(each, 'hex').toString('base64url'))),
    'base64',
  ],
  floats: [lines(floats), 'float'],
  'floats with exponents': [lines(floats.map((value) => value.toExponential(18).toUpperCase())), 'float'],
  'floats with decimal commas': [lines(floats).replaceAll('.', ','), 'float'],
  'floats of words, to 10 decimals': [lines(list.map((word) => (word / 2 ** 32).toFixed(10))), 'float'],
  'a column of floats': [
    `i;u\n${lines(floats.map((value, i) => `${i};${value}`)).replaceAll('.', ',')}`,
    'float',
    { column: 'u' },
  ],
};

const doubles = bytesOf(Float64Array.from(floats));

/** The same in forms of fixed size. */
export const RAW = {
  plain: [bytes, undefined],
  'big-endian': [binary(list, 32, 'big'), undefined, { endian: 'big' }],
  'big-endian, 64 bits': [binary(longs, 64, 'big'), undefined, { endian: 'big', width: 64 }],
  bytes: [bytes, undefined, { width: 8 }],
  'big-endian, 16 bits': [Buffer.from(bytes).swap16(), undefined, { width: 16, endian: 'big' }],
  'a bit a byte': [Buffer.from([...bits].map(Number)), undefined, { width: 8, bits: 1 }],
  '12 bits': [binary(narrow(12), 16), undefined, { width: 16, bits: 12 }],
  '24 bits': [binary(narrow(24), 32), undefined, { bits: 24 }],
  '32 bits in 64': [binary(list, 64), undefined, { width: 64, bits: 32 }],
  '48 bits': [binary(narrow(48), 64), undefined, { width: 64, bits: 48 }],
  f64: [doubles, 'f64', { inputFormat: 'f64' }],
  'f64, big-endian': [Buffer.from(doubles).swap64(), 'f64', { inputFormat: 'f64', endian: 'big' }],
  f32: [bytesOf(Float32Array.from(narrow(24), (value) => Number(value) / 2 ** 24)), 'f32', { inputFormat: 'f32' }],
  'npy of words': [npy('<u4', bytes), 'npy'],
  'npy of a matrix': [Buffer.concat([npy('<i8', bytes, '(512, 3)'), doubles]), 'npy'],
  'npy, big-endian': [npy('>u4', binary(list, 32, 'big')), 'npy'],
  'npy of doubles': [npy('<f8', doubles), 'npy'],
  'npy of booleans': [npy('|b1', Buffer.from([...bits].map(Number))), 'npy'],
};
