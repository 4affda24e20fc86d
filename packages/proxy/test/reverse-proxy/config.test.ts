import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { send } from '../../../../test/support/client.js';
import { runCli, spawnHookmux, startHookmux, writeConfig } from '../../../../test/support/hookmux.js';
import { until } from '../../../../test/support/until.js';
import { parseConfig } from '../../src/server/configure.js';

describe('a bad route', () => {
  const backend = 'app';
  const cases: [object, RegExp][] = [
    [{}, /routes\.0: Give exactly one of backend, redirect and merge/],
    [{ backend, redirect: { to: '/' } }, /exactly one/],
    [{ backend: 'ap' }, /Did you mean "app"/],
    [{ backend: 'pr-{subdomain}' }, /needs a when\.host/],
    [{ backend, when: { host: 'a.test:80' } }, /no scheme or port/],
    [{ backend, when: { prefix: '/a' } }, /when\.prefix: This key is unknown/],
    [{ backend, request: { path: '/{pth}' } }, /Did you mean "path"/],
    [{ backend, request: { setHeaders: { 'Content-Length': '1' } } }, /sets this header itself/],
    [{ redirect: { to: '//a.test' } }, /Write a URL, or a path/],
    [{ redirect: { to: '/', status: 200 } }, /301, 302/],
    [{ merge: [] }, /Name the backends/],
    [{ merge: { a: { backend: 'ap' } } }, /merge\.a\.backend/],
    [{ backend, auth: {} }, /exactly one of bearer, basic and url/],
    [{ backend, auth: null }, /auth: This is empty/],
    [{ backend, auth: { bearer: '' } }, /must not be empty/],
    [{ backend, auth: { bearer: 't', copyHeaders: 'X-User' } }, /go with url/],
    [{ backend, cors: { origins: '*', credentials: true } }, /List the origins/],
    [{ backend, hooks: { rewriteRequest: 1 } }, /must be a function/],
    [{ backend, hooks: { rewriteResponse() {}, rewriteReqest() {} } }, /Did you mean "rewriteRequest"/],
    [{ backend, hooks: null }, /Name a module/],
  ];
  for (const [route, problem] of cases) {
    it(`is refused: ${problem.source}`, () => {
      expect(() => parseConfig({ backends: { app: 'http://127.0.0.1:1' }, routes: [route] })).to.throw(problem);
    });
  }
});

describe('a route to a tunnel', () => {
  const backends = { 'dev-*': { tunnel: true }, 'dev-shared': 'http://127.0.0.1:1' };

  it('is refused in the config, unless a backend of that very name has a URL', () => {
    const load = (route: object) => () => parseConfig({ backends, routes: [route] });
    expect(load({ backend: 'dev-ann' })).to.throw(/routes\.0\.backend: "dev-ann" is a tunnel/);
    expect(load({ merge: ['dev-shared', 'dev-ann'] })).to.throw(/routes\.0\.merge: "dev-ann" is a tunnel/);
    expect(load({ backend: 'dev-shared' })).to.not.throw();
  });

  it('gives 404 when the request picks it', async () => {
    const mux = await startHookmux({ backends, routes: [{ when: { host: '*.test' }, backend: 'dev-{subdomain}' }] });
    const reply = await send(mux.url, { headers: { Host: 'ann.test' } });
    expect([reply.status, reply.json().message]).to.eql([
      404,
      'This backend is a tunnel, which only carries webhooks.',
    ]);
  });
});

describe('a hooks module', () => {
  const routesFor = (...modules: string[]) => `routes:\n${modules.map((one) => `  - hooks: ${one}\n`).join('')}`;
  const answering = (text: string) => `{ performRequest: () => ({ body: '${text}' }) }`;

  function write(config: string, modules: Record<string, string>) {
    const file = writeConfig(config);
    for (const [name, code] of Object.entries(modules)) writeFileSync(join(dirname(file), name), code);
    return file;
  }

  it('that cannot load is a config error with its line, though another keeps a timer', async () => {
    const modules = {
      'syntax.mjs': 'export function (',
      'waits.mjs': 'await 1;',
      'empty.cjs': '',
      'good.mjs': `setInterval(() => {}, 1000); export const api = ${answering('')};`,
    };
    const file = write(routesFor('missing.js', 'syntax.mjs', 'waits.mjs', 'empty.cjs', 'good.mjs#apj'), modules);
    const problems = [/no such file/, /SyntaxError/, /cannot await/, /exports any of/, /Did you mean "api"/];
    for (const { code, stderr } of await Promise.all(['check', 'serve'].map((name) => runCli([name, '-c', file])))) {
      expect(code).to.equal(2);
      const lines = stderr.trim().split('\n');
      for (const [index, problem] of problems.entries())
        expect(lines[index])
          .to.include(`:${index + 2}: `)
          .and.match(problem);
    }
  });

  it('that a reload names is loaded, and a bad one leaves the old config in force', async () => {
    const file = write(routesFor('./a.mjs'), {
      'a.mjs': `export default ${answering('a')};`,
      'b.cjs': `exports.named = ${answering('b')};`,
      'bad.mjs': 'throw new Error("broken");',
    });
    const mux = await spawnHookmux(file);
    writeFileSync(file, routesFor('./bad.mjs'));
    await until(() => mux.stdout.includes('broken'));
    expect((await send(mux.url)).text).to.equal('a');
    writeFileSync(file, routesFor('./b.cjs#named'));
    await until(async () => (await send(mux.url)).text === 'b');
  });
});
