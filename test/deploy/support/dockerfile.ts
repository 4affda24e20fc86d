import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import dockerignore from '@balena/dockerignore';
import { tempDirectory } from '../../support/cleanup.js';
import { ROOT } from '../../support/hookmux.js';
import { succeed } from '../../support/processes.js';
import { needNode } from '../../support/programs.js';
import { projectFiles, readText } from './files.js';
import { outsideEnv } from './outside-env.js';

export interface Image {
  /** The folder that stands for `/`. */
  root: string;
  workdir: string;
  env: Record<string, string>;
  user?: string;
  ports: number[];
  entrypoint: string[];
  cmd: string[];
}

function buildContext() {
  const context = tempDirectory();
  const ignored = dockerignore().add(readText('.dockerignore'));
  for (const path of ignored.filter(projectFiles())) cpSync(join(ROOT, path), join(context, path));
  return context;
}

/** Carries out the Dockerfile without Docker: each stage is a folder, and its commands run on Node 24. */
export async function buildImage(): Promise<Image> {
  const node = realpathSync(needNode(24));
  const context = buildContext();
  const stages = new Map<string, Image>();
  let image!: Image;

  const instructions: Record<string, (words: string[], text: string) => unknown> = {
    FROM([base, , name]) {
      if (!base.startsWith('node:24-')) throw new Error(`The rehearsal has no stand-in for ${base}.`);
      image = { root: tempDirectory(), workdir: '/', env: {}, ports: [], entrypoint: [], cmd: [] };
      chmodSync(image.root, 0o755);
      stages.set(name, image);
    },
    WORKDIR([path]) {
      image.workdir = resolve(image.workdir, path);
      mkdirSync(join(image.root, image.workdir), { recursive: true });
    },
    COPY(words) {
      const from = words[0].startsWith('--from=') ? stages.get(words.shift()!.slice(7))!.root : context;
      const to = words.pop()!;
      for (const source of words.map((word) => join(from, word))) {
        const isIntoFolder = /(^\.|\/)$/.test(to) && statSync(source).isFile();
        const target = join(image.root, resolve(image.workdir, to), isIntoFolder ? basename(source) : '');
        cpSync(source, target, { recursive: true, verbatimSymlinks: true });
      }
    },
    RUN(_words, command) {
      const { PATH, ...host } = outsideEnv();
      const env = { ...host, ...image.env, PATH: `${dirname(node)}:${PATH}` };
      return succeed('sh', ['-c', command], { cwd: join(image.root, image.workdir), env });
    },
    ENV: (pairs) => Object.assign(image.env, Object.fromEntries(pairs.map((pair) => pair.split('=')))),
    USER: ([user]) => Object.assign(image, { user }),
    EXPOSE: (ports) => Object.assign(image, { ports: ports.map(Number) }),
    // The shell form, which would keep signals from the process, is no JSON and fails here.
    ENTRYPOINT: (_words, json) => Object.assign(image, { entrypoint: JSON.parse(json) }),
    CMD: (_words, json) => Object.assign(image, { cmd: JSON.parse(json) }),
  };

  const lines = readText('Dockerfile').replaceAll('\\\n', '');
  for (const [, keyword, text] of lines.matchAll(/^([^#\s]+) (.*)/gm)) {
    if (!instructions[keyword]) throw new Error(`The rehearsal does not know ${keyword}.`);
    await instructions[keyword](text.split(/\s+/), text);
  }
  // Node goes inside the image, where a user other than root can run it. conda-forge's build needs its libraries.
  cpSync(node, join(image.root, 'usr/local/bin/node'));
  const prefix = dirname(dirname(node));
  if (existsSync(join(prefix, 'conda-meta'))) {
    for (const file of readdirSync(join(prefix, 'lib')).filter((name) => name.includes('.so')))
      cpSync(join(prefix, 'lib', file), join(image.root, 'usr/local/lib', file), { verbatimSymlinks: true });
  }
  return image;
}
