import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { alerts } from '../monitoring/src/alerts.js';
import { buildDashboard } from '../monitoring/src/dashboard.js';
import { OUTCOMES } from '../monitoring/src/outcomes.js';
import { generatedFiles, ROOT } from '../monitoring/src/generated-files.js';
import { type Definition, definitions } from '../packages/metrics/src/index.js';
import { type ErrorCode, HookmuxError } from '../packages/proxy/src/errors/catalogue.js';

describe('the generated dashboard and alerts', () => {
  const all = JSON.parse(JSON.stringify(buildDashboard().panels));
  const panels = all.filter(({ type }) => type !== 'row');
  const queries: string[] = panels.flatMap(({ targets }) => targets.map(({ expr }) => expr));

  it('are committed as the generator writes them', () => {
    for (const [path, content] of Object.entries(generatedFiles())) {
      expect(readFileSync(new URL(path, ROOT), 'utf8'), `${path} is stale. Run: npm run generate`).to.equal(content);
    }
  });

  it('give each panel a unit, a description and a place of its own', () => {
    for (const { title, description, fieldConfig } of panels) {
      expect(description, title).to.match(/\w.*\.$/);
      expect(fieldConfig.defaults.unit, title).to.be.a('string');
    }
    const cells = all.flatMap(({ gridPos: { x, y, w, h } }) =>
      Array.from({ length: w * h }, (_, index) => (y + Math.floor(index / w)) * 24 + x + (index % w)),
    );
    expect(cells.sort((a, b) => a - b)).to.eql(cells.map((_, index) => index));
  });

  it('show every metric', () => {
    const missing = Object.values(definitions).filter(
      ({ name }) => !queries.some((query) => new RegExp(`\\b${name}(_bucket)?\\b`).test(query)),
    );
    expect(missing.map(({ name }) => name)).to.eql([]);
  });

  it('filter only by outcomes that exist', () => {
    const others = ['failed', 'dropped', '5xx'];
    const outcomes = Object.values(OUTCOMES).flatMap((group) => group.split('|') as ErrorCode[]);
    expect(outcomes.filter((code) => !others.includes(code) && !new HookmuxError(code, '').status)).to.eql([]);
  });

  it('never add up a figure that every replica reports', () => {
    const shared = Object.values<Definition>(definitions).filter((definition) => definition.shared);
    const uses = [...queries, ...alerts.map(({ expr }) => expr)].flatMap((query) =>
      shared.flatMap(({ name }) => [...query.matchAll(new RegExp(`\\b${name}\\b`, 'g'))]),
    );
    expect(uses).not.to.be.empty;
    for (const { input, index } of uses) expect(input.slice(0, index), input).to.match(/max( by \([\w, ]+\) )?\($/);
  });
});
