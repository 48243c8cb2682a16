// What turns a stream into values of some distribution.
import { InputError } from '../base/errors.js';
import { type Conversion, PIECE_WORDS, piecesFor } from '../streams/conversion.js';
import { Stream } from '../streams/stream.js';
import { typeOfArray } from '../streams/values.js';

/**
 * A distribution. It keeps no state, so one sampler serves any number of streams.
 *
 * @example
 * const values = normal(10, 2).fill(openStream('philox4x32'), new Float64Array(1000));
 */
export interface Sampler<Values extends Uint32Array | Float64Array = Uint32Array | Float64Array> {
  /** The array that `fill` takes: `u32` for a Uint32Array, `f64` for a Float64Array. */
  readonly type: Values extends Uint32Array ? 'u32' : 'f64';
  /** The values of one sample, such as 2 for a point in the plane. */
  readonly columns: number;
  /** The words that a sample takes, so that `stream.skip(n * words)` passes over n. For `integers`, at least so many. */
  readonly words: number;
  /** Fills the array with the next samples, and returns it. */
  fill(stream: Stream, values: Values): Values;
  /** As `fill`, on any back end. */
  fillAsync(stream: Stream, values: Values): Promise<Values>;
}

const conversions = new WeakMap<object, Conversion>();

/** All that the sampler does, if `makeSampler` made it. A caller's copy of one may do something else. */
export function conversionOf(sampler: object): Conversion | undefined {
  return conversions.get(sampler);
}

/** The sampler of a conversion's values, with any further fields. */
export function makeSampler<Values extends Uint32Array | Float64Array, Fields extends object = object>(
  type: Sampler<Values>['type'],
  conversion: Conversion,
  fields?: Fields,
): Sampler<Values> & Fields {
  /** Anything with a stream's method can stand in for one, and so give words of the caller's choice. */
  function check(stream: unknown, method: 'fill' | 'fillAsync', values: unknown): void {
    // An array has a `fill` too.
    if (
      Array.isArray(stream) ||
      ArrayBuffer.isView(stream) ||
      typeof (stream as Partial<Stream> | null | undefined)?.[method] !== 'function'
    ) {
      throw new InputError(`a sampler's ${method} takes a stream from openStream, and then an array`);
    }
    if (typeOfArray(values) !== type) {
      throw new InputError(`these samples go into a ${type === 'u32' ? 'Uint32Array' : 'Float64Array'}`);
    }
  }
  const sampler: Sampler<Values> = {
    type,
    columns: 1,
    words: conversion.words,
    fill(stream: Pick<Stream, 'fill'>, values) {
      check(stream, 'fill', values);
      if (stream instanceof Stream) stream.draw(conversion, values);
      else for (const piece of piecesFor(conversion, values, PIECE_WORDS)) stream.fill(piece);
      return values;
    },
    async fillAsync(stream: Pick<Stream, 'fillAsync'>, values) {
      check(stream, 'fillAsync', values);
      if (stream instanceof Stream) await stream.drawAsync(conversion, values);
      else for (const piece of piecesFor(conversion, values, PIECE_WORDS)) await stream.fillAsync(piece);
      return values;
    },
  };
  conversions.set(sampler, conversion);
  return Object.assign(sampler, fields);
}

/** The high word of the product of two words, given its low word. The double is within 2^12 of the product. */
export function highProduct(a: number, b: number, low: number): number {
  return Math.floor((a * b - low) * 2 ** -32 + 0.5);
}
