// Weights files as people save them.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { InputError, readWeights } from '../../dist/index.js';
import { PRAND, prand, refuses, scratch, shell } from '../support/common.js';

const path = join(scratch(), 'weights.csv');
const readWhole = (content, options) => (writeFileSync(path, content), readWeights(path, options));
const read = (content, options) => [...readWhole(content, options).weights];
/** In the tables below, a slash is a line break. */
const lines = (text) => `${text.replace(/(?<!N|DIV)\//g, '\n')}\n`;

/** The weights with commas between them, or why they are refused. */
function outcome(content, options) {
  try {
    return read(lines(content), options).join();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `refused: ${error.message}`;
  }
}

test('a weights file as a spreadsheet saves it is read, or refused with the cause', () => {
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
    ['1\n-2', /line 2, column \d: .*negative/],
    ['w\nNaN\n1', /line 2, column \d: "NaN"/],
    ['1.O\n2\n3', /line 1, column \d: "1.O"/],
    ['a,1\nb,\nc,2', /line 2, column \d: the weight is missing/],
    ['a,1\nb,2\nTotal,3', /line 3: .*total/],
    ['name,weight\na,\nb,2\nc,3', /line 2, column \d: the weight is missing/],
    ['name,share\na,\nb,2\nc,3', /line 2, column \d: the weight is missing/],
    ['name,share\na,about 1.5\nb,2\nc,3', /line 2, column \d: "about 1.5"/],
    ['1,a,\n2,b,2\n3,c,3', /line 1, column \d: the weight is missing/, { column: 3 }],
    ['\uff11\n2\n3', /line 1, column \d: /],
    ['', /no numbers/],
  ];
  for (const [content, message, options] of mistakes) refuses(() => read(content, options), message);
});

test('tables and lists are read as their authors meant', () => {
  const cases = [
    ['colour,weight/#ff0000,5/blue,2', [5, 2]],
    ['#ff0000,5/#00ff00,2', [5, 2]],
    ['#ff0000 5/blue 2', [5, 2]],
    ['#id,weight/1,5/2,7', [5, 7]],
    ['# id,weight/1,5/2,7', [5, 7]],
    ['# made in 2023, run 4/5/# a note/7', [5, 7]],
    ['id,w/1,5/2,7', [5, 7]],
    [',share/0,0.5/1,0.25', [0.5, 0.25]],
    ['name,count/NA,1/3M,2', [1, 2]],
    ['day,visits/2023-01-05,5/2023-01-06,7', [5, 7]],
    ['Survey of 2026/name,mass/a,1//b,2/,/c,3', [1, 2, 3]],
    ['Survey 2026/weight/1/2', [1, 2]],
    ['weight/1,5/2,5', [1.5, 2.5]],
    ['"two/lines",1/"say ""b""",2', [1, 2]],
    ['5" nail,1/7" nail,2', [1, 2]],
    ['"[0,1)",5/"[1,2)",7', [5, 7]],
    ['| name | weight |/|---|---|/| a | 5 |/| b | 7 |', [5, 7]],
    ['a 5/b 7', [5, 7]],
    ['city weight/New York   5/Paris  7', [5, 7]],
    ['"x"/"1" 0.5/"2" 0.25', [0.5, 0.25], { column: 'x' }],
    ['      5 apples/     17 pears', [5, 17]],
    ['a 1,5/b 2,5', [1.5, 2.5], { decimal: 'comma' }],
    ['Item 1,5/Item 2,7', [5, 7]],
    ['950/1 200', [950, 1200]],
    ['0 120/1 250', [120, 250], { column: 2 }],
    ['1 120/2 250', [1120, 2250], { decimal: 'point' }],
    ['a;1,234/b;0,5', [1.234, 0.5]],
    ['a;1,234/b;0.5', [1234, 0.5]],
    ['25 %/0.75', [0.25, 0.75]],
    ['$1,200.50/$7', [1200.5, 7]],
    ['1.5D+00/-0', [1.5, 0]],
    ['country,2023/FR,68/DE,84', [68, 84], { header: true }],
    ['country,2023/FR,68/DE,84', [68, 84], { column: 2023 }],
    ['country,2023/FR,68/DE,84', [2023, 68, 84], { header: false }],
    ['My data/mass/1/2', [1, 2], { column: 'mass' }],
    ['Total Recall,3/Alien,5', [3, 5]],
    ['word,count/the,90/of,70/total,5/2020,4/sum,3/cat,2', [90, 70, 5, 4, 3, 2]],
    ['name,weight/a,1,estimated/b,2', [1, 2]],
    ['7', [7]],
    ...['[0.1, 0.2, 0.7]', '[/  0.1,/  0.2,/  0.7,/]', 'w = np.array([0.1,0.2,0.7])', '[0.1 0.2/ 0.7]', 'c(.1, .2, .7)']
      .concat('0.1,0.2,0.7', '# shares/0.1 0.2 0.7', '0,1;0,2;0,7')
      .map((list) => [list, [0.1, 0.2, 0.7]]),
  ];
  const wrong = cases.filter(([content, weights, options]) => outcome(content, options) !== weights.join());
  assert.deepEqual(
    wrong.map(([content, , options]) => `${content}: ${outcome(content, options)}`),
    [],
  );
  assert.deepEqual(read('1\r\r\n2\r\r\n'), [1, 2]);
  assert.deepEqual(read(Buffer.from('caf\xe9;1\xa0200,5\nb;2', 'latin1')), [1200.5, 2]);
});

