import { expect } from 'chai';
import { problemsOf } from './load.js';

const service = (keys: string) => `backends: { app: "http://app", pr-*: "http://pr" }\nservices: { pay: { ${keys} } }`;

describe('a bad config', () => {
  it('has all its problems listed at once, with file, line and fix', () => {
    const problems = problemsOf(`prot: 80
backends:
  staging:
    url: staging.example.com
    token: ""
  production: \${PRODUCTION_URL}
services:
  pay:
    match:
      - req:json:id
      - req:jsn:id
    default: stagin
    timeout: 5
    mappings:
      a: staging
      a: production
`);
    const expected = [
      /^hookmux.yaml:1: prot: This key is unknown. Did you mean "port"\?$/,
      /^hookmux.yaml:4: backends.staging.url: Write a URL that starts with http/,
      /^hookmux.yaml:5: backends.staging.token: .* must not be empty/,
      /^hookmux.yaml:6: The variable PRODUCTION_URL is not set. Set it, or write \$\{PRODUCTION_URL:-fallback\}/,
      /^hookmux.yaml:11: services.pay.match.1: unknown location "jsn": use .*json/,
      /^hookmux.yaml:12: services.pay.default: .* Did you mean "staging"\?$/,
      /^hookmux.yaml:13: services.pay.timeout: .* Give a unit/,
      /^hookmux.yaml:16: The key "a" stands twice/,
    ];
    expect(problems).to.have.length(expected.length);
    expected.forEach((pattern, index) => expect(problems[index]).to.match(pattern));
  });

  const CAUSES = {
    '': 'This is empty',
    '- a': 'A config is a map',
    'services:\nredis: { url: }': 'redis.url: This is empty',
    'port: 70000': 'from 0 to 65535',
    'port: 1\n---\nport: 2': 'several YAML documents',
    '<<: text': 'cannot be resolved',
    'limits: { body: 25 }': 'Give a unit',
    'limits: { deadTtl: 3M }': '"3M" is no duration',
    'shutdownTimeout: 30d': '24d or less',
    'tls: { cert: none.pem, key: none.pem }': 'cannot be read (ENOENT)',
    'redis: { cluster: true }': 'needs redis.url',
    'adminToken: ${constructor}': 'constructor is not set',
    'adminToken: "token\\n"': 'white space',
    'backends: { app: ${URL} }': 'put a variable in quotes',
    'backends: { App: "http://app" }': 'Name a backend with',
    'backends: { pr-*: "http://{name}.internal" }': 'The only placeholder is {backend}',
    'backends: { app: { url: "http://app", headers: { Content-Length: "1" } } }': 'sets this header itself',
    [service('match: "res:json:id"')]: 'start this matcher with "req:"',
    [service('default: pr-*')]: 'is a pattern',
    [service('mappings: { a: app }')]: 'Mappings need "match"',
    [service('backendFrom: { match: "req:json:env" }')]: 'allow: This key is missing',
    [service('path: hooks')]: 'starts with "/"',
    [service('subpaths: yes')]: 'true or false',
    [service('unmatched: { status: 302 }')]: '2xx, 4xx or 5xx',
    [service('delivery: queue')]: 'needs Redis',
    [service('outbound: { url: "http://api", learn: { match: "res:json:id", method: GET } }')]:
      'Did you mean "methods"',
  };
  for (const [text, cause] of Object.entries(CAUSES)) {
    it(`names the cause: ${cause}`, () => expect(problemsOf(text)[0]).to.include(cause));
  }

  it('never has a secret quoted', () => {
    const mistakes = [
      ...['*', '!', '&', '@', '|', '%', '[', '{', 'a: ', '"a" ', '${'].map((start) => `adminToken: ${start}SECRET`),
      'adminToken: " SECRET"',
      'adminToken:SECRET\nport: 1',
      '%SECRET\n---\nport: 1',
      'admintoken: SECRET',
      'redis: { url: "redis://:SECRET#1@host" }',
      'redis: "http://:SECRET@host"',
      'tls: { cert: SECRET, key: "-----BEGIN SECRET" }',
      'backends: { app: "ftp://user:SECRET@host" }',
      'backends: { app:http://user:SECRET@host }',
      'backends: { app: { url: "http://app", token:SECRET } }',
      'backends: { app: { url: "http://app", token: abc,SECRET } }',
      'backends: { app: { url: "http://app", headers: { Authorization:Bearer SECRET } } }',
      'backends: { app: { url: "http://app", headers: { Authorization: "SECRET\\n" } } }',
      service('default: "http://user:SECRET@host"'),
    ];
    for (const text of mistakes) expect(problemsOf(text).join('\n'), text).to.not.include('SECRET');
  });
});
