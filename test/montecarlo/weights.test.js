// Weights files as people save them.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readWeights } from '../../dist/index.js';
import { scratch, refuses } from '../support/common.js';

test('a weights file as a spreadsheet saves it is read, or refused with the cause', () => {
  const path = join(scratch(), 'weights.csv');
  const read = (content, options) => (writeFileSync(path, content), [...readWeights(path, options).weights]);
  const forms = [
    '1.5\n2\n1200.25\n',
    '1,5\r2\r1200,25',
    '\ufeffSurvey 2026;\r\n\r\nname;weight\r\n"a; b";1,5\r\nb;2\r\nc;1.200,25\r\n;\r\n',
    'id,label,weight\n1,a,1.5\n2,b,2\n3,c,"1,200.25"\n',
    Buffer.from('\ufeffx\tWeight\n0\t1.5\n1\t2\n2\t1.20025E+03', 'utf16le'),
    'sep=;\n# note\nGewicht\n1,5\n2,0\n1 200,25\n',
  ];
  for (const form of forms) assert.deepEqual(read(form), [1.5, 2, 1200.25], String(form));
  assert.deepEqual(
    [read('1,5\n2,5', { decimal: 'comma' }), read('1,5\n2,5', { column: 2 })],
    [
      [1.5, 2.5],
      [5, 5],
    ],
  );
  const mistakes = [
    ['1,5\n2,5', /one number or two columns/],
    ['a;950\nb;1.200', /decimal mark or group thousands/],
    ['a;b\n1;2\n3;4', /2 columns of numbers.*--column/],
    ['1\n-2', /line 2: .*negative/],
    ['w\nNaN\n1', /line 2: "NaN"/],
    ['1.O\n2\n3', /line 1: "1.O"/],
    ['a,1\nb,\nc,2', /line 2: the weight is missing/],
    ['a,1\nb,2\nTotal,3', /line 3: .*total/],
    ['name,weight\na,\nb,2\nc,3', /line 2: the weight is missing/],
    ['name,share\na,\nb,2\nc,3', /line 2: the weight is missing/],
    ['name,share\na,about 1.5\nb,2\nc,3', /line 2: "about 1.5"/],
    ['1,a,\n2,b,2\n3,c,3', /line 1: the weight is missing/, { column: 3 }],
    ['\uff11\n2\n3', /line 1: /],
    ['', /no numbers/],
  ];
  for (const [content, message, options] of mistakes) refuses(() => read(content, options), message);
});
