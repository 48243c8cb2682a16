// One page in headless Chromium: the library, WGSL inside a shader, a caller's buffer, and the HTML report.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { test } from 'node:test';
import { openStream, renderHtml, runBattery } from '../../dist/index.js';
import { root, scratch, start, wordsOf } from '../support/common.js';

const FILLED = [
  ['mrg32k3a', { stream: 42 }],
  ['philox', { skip: 1 }],
  ['mt19937', { interleave: '0..2' }],
];

const PAGE = `<!doctype html><iframe src="/report.html"></iframe><script type="module">
const answer = (body) => fetch('/answer', { method: 'POST', body: JSON.stringify(body) });
try {
  const paths = ['dist/browser', 'dist/webgpu', 'dist/backends/gpu/device', 'test/support/in-shader'];
  const all = Object.assign({}, ...(await Promise.all(paths.map((path) => import('/' + path + '.js')))));
  const device = await (await navigator.gpu.requestAdapter()).requestDevice();
  const draws = [];
  for (const name of ['gm55', 'philox', 'mt19937']) draws.push(await all.drawInShader(all, device, all.openStream(name), 3));
  const filled = [];
  for (const [name, options] of ${JSON.stringify(FILLED)}) {
    const [filler, buffer] = [all.bufferFiller(device, all.openStream(name, options)), all.bufferOf(device, 2000)];
    await filler.ready;
    const encoder = device.createCommandEncoder();
    filler.encode(encoder, buffer, { count: 1000 });
    await filler.fill(buffer, { offset: 4000 });
    device.queue.submit([encoder.finish()]);
    filled.push([...(await all.readAfter(device, () => {}, buffer, 2000))]);
  }
  const plots = [...document.querySelector('iframe').contentDocument.querySelectorAll('svg')];
  await answer({ draws, filled, plots: plots.map((plot) => plot.getBBox().width > 100) });
} catch (error) {
  await answer({ error: String(error.stack) });
}
</script>`;

const QUIET = [
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

test('streams, shaders and the report work in a browser', { timeout: 240000 }, async () => {
  const pages = {
    '/': PAGE,
    '/report.html': renderHtml(await runBattery(openStream('gm55'), { battery: 'alphabit', nb: 2 ** 20 })),
  };
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    if (pathname === '/answer') server.emit('answer', JSON.parse(Buffer.concat(await request.toArray())));
    response.setHeader('content-type', pathname.endsWith('.js') ? 'text/javascript' : 'text/html');
    response.end(pathname.endsWith('.js') ? await readFile(join(root, pathname)).catch(() => '') : pages[pathname]);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const flags = [
    '--headless',
    '--enable-unsafe-webgpu',
    ...QUIET,
    `--user-data-dir=${scratch()}`,
    ...(process.getuid() === 0 ? ['--no-sandbox'] : []),
  ];
  const browser = start('chromium', [...flags, `http://127.0.0.1:${server.address().port}/`]);
  try {
    const [{ error, draws, filled, plots }] = await Promise.race([
      once(server, 'answer'),
      browser.then(({ stderr }) => [{ error: stderr }]),
    ]);
    assert.equal(error, undefined);
    for (const { actual, expected } of draws) assert.deepEqual(actual, expected);
    assert.deepEqual([filled, plots], [FILLED.map((choice) => [...wordsOf(...choice, 2000)]), [true, true]]);
  } finally {
    browser.child.kill();
    await browser;
    server.close().closeAllConnections();
  }
});
