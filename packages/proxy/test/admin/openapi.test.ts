import { Validator } from '@seriousme/openapi-schema-validator';
import { expect } from 'chai';
import { expectRefusal, startAdmin } from './helpers.js';

// That real answers agree with the document is checked on every call of these tests, in helpers.ts.
describe('the OpenAPI document', () => {
  it('is valid, with distinct operation ids and a parameter for each part of a path', async () => {
    const document = (await (await startAdmin()).api('GET', '/openapi.json')).json();
    expect(await new Validator().validate(structuredClone(document))).to.eql({ valid: true });

    const ids = [];
    for (const [path, methods] of Object.entries(document.paths)) {
      for (const { operationId, parameters } of Object.values(methods as object)) {
        ids.push(operationId);
        const declared = parameters.filter((each) => each.in === 'path').map(({ name }) => `{${name}}`);
        expect(declared).to.eql(path.match(/\{\w+\}/g) ?? []);
      }
    }
    expect([...new Set(ids)]).to.eql(ids);
  });

  it('has exactly the methods that each path serves', async () => {
    const { api, request } = await startAdmin();
    const { paths } = (await api('GET', '/openapi.json')).json();
    for (const [template, methods] of Object.entries(paths)) {
      const path = template.slice('/admin'.length).replace(/\{\w+\}/g, 'pay');
      const served = [];
      for (const method of ['get', 'post', 'put', 'patch', 'delete']) {
        const { status, text } = await request(method, `${path}?unknown=1`);
        if (status !== 405 && !text.includes('no such route')) served.push(method);
      }
      // The last segment of such a path also fits the {id} of its neighbour.
      const asId = Object.keys(paths[template.replace(/\w+$/, '{id}')] ?? {});
      expect(served, template).to.have.members([...new Set([...Object.keys(methods as object), ...asId])]);
    }
  });

  it('is what a wrong route points to', async () => {
    const { request } = await startAdmin();
    expectRefusal(await request('GET', '/service'), 404, 'openapi.json');
    expect((await request('POST', '/backends/a')).headers.allow).to.equal('PUT, DELETE');
  });
});
