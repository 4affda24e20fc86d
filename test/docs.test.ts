import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { ROOT } from './support/hookmux.js';

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs'), { recursive: true }).map((file) => `docs/${file}`)];

/** A page without its code, where a `#` starts no heading and brackets make no link. */
const proseOf = (file: string) => readFileSync(file, 'utf8').replace(/^```.*?^```/gms, '');

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(file: string) {
  const headings = [...proseOf(file).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => heading);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

describe('the docs', () => {
  it('link only to files and headings that exist', () => {
    const broken: string[] = [];
    for (const page of pages.filter((file) => file.endsWith('.md'))) {
      const file = join(ROOT, page);
      for (const [link, path, anchor] of proseOf(file).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)) {
        const target = path === '' ? file : join(dirname(file), path);
        if (!existsSync(target) || (anchor && !anchorsOf(target).includes(anchor))) broken.push(`${page} ${link}`);
      }
    }
    expect(broken).to.eql([]);
  });

  it('are each listed in the README', () => {
    const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
    const unlisted = pages.filter((page) => /^docs\/.*\.md$/.test(page) && !readme.includes(`](${page})`));
    expect(unlisted).to.eql([]);
  });
});