test('no row is dropped and no column is guessed', () => {
  const cases = [
    ['id,weight/1,5/2,/3,/4,/5,2', /line 3, column 2: the weight is missing/],
    ['id,weight/1,5/2/3,4', /line 3, column 2: the weight is missing/],
    ['id,w/1,5 kg/2,7 kg', /line 2, column 2: "5 kg"/],
    ['id,size/1,five/2,six', /number the rows/],
    ['1,five/2,six', /number the rows/],
    ['1;5/2;/3;/4;/5;2', /2 columns of numbers/],
    ['weight/1//3/4', /line 3, column 1: the weight is missing/],
    ['weight//3/4', /line 2, column 1: the weight is missing/],
    ['1/""/3', /line 2, column 1: the weight is missing/],
    ['name,count/a,none/b,2', /line 2, column 2: "none"/],
    ['name,size/a,big/b,2', /line 2, column 2: "big"/],
    ['size/big/2/3', /line 2, column 1: "big"/],
    ['a,none/b,2', /line 1, column 2: "none"/],
    ['a,/b,2/c,3', /line 1, column 2: the weight is missing/],
    ['a/b 2/c 3', /line 1, column 2: the weight is missing/],
    ['#N/A/2', /line 1, column 1: "#N\/A"/],
    ['1/#DIV/0!/2', /line 2, column 1: "#DIV/],
    ['colour,weight/#ff0000/blue,2', /line 2, column 2: the weight is missing/],
    ['a,1/# b,2/c,3', /line 2: .*comment or a row/],
    ['country,2023/FR,68/DE,84', /line 1, column 2: "2023" could be a title or a weight; give --header/],
    ['2023/68/84', /title or a weight/],
    ['a,1/b,2/Totals,3', /line 3: .*total/],
    ['Sum:,3/a,1/b,2', /line 1: .*total/],
    ['a,1/b,2/total,3/c,4/d,9', /line 3: .*total/],
    ['a,1/b,2/total,4', /line 3: .*total/],
    ['New York none/Paris 2/Rome 3', /line 1/],
    ['a,1/b,2/,3', /line 3: .*total/],
    ['a,1/b,2/All regions,3', /line 3: .*total/],
    ['0 120/1 250', /2 columns of numbers|one number or two columns/],
    ['1 120/2 250', /one number or two columns/],
    ['a 1,5/b 7,5', /decimal mark or lie between columns/],
    ['5 kg/700 g', /line 1, column 1: "5 kg"/],
    ['Route 66 5/Main 7/High 2', /2 columns of numbers|line 2/],
    ['name,weight/a,1,5/b,2', /line 2: the row has 3 cells and not 2/],
    ['"a,1/b,2/"c,3', /line 1: a quotation mark is not closed/],
    ['a;1.5/b;2,5', /line 2, column 2: "2,5".*point/],
    ['30%/70', /line 2, column 1: .*same unit/],
    ['70/30%', /line 2, column 1: .*same unit/],
    ['1/1e-400', /too small/],
    ['1/1e400', /not a finite number/],
    ['[1,,2]', /item 2: the weight is missing/],
    ['[0.1 0.2 ... 0.7]', /item 3: "..."/],
    ['[0,1, 0,2]', /comma could be part of a number/],
    ['[NaN, 0.2, 0.7]', /item 1: "NaN"/],
    ['[[1,2,3],/[4,5,6]]', /refused/],
    ['[1,2,3]/[4,5,6]', /refused/],
    ['[1, 2', /closing bracket/],
    ['[1, 2]/[3, 4]', /refused/],
    ['[[1, 2, 3], [4, 5, 6]]', /refused/],
    ['{"a": 1, "b": 2, "c": 3}', /refused/],
    ['weight', /no numbers/],
    ['PK\x03\x04\0\0', /not text/],
    ['a,1/b,2', /no column "3"/, { column: 3 }],
  ];
  const wrong = cases.filter(([content, message, options]) => !message.test(outcome(content, options)));
  assert.deepEqual(
    wrong.map(([content, , options]) => `${content}: ${outcome(content, options)}`),
    [],
  );
});

test('a table with one damaged cell is refused, and without it is read', () => {
  const row = fc.tuple(fc.constantFrom('a', '#fff', 'New York', '"x, y"', 'NA'), fc.nat(9999));
  const damage = fc.constantFrom('', 'none', '5 kg', '?', '#REF!', '1.2.3');
  const table = fc.array(row, { minLength: 2, maxLength: 8 });
  const header = fc.constantFrom(['name', 'weight'], ['name', 'size'], undefined);
  const property = fc.property(
    table,
    header,
    fc.constantFrom(',', ';', '\t'),
    damage,
    fc.nat(),
    (rows, titles, separator, bad, at) => {
      const sound = rows.map(([label, weight]) => [label, (weight / 100).toFixed(2)]);
      const text = (cells) => [...(titles ? [titles] : []), ...cells].map((each) => each.join(separator)).join('\n');
      assert.deepEqual(
        read(text(sound)),
        rows.map(([, weight]) => weight / 100),
      );
      assert.throws(() => read(text(sound.with(at % rows.length, ['b', bad]))), InputError);
    },
  );
  fc.assert(property, { seed: 15, numRuns: 200 });
});

test('a file of many pieces is read whole, and a fault far down is found', () => {
  const weights = Array.from({ length: 6e4 }, (_, i) => (i * 7919) / 64);
  const rows = weights.map((weight, i) => `é${i},${weight}\r\n`).join('');
  for (const content of [rows, JSON.stringify(weights), JSON.stringify(weights, null, 1), weights.join(' ')])
    assert.deepEqual(read(content), weights);
  refuses(() => read(`${rows}x,1,5\n`), /line 60001: the row has 3 cells/);
  refuses(() => read(`${JSON.stringify(weights)}\n[1]`), /closing bracket/);
});

test('prand sample says which column and rows it read, also from a pipe', async () => {
  writeFileSync(path, lines('country,2023/FR,0//DE,84'));
  const { stderr, text } = await prand(['sample', '--weights', path, '--header', '--count', '2', '--format', 'text']);
  assert.match(stderr, /read 2 weights from column 2 \("2023"\), lines 2 to 4, skipping 1 empty line/);
  assert.equal(text(), '1\n1\n');
  assert.match(readWhole('New York\nParis,2\nRome,3').origin, /lines 2 to 3, below "New York"/);
  assert.match(readWhole('1\n2\n3\n6').origin, /the last is the sum of the others/);
  const piped = await shell(`echo '[0, 0, 1]' | ${PRAND} sample --weights /dev/stdin --count 1 --format text`);
  assert.equal(piped.text(), '2\n');
});
