// The bridge's own loops against stock TestU01, on streams that overflow buckets, fill tables and take early exits.
import { test } from 'node:test';
import { BAD_STREAMS } from '../../../support/bad-streams.js';
import { assertAsStockOn, BIT_CALLS, CRUSH_CALLS } from '../../../support/fast-tests.js';

for (const [name, stream] of Object.entries(BAD_STREAMS)) {
  test(`every reduced test equals stock on ${name}`, () => assertAsStockOn(stream, [...CRUSH_CALLS, ...BIT_CALLS]));
}
