// Parameter files as people have them.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { BUILT_IN } from '../../dist/generators/engines/mtgp32-3217.js';
import { formatSet } from '../../dist/generators/engines/mtgp32-line.js';
import { span } from '../../dist/generators/engines/mtgp32-set.js';
import { generatorInfo, InputError, openStream, planStreams } from '../../dist/index.js';
import { fixture, scratch, wordsOf } from '../support/common.js';

const { cases } = fixture('mtgp-dc');
const folder = scratch();
const sets = [0, 1, 2].map((row) => BUILT_IN.set(row));
const lines = sets.map(formatSet);
let files = 0;

function saved(content) {
  const path = join(folder, `sets-${files++}`);
  writeFileSync(path, content);
  return path;
}

test('the built-in table has 32 sound and distinct sets, id = row', () => {
  const all = Array.from({ length: BUILT_IN.rows }, (_, row) => BUILT_IN.set(row));
  assert.deepEqual(
    all.map(({ id }) => id),
    [...Array(32).keys()],
  );
  assert.equal(lines[0], cases[4].line);
  assert.equal(
    planStreams('mtgp32', { params: saved(all.map(formatSet).join('\n')), streams: 32, length: '1e30' }).canOverlap,
    false,
  );
  assert.match(
    generatorInfo('mtgp32', { params: saved([...lines, lines[1]].join('\n')) }).weaknesses[0],
    /streams 1 and 3/,
  );
});

const hex = (word) => `0x${word.toString(16)}`;
const table = (words) => `{${[...words].map((word) => `UINT32_C(${hex(word)})`).join(',\n')}}`;
const header = `/* sets */\n#include <stdint.h>\nstatic mtgp32_params_fast_t mtgp32dc_params_fast_3217[]\n = {\n${sets
  .map(
    (
      { pos, sh1, sh2, tbl, tmp, sha1 },
      i,
    ) => `{ /* No.${i} {} */ 3217, ${pos}, ${sh1}, ${sh2}, ${table(span(tbl))}, ${table(span(tmp))},
    ${table(span(tmp).map((word) => (word >>> 9) ^ 0x3f800000))}, UINT32_C(0xffff8000), {${sha1.replace(/../g, '0x$&,')}0x00} }`,
  )
  .join(',\n')}\n};\n`;

test('every form of a file gives the same stream', () => {
  const clean = `${lines.join('\n')}\n`;
  const titles = 'sha1,mexp,type,id,pos,sh1,sh2,tbl_0,tbl_1,tbl_2,tbl_3,tmp_0,tmp_1,tmp_2,tmp_3,mask,weight,delta';
  const forms = {
    clean,
    comments: `# made here\n${lines.join('\n\n# more\n')}`,
    'no 0x': clean.replaceAll('0x', ''),
    'derived tables': sets
      .map((set, i) => `${lines[i]},${[...span(set.tbl), ...span(set.tmp), ...span(set.tmp)].map(hex)},`)
      .join('\n'),
    crlf: clean.replaceAll('\n', '\r\n'),
    bom: `\ufeff${clean}`,
    'utf-16': Buffer.from(`\ufeff${clean}`, 'utf16le'),
    'utf-16 big-endian, unmarked': Buffer.from(clean, 'utf16le').swap16(),
    spreadsheet: `sep=;\nMy sets 2026;;\n${titles}\n${clean},,,\n`
      .replaceAll(',', ';')
      .replaceAll('"', '')
      .toUpperCase(),
    tabs: clean.replaceAll(',', '\t'),
    header,
  };
  const expected = wordsOf('mtgp32-3217', { stream: 2, seed: 7 }, 300);
  for (const [name, content] of Object.entries(forms)) {
    assert.deepEqual(wordsOf('mtgp32', { params: saved(content), stream: 2, seed: 7 }, 300), expected, name);
  }
  // cuRAND's rule: (low ⊕ high) + stream + 1.
  assert.deepEqual(wordsOf('mtgp32-curand', { params: saved(clean), stream: 2, seed: 2 ** 32 + 5 }, 300), expected);
});

test('a damaged file gets an error that names the line and the field', () => {
  const damage = (field, value) => `# sets\n${lines[0].split(',').with(field, value).join()}\n${lines[1]}`;
  const mistakes = [
    [damage(0, 'x'), /line 2, field sha1/],
    [damage(1, '3216'), /line 2, field mexp/],
    [damage(2, 'uint64_t'), /field type.*MTGP64/],
    [damage(4, '101'), /field pos: it must be from 2 to 100/],
    [damage(4, '36'), /line 2, field sha1: the set's polynomial/],
    [damage(12, '1.23E+05'), /field tmp_1/],
    [damage(15, '0xffff0000'), /field mask/],
    [`${lines[0]}\n${lines[1].slice(0, 100)}`, /line 2, field tbl_3: it is missing/],
    [header.replace('UINT32_C(0x0),', 'UINT32_C(0x1),'), /line 5, field tbl/],
    [header.slice(0, -200), /expected a set/],
    ['', /no MTGP32 parameter set/],
  ];
  for (const [content, message] of mistakes) {
    assert.throws(
      () => openStream('mtgp32', { params: saved(content) }),
      (error) => error instanceof InputError && message.test(error.message),
    );
  }
  assert.throws(() => openStream('mtgp32', { params: '/dev/zero' }), /larger than the limit/);
});

test('an address does not depend on the file', () => {
  const params = saved(lines.join('\n'));
  const stream = openStream('mtgp32', { params, interleave: '1..2' });
  writeFileSync(params, 'gone');
  assert.deepEqual(
    openStream(stream.address).fill(new Uint32Array(9)),
    wordsOf('mtgp32-3217', { interleave: '1..2' }, 9),
  );
});
