import { type Document, isMap, isNode, isPair, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml';
import { ConfigError, type Path, type Problem } from './problems.js';
import { describeLookalike, describeSyntax, findMangling } from './syntax.js';
import { type Environment, expandVariables, type Reporter } from './variables.js';

/** A config before validation. `locate` gives the file and line at which a key was written. */
export interface Source {
  readonly value: unknown;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly locate: (path: Path) => string;
}

const NULLS = /^(|~|null|Null|NULL)$/;
// In a signature's format, white space at either end is significant.
const SPACED_KEYS = /(^|\.)signature\.(prefix|separator|signedText|timestampPrefix)$/;
// The parser's own limit is 100 uses of an anchor, which a list of mappings soon passes.
const MAX_ALIASES = 100_000;

/** Reads YAML or JSON. Every scalar stays text as typed, so that `+1303…`, `007` and 19-digit numbers survive. */
export function readDocument(text: string, file: string, env: Environment): Source {
  const lineCounter = new LineCounter();
  const options = { schema: 'failsafe', merge: true, uniqueKeys: false, prettyErrors: false, lineCounter };
  const document = parseDocument(text, options);
  const placeOf = (offset = 0): string => `${file}:${lineCounter.linePos(offset).line}`;

  const faults = [...document.errors, ...document.warnings].map(
    (error) => `${placeOf(error.pos[0])}: ${describeSyntax(error, text)}`,
  );
  const problems: Problem[] = [];
  const warnings: Problem[] = [];
  const report = (offset: number | undefined, message: string): void => {
    problems.push({ path: [], place: placeOf(offset), message });
  };

  visit(document, {
    Alias(_key, alias) {
      if (!alias.resolve(document)) faults.push(`${placeOf(alias.range?.[0])}: Quote a value that starts with "*".`);
    },
    Scalar(key, scalar, ancestors) {
      if (typeof scalar.value !== 'string') return;
      const [start, end] = scalar.range ?? [];
      const lookalike = describeLookalike(text.slice(start, end));
      if (lookalike) report(start, lookalike);
      if (key !== 'key' && scalar.type === 'PLAIN' && NULLS.test(scalar.value)) {
        scalar.value = null;
        return;
      }
      const path = keysAbove(key === 'key' ? ancestors.slice(0, -1) : ancestors);
      const reporter: Reporter = {
        problem: (message) => report(start, message),
        warning: (message) => warnings.push({ path, place: placeOf(start), message }),
      };
      scalar.value = expandVariables(scalar.value, env, reporter, SPACED_KEYS.test(path.join('.')));
    },
  });
  // YAML reads JSON that follows a `//` comment as one long scalar, with no error.
  const mangling = faults.length > 0 || isScalar(document.contents) ? findMangling(text) : undefined;
  if (mangling) faults.unshift(`${file}:${mangling.line}: ${mangling.message}`);
  if (faults.length > 0) throw new ConfigError([...new Set(faults)]);
  checkKeys(document, report);

  return { value: toValue(document, file), problems, warnings, locate: (path) => placeOf(offsetOf(document, path)) };
}

/** The keys that lead to a node, given the nodes above it. */
function keysAbove(ancestors: readonly unknown[]): string[] {
  return ancestors.flatMap((node) => (isPair(node) && isScalar(node.key) ? [String(node.key.value)] : []));
}

function checkKeys(document: Document, report: (offset: number | undefined, message: string) => void): void {
  visit(document, {
    // YAML reads `{ token:abc }` as one key. The pair is removed, since a problem's path would show the secret.
    Pair(_key, { key, value }) {
      if (value !== null || !isScalar(key)) return undefined;
      report(key.range?.[0], 'A key has no value. Put a space after its colon, and quote a value that has a comma.');
      return visit.REMOVE;
    },
    Map(_key, map) {
      const seen = new Set<unknown>();
      for (const { key } of map.items) {
        if (!isScalar(key)) report(map.range?.[0], 'A key must be plain text.');
        else if (key.value === '__proto__') report(key.range?.[0], 'The key "__proto__" is reserved.');
        else if (seen.has(key.value)) report(key.range?.[0], `The key "${String(key.value)}" stands twice. Keep one.`);
        else seen.add(key.value);
      }
    },
  });
}

function toValue(document: Document, file: string): unknown {
  try {
    return document.toJS({ maxAliasCount: MAX_ALIASES });
  } catch (error) {
    throw new ConfigError([`${file}: The aliases or "<<" keys cannot be resolved: ${(error as Error).message}.`]);
  }
}

/** The offset of the deepest part of `path` that the file has. */
function offsetOf(document: Document, path: Path): number | undefined {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0];
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === step) : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const marker = pair?.key ?? node;
    if (!isNode(marker)) break;
    offset = marker.range?.[0];
  }
  return offset;
}
