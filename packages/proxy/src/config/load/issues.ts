import type { z } from 'zod';
import type { Path, Problem } from './problems.js';
import { suggest } from '../schema/suggest.js';

type Issue = z.core.$ZodIssue;

const KINDS: Readonly<Record<string, string>> = {
  string: 'text',
  object: 'a map of keys',
  record: 'a map of keys',
  array: 'a list',
  number: 'a number',
  boolean: 'true or false',
};

/** Rewrites zod's issues in the terms of a YAML file: maps, lists and text. */
export function toProblems(issues: readonly Issue[], base: Path = []): Problem[] {
  return issues.flatMap((issue): Problem[] => {
    const path = [...base, ...issue.path];
    switch (issue.code) {
      case 'unrecognized_keys':
        return issue.keys.map((key) => ({
          path: [...path, key],
          message: `This key is unknown. ${suggest(key, issue.message.split(' '))}`,
        }));
      case 'invalid_key':
        return toProblems(issue.issues, path);
      case 'invalid_value':
        return [{ path, message: `Use one of: ${issue.values.join(', ')}.` }];
      case 'invalid_type':
        return [{ path, message: describeKind(issue) }];
      case 'invalid_union': {
        // Report the branch whose kind (text, list or map) the value has, since the user meant that one.
        const meant = issue.errors.find((branch) => !branch.some(isWrongKind));
        return meant ? toProblems(meant, path) : [{ path, message: describeKind(issue) }];
      }
      default:
        return [{ path, message: issue.message }];
    }
  });
}

function isWrongKind(issue: Issue): boolean {
  if (issue.path.length > 0) return false;
  if (issue.code === 'invalid_union') return issue.errors.every((branch) => branch.some(isWrongKind));
  return issue.code === 'invalid_type';
}

function expectedKinds(issue: Issue): string[] {
  if (issue.code === 'invalid_union') return issue.errors.flat().flatMap(expectedKinds);
  return issue.code === 'invalid_type' ? [KINDS[issue.expected] ?? issue.expected] : [];
}

function describeKind(issue: Issue): string {
  const kinds = [...new Set(expectedKinds(issue))].join(' or ');
  if (issue.input === undefined) return `This key is missing. Give it ${kinds}.`;
  return issue.input === null ? `This is empty. Give it ${kinds}, or remove the key.` : `This must be ${kinds}.`;
}
