import type { Matcher } from '@hookmux/matcher';
import type { ConditionalMatcher } from '../config/schema/message-condition.js';
import type { LearnRule } from '../config/schema/outbound.js';
import type { Service } from '../config/schema/services.js';
import { serviceLearnsLinks } from './link-conditions.js';

/** Every plain matcher of a service that may read a webhook. */
export function matchersOfWebhook(service: Service): Matcher[] {
  const { match, backendFrom, scope, eventId, eventType, dedupe } = service;
  const ofLearning = matchersOfLearning(service);
  const lists = [match, backendFrom?.match, scope?.ofWebhook, eventId, eventType, dedupe?.match, ofLearning];
  const all: ConditionalMatcher[] = lists.flatMap((list) => list ?? []);
  return all.flatMap((matcher) => matcher.parts ?? [matcher]);
}

/** Those that decide what a webhook waits for and what it teaches. */
export function matchersOfLearning(service: Service): Matcher[] {
  const ofHolds = service.outbound?.learn.flatMap(({ holds }) => holds?.condition?.matchers ?? []) ?? [];
  return serviceLearnsLinks(service) ? [...ofHolds, ...matchersOfFlows(service)] : ofHolds;
}

function matchersOfFlows({ link, grace }: Service): Matcher[] {
  const ofLinks = link.rules.flatMap((rule) => [rule.match, rule.when?.matchers, rule.existing]);
  const ofGrace = [...grace.flows.values()].flatMap((kind) => [kind.for?.matchers, kind.despite, kind.closedBy]);
  return [...ofLinks, ...ofGrace].flatMap((list) => list ?? []);
}

/** Every matcher that may read an outbound call which these rules fit, or its response. */
export function matchersOfCall({ scope, outbound }: Service, rules: readonly LearnRule[]): Matcher[] {
  const matchers: Matcher[] = [];
  for (const { match, when, existing = [] } of rules) matchers.push(match, ...(when?.matchers ?? []), ...existing);
  if (scope) matchers.push(...scope.ofResponse);
  for (const condition of scope?.calls.values() ?? []) matchers.push(...condition.matchers);
  const idempotency = outbound?.idempotency;
  if (idempotency) matchers.push(idempotency.key, ...idempotency.replayed.matchers);
  return matchers;
}
