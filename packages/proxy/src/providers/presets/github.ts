import { plainText } from '../handshake.js';
import {
  learnOnPost,
  ofTypeOrUntyped,
  OVER_A_YEAR,
  type Preset,
  type PresetLearnRule,
  type PresetMatcher,
} from '../preset.js';
import { hubScheme } from '../schemes/hub.js';

const EVENT = 'req:header:X-GitHub-Event';

/** A hook sends JSON, or a form with the JSON in its `payload` field. */
const inPayload = (path: string): string[] => [`req:json:${path}`, `req:json:payload.${path}`];

function inEvent(event: string, path: string): PresetMatcher {
  return { match: inPayload(path), when: { [EVENT]: event } };
}

const holdsOnly = (...events: string[]): Pick<PresetLearnRule, 'for'> => ({ for: ofTypeOrUntyped(EVENT, events) });

const CHECK_EVENTS = ['check_run', 'check_suite', 'workflow_run'];

// A fast-forward merge leaves the default branch at a pull request's head, and the next push there is not part of it.
const NOT_THE_DEFAULT_BRANCH = Object.fromEntries(
  inPayload('ref').map((matcher) => [matcher, { not: ['refs/heads/main', 'refs/heads/master', 'refs/tags/*'] }]),
);

const PULL_REQUEST_EVENTS = holdsOnly('pull_request*', 'issue_comment', 'check_*', 'workflow_*', 'status');

const HEAD_COMMIT_TTL = '90d';

/** What the event is about, then the pull request that this belongs to, then the repository and the installation. */
const MATCH: readonly PresetMatcher[] = [
  ...inPayload('check_run.id | prefix:check-run-'),
  ...inPayload('deployment.id | prefix:deployment-'),
  ...inPayload('pull_request.id | prefix:pull-'),
  ...inPayload('issue.id | prefix:issue-'),
  // A comment on a pull request names only the issue behind it, which has another id.
  ...inPayload('issue.url'),
  ...CHECK_EVENTS.map((event) => inEvent(event, `${event}.pull_requests.*.id | prefix:pull-`)),
  // These name no pull request, but do name its head commit. So does a check on a pull request from a fork.
  ...[...CHECK_EVENTS, 'workflow_job'].map((event) => inEvent(event, `${event}.head_sha | prefix:commit-`)),
  inEvent('status', 'sha | prefix:commit-'),
  { match: inPayload('before | prefix:commit-'), when: { [EVENT]: 'push', ...NOT_THE_DEFAULT_BRANCH } },
  ...inPayload('repository.full_name'),
  ...inPayload('installation.id'),
];

export const github: Preset = {
  title: 'GitHub',
  defaults: {
    match: MATCH,
    eventId: 'req:header:X-GitHub-Delivery',
    eventType: EVENT,
    deadline: '9s',
    link: [
      {
        match: inPayload('pull_request.head.sha | prefix:commit-'),
        when: inPayload('action').map((action) => ({ [EVENT]: 'pull_request', [action]: 'synchronize' })),
        ttl: HEAD_COMMIT_TTL,
      },
    ],
    outbound: {
      url: 'https://api.github.com',
      learn: [
        learnOnPost('res:json:id | prefix:check-run-', '/repos/*/*/check-runs', holdsOnly('check_run')),
        learnOnPost('res:json:id | prefix:deployment-', '/repos/*/*/deployments', holdsOnly('deployment*')),
        learnOnPost(['res:json:id | prefix:pull-', 'res:json:issue_url'], '/repos/*/*/pulls', PULL_REQUEST_EVENTS),
        learnOnPost('res:json:head.sha | prefix:commit-', '/repos/*/*/pulls', {
          ...PULL_REQUEST_EVENTS,
          ttl: HEAD_COMMIT_TTL,
        }),
        learnOnPost('res:json:id | prefix:issue-', '/repos/*/*/issues', holdsOnly('issue*', 'sub_issues')),
        learnOnPost('res:json:full_name', ['/user/repos', '/orgs/*/repos', '/repos/*/*/generate']),
      ],
      ttl: OVER_A_YEAR,
    },
  },
  scheme: hubScheme,
  secretName: "the webhook's secret",
  handshake: {
    summary: 'the ping event',
    fits: (message) => message.header('x-github-event') === 'ping',
    answer: () => plainText('pong'),
  },
};
