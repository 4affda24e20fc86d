import type { Redirect } from '../config/schema/routes.js';
import type { Hooks } from '../hooks/types.js';
import { withOneLeadingSlash } from './paths.js';
import { fillIn, type RouteMatch } from './route-match.js';

export function redirect({ to, status, keepQuery }: Redirect, match: RouteMatch): Hooks {
  return {
    performRequest({ path, search }) {
      const [, target = '', fragment = ''] = /^([^#]*)(.*)$/s.exec(fillIn(to, match, path || '/')) ?? [];
      const query = keepQuery && search.length > 1 ? (target.includes('?') ? '&' : '?') + search.slice(1) : '';
      const location = (/^https?:/i.test(to) ? target : withOneLeadingSlash(target)) + query + fragment;
      return { status, headers: { Location: location } };
    },
  };
}
