// The text, JUnit and HTML reports of a run.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadRun, renderHtml, renderJUnit, renderText, reproduceCommand, runBattery } from '../../dist/index.js';
import { essentials, PRAND, prand, scratch, shell } from '../support/common.js';

test('a report marks what a linear generator must fail, and its command reproduces the row', async () => {
  const cwd = scratch();
  const run = await prand(
    'crush lfsr113 --stream 3 --battery rabbit --nb 2^20 --tests 4,5,11 --out run --html r.html --junit r.xml',
    { cwd },
  );
  assert.equal(run.status, 1);
  assert.match(
    run.text(),
    /LinearComp, number of jumps .*fail \(expected: linear\)[^]*Chance alone predicts 0\.0080[^]*beyond 1e-10/,
  );
  const result = loadRun(join(cwd, 'run'));
  const failed = result.results.find(({ verdict }) => verdict === 'fail');
  const command = reproduceCommand(result, failed);
  assert.ok(run.text().includes(command));
  const again = await shell(`${command.replace('prand', PRAND)} --json`);
  assert.deepEqual(
    essentials(again.json().results),
    essentials(result.results.filter(({ test: number }) => number === 5)),
  );

  const report = await prand('report run/result.json', { cwd });
  assert.deepEqual([report.status, report.text()], [1, run.text()]);
  assert.equal(fs.readFileSync(join(cwd, 'r.html'), 'utf8').match(/<circle/g).length, 2 * result.results.length);
  const counted = await shell(
    `python3 -c 'import xml.etree.ElementTree as x; r = x.parse("r.xml"); print(len(r.findall(".//testcase")), len(r.findall(".//failure")))'`,
    { cwd },
  );
  assert.equal(counted.text().trim(), `4 ${result.summary.counts.fail}`);
});

test("users' text stays text in every report", async () => {
  const exec = `cat /dev/zero # <script>"'&\x1b[31m`;
  const result = await runBattery({ exec }, { battery: 'fips' });
  for (const report of [renderHtml(result), renderJUnit(result)])
    assert.ok(!report.includes('<script') && report.includes('&#60;script'));
  assert.ok(![renderText(result), renderJUnit(result)].join().includes('\x1b'));
  const echoed = await shell(reproduceCommand(result, result.results[0]).replace('prand', 'printf "%s\\n"'));
  assert.equal(echoed.text().split('\n')[2], exec);
});
