import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

const COMPILED_PACKAGES = ['client', 'matcher', 'metrics', 'proxy'];
const COMPILED = /\.(js|d\.ts)$/;
const WORKSPACE_IMPORT = /(from |import\(|import\.meta\.resolve\()['"]@hookmux\/(\w+)(?:\/(\w+))?['"]/g;

function filesIn(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true }).filter((file) => statSync(join(folder, file)).isFile());
}

/**
 * A package's compiled files, as [path in dist/, content].
 * Imports of other workspace packages become paths, since npm knows no `workspace:*`.
 */
function compiledFiles(root, name) {
  const folder = join(root, 'packages', name);
  // tsc leaves the output of deleted sources behind.
  const isCurrent = (file) => COMPILED.test(file) && existsSync(join(folder, 'src', file.replace(COMPILED, '.ts')));
  return filesIn(join(folder, 'dist'))
    .filter(isCurrent)
    .map((file) => {
      const path = join(name, file);
      const toDist = relative(dirname(path), '.').replaceAll(sep, '/');
      const compiled = readFileSync(join(folder, 'dist', file), 'utf8');
      const toPath = (_specifier, before, other, module = 'index') => `${before}'${toDist}/${other}/${module}.js'`;
      const code = compiled.replace(WORKSPACE_IMPORT, toPath);
      return [path, Buffer.from(code)];
    });
}

/** Vite's bundle of the console, as [path in dist/, content]. */
function consoleFiles(root) {
  const folder = join(root, 'packages/console/dist');
  return filesIn(folder).map((file) => [join('console', file), readFileSync(join(folder, file))]);
}

/**
 * Copies the built workspace packages into dist/.
 * It touches only what has changed, since a replica may be running from there.
 */
export function assemble(root) {
  const dist = join(root, 'dist');
  const files = new Map([...COMPILED_PACKAGES.flatMap((name) => compiledFiles(root, name)), ...consoleFiles(root)]);
  for (const [path, content] of files) {
    const target = join(dist, path);
    if (existsSync(target) && readFileSync(target).equals(content)) continue;
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, content);
  }
  for (const path of filesIn(dist)) {
    if (!files.has(path)) rmSync(join(dist, path));
  }
}
