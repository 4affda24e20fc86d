import type { Matcher } from '@hookmux/matcher';
import type { ConditionalMatcher } from '../config/schema/message-condition.js';
import type { LearnRule } from '../config/schema/outbound.js';
import type { Service } from '../config/schema/services.js';
import { serviceLearnsLinks } from './link-conditions.js';

/** Every plain matcher of a service that may read a webhook. */
export function matchersOfWebhook(service: Service): Matcher[] {
  const { match, backendFrom, scope, eventId, eventType, dedupe, outbound } = service;
  const ofHolds = outbound?.learn.flatMap(({ holds }) => holds?.condition?.matchers ?? []);
  const ofFlows = serviceLearnsLinks(service) ? matchersOfFlows(service) : [];
  const lists = [match, backendFrom?.match, scope?.ofWebhook, eventId, eventType, dedupe?.match, ofHolds, ofFlows];
  const all: ConditionalMatcher[] = lists.flatMap((list) => list ?? []);
  return all.flatMap((matcher) => matcher.parts ?? [matcher]);
}

function matchersOfFlows({ link, grace }: Service): Matcher[] {
  const ofLinks = link.rules.flatMap((rule) => [rule.match, rule.when?.matchers, rule.existing]);
  const ofGrace = [...grace.flows.values()].flatMap((kind) => [kind.for?.matchers, kind.despite, kind.closedBy]);
  return [...ofLinks, ...ofGrace].flatMap((list) => list ?? []);
}

/** Every matcher that may read an outbound call which these rules fit, or its response. */
export function matchersOfCall({ scope, outbound }: Service, rules: readonly LearnRule[]): Matcher[] {
  const ofRules = rules.flatMap(({ match, when, existing }) => [[match], when?.matchers, existing]);
  const ofScope = [scope?.ofResponse, ...[...(scope?.calls.values() ?? [])].map(({ matchers }) => matchers)];
  const idempotency = outbound?.idempotency;
  const ofIdempotency = idempotency ? [[idempotency.key], idempotency.replayed.matchers] : [];
  return [...ofRules, ...ofScope, ...ofIdempotency].flatMap((list) => list ?? []);
}
