// The contract of every generator on every CPU back end. Expected words come from fixtures/, which name their source,
// or from the same stream read in the plainest way. test/backends/gpu.test.js holds the GPU to the same fixtures.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { instructionSets, listGenerators, openStream } from '../../dist/index.js';
import { CPU_BACKENDS, knownAnswers, optionsOf, sha256, wordsOf } from '../support/common.js';
import { SUBJECTS } from '../support/subjects.js';

const holds = (property, numRuns = 8) => fc.assert(property, { seed: 20261220, numRuns });
const distance = fc.oneof(fc.bigInt(0n, 2000n), fc.bigInt(0n, 2n ** 70n));
/** Enough for a block of every size. */
const REFERENCE_WORDS = 90000;

test('the native addon is built, so that the kernels are tested', () => {
  assert.notDeepEqual(instructionSets(), []);
});

test('every built-in generator and family has known answers', () => {
  const covered = new Set(
    knownAnswers().map((each) =>
      JSON.stringify(openStream(each.generator, optionsOf(each)).address, ['generator', 'family']),
    ),
  );
  for (const { name, families, period } of listGenerators()) {
    for (const family of period === '0' ? [] : families) {
      assert.ok(covered.has(JSON.stringify({ generator: name, family: family.name })), `${name} ${family.name}`);
    }
  }
});

for (const { name, base } of SUBJECTS) {
  const plain = (options, count) => wordsOf(name, { ...base, backend: 'js', ...options }, count);
  const reference = plain({ stream: 1 }, REFERENCE_WORDS);
  const cases = knownAnswers().filter((each) => each.generator === name);

  const rare = cases.filter(({ note }) => note?.startsWith('in first[3]'));

  for (const backend of CPU_BACKENDS) {
    const open = (options) => openStream(name, { ...base, ...backend, ...options });
    const take = (stream, count) => stream.fill(new Uint32Array(count));

    describe(`${name} on ${backend.isa ?? 'js'}`, () => {
      if (cases.length > 0) {
        test('gives the known answers', () => {
          for (const each of cases) {
            const words = take(open(optionsOf(each)), each.count);
            assert.deepEqual([...words.subarray(0, 8)], each.first, JSON.stringify(each));
            assert.equal(sha256(words), each.sha256, JSON.stringify(each));
          }
        });
      }

      test('any mix of fills, draws and skips gives the same words', () => {
        const step = fc.tuple(fc.constantFrom('fill', 'draw', 'skip'), fc.oneof(fc.nat(40), fc.nat(4000)));
        holds(
          fc.property(fc.array(step, { maxLength: 10, minLength: 4 }), (steps) => {
            const stream = open({ stream: 1 });
            let at = 0;
            for (const [action, count] of steps) {
              const expected = reference.subarray(at, (at += count));
              if (action === 'skip') stream.skip(count);
              // A view at an odd offset is not aligned for any vector.
              else if (action === 'fill')
                assert.deepEqual(stream.fill(new Uint32Array(count + 1).subarray(1)), expected);
              else
                assert.deepEqual(
                  expected.map(() => stream.nextUint32()),
                  expected,
                );
              assert.equal(stream.position, BigInt(at));
            }
          }),
        );
      });

      test('skips add up, and commute with drawing', () => {
        holds(
          fc.property(distance, distance, fc.nat(700), (a, b, drawn) => {
            const stepwise = open({ skip: a });
            take(stepwise, drawn + 1);
            const afterDrawing = take(open({ skip: a + b }), drawn + 9).subarray(drawn + 1);
            assert.deepEqual(take(stepwise.skip(b), 8), afterDrawing);
            // A leap applies one jump to the result of another, where a skip starts again from the origin.
            assert.equal(
              take(open({ leapfrog: `${a}/${a + b + 1n}` }), 3)[2],
              take(open({ skip: 3n * a + 2n * b + 2n }), 1)[0],
            );
          }),
          4,
        );
      });

      test('an address resumes through JSON', () => {
        const stream = open({ stream: 1 });
        take(stream, 1234);
        stream.nextUint32();
        assert.deepEqual(
          take(openStream(JSON.parse(JSON.stringify(stream.address)), backend), 99),
          reference.subarray(1235, 1334),
        );
      });

      test('leapfrog picks every K-th word', () => {
        for (const stride of [1, 2, 7, 33, 1000, 9001]) {
          const expected = reference.filter((_, i) => i % stride === stride - 1).subarray(1, 600);
          assert.deepEqual(
            take(open({ stream: 1, leapfrog: `${stride - 1}/${stride}`, skip: 1 }), expected.length),
            expected,
          );
        }
        const far = [0n, 1n, 2n].map((n) => plain({ skip: 5n + n * 2n ** 40n }, 1)[0]);
        assert.deepEqual([...take(open({ leapfrog: '5/2^40' }), 3)], far);
      });

      test('interleave takes one word of each stream in turn', () => {
        const [first, count, rows] = base.params ? [0, 2, 1100] : [3, 19, 1100];
        const columns = Array.from({ length: count }, (_, i) => wordsOf(name, { ...base, stream: first + i }, rows));
        const expected = new Uint32Array(count * rows).map((_, i) => columns[i % count][Math.floor(i / count)]);
        const stream = open({ interleave: `${first}..${first + count - 1}`, skip: 41 });
        assert.deepEqual(take(stream, 7), expected.subarray(41, 48));
        assert.deepEqual(take(stream, expected.length - 48), expected.subarray(48));
      });

      if (backend.backend === 'simd') {
        test('a long fill is right at every alignment, and writes nothing around it', () => {
          for (let offset = 0; offset < 16; offset++) {
            const [whole, expected] = [0, 1].map(() => new Uint32Array(REFERENCE_WORDS + 48).fill(7));
            const count = REFERENCE_WORDS - 16 * offset;
            open({ stream: 1 }).fill(whole.subarray(16 + offset, 16 + offset + count));
            expected.set(reference.subarray(0, count), 16 + offset);
            assert.equal(sha256(whole), sha256(expected), `offset ${offset}`);
          }
        });

        test("a long fill is right where a counter's low word carries", () => {
          for (const skip of [2n ** 34n - 3000n, 2n ** 34n - 4097n]) {
            assert.deepEqual(take(open({ skip }), 9000), plain({ skip }, 9000));
          }
        });

        test('threads do not change the words', () => {
          const count = (name === 'mt19937' ? 3e6 : 6e5) + 77;
          const [one, three] = [1, 3].map((threads) => open({ stream: 1, skip: 3, threads }));
          const words = take(three, count);
          assert.equal(sha256(words), sha256(take(one, count)));
          assert.deepEqual(words.subarray(-64), plain({ stream: 1, skip: 3 + count - 64 }, 64));
          assert.deepEqual(take(three, 500), take(one, 500));
        });
      }

      if (backend.backend === 'simd' && rare.length > 0) {
        test('the rare cases are right in every lane, and not only in the first', () => {
          for (const each of rare) {
            for (const before of [1029, 5000, 14321]) {
              const words = take(open({ ...optionsOf(each), skip: BigInt(each.skip) - BigInt(before) }), 1 << 15);
              assert.deepEqual([...words.subarray(before, before + 8)], each.first, each.note);
            }
            const leapt = take(open({ ...optionsOf(each), skip: 0, leapfrog: `${BigInt(each.skip) + 3n}/2^100` }), 1);
            assert.equal(leapt[0], each.first[3], each.note);
          }
        });
      }
    });
  }
}
