import { randomBytes, randomUUID } from 'node:crypto';
import { Octokit, octokitWebhooks } from '../../../packages/proxy/test/providers/sdks.js';
import type { Received } from '../servers.js';
import { hmacHex, type Json, jsonOf, type ProviderEvent, type StandIn, startApi } from './stand-in.js';

export const REPOSITORY = 'acme/app';

const newSha = () => randomBytes(20).toString('hex');

/** Plays GitHub. Octokit opens pull requests, and the other methods play reviewers, checks and pushes. */
export async function startGitHub(secret = 'hook-secret') {
  const pulls = new Map<number, Json>();
  let lastId = 1000;

  function nextId() {
    lastId += 1;
    return lastId;
  }

  function event(type: string, payload: Json): ProviderEvent {
    const id = randomUUID();
    const body = JSON.stringify({ ...payload, repository: { full_name: REPOSITORY }, installation: { id: 1 } });
    const headers = () => ({
      'Content-Type': 'application/json',
      'X-GitHub-Delivery': id,
      'X-GitHub-Event': type,
      'X-Hub-Signature-256': `sha256=${hmacHex(secret, body)}`,
    });
    return { id, type, body, headers };
  }

  const push = (branch: string, before: string, after = newSha()) =>
    event('push', { ref: `refs/heads/${branch}`, before, after });

  const api = await startApi((request) => {
    const number = pulls.size + 1;
    const issue_url = `https://api.github.com/repos/${REPOSITORY}/issues/${number}`;
    const pull = { id: nextId(), number, issue_url, head: { ref: jsonOf(request).head, sha: newSha() } };
    pulls.set(number, pull);
    return { status: 201, json: pull };
  });

  return {
    api,
    service: { provider: 'github', secret, outbound: { url: api.url } },
    accepts: ({ body, headers }: Received) =>
      octokitWebhooks.verify(secret, String(body), String(headers['x-hub-signature-256'])),

    client: (baseUrl: string) => new Octokit({ baseUrl, auth: 'token' }),

    push,

    /** A pull request's opening, and a review with its comments. */
    review(number: number) {
      const pull_request = pulls.get(number)!;
      const issue = { id: nextId(), url: pull_request.issue_url, pull_request: {} };
      return [
        event('pull_request', { action: 'opened', pull_request }),
        event('pull_request_review', { action: 'submitted', review: { id: nextId() }, pull_request }),
        event('pull_request_review_comment', { action: 'created', comment: { id: nextId() }, pull_request }),
        event('pull_request_review_thread', { action: 'resolved', pull_request }),
        event('issue_comment', { action: 'created', comment: { id: nextId() }, issue }),
      ];
    },

    /** The checks of a pull request's head. GitHub lists no pull request in those of a fork. */
    checks(number: number, { isFork = false } = {}) {
      const { id, head } = pulls.get(number)!;
      const check = () => ({ id: nextId(), head_sha: head.sha, pull_requests: isFork ? [] : [{ id, number }] });
      return [
        ...['check_suite', 'check_run', 'workflow_run'].map((type) =>
          event(type, { action: 'completed', [type]: check() }),
        ),
        event('workflow_job', { action: 'completed', workflow_job: { id: nextId(), head_sha: head.sha } }),
        event('status', { sha: head.sha, state: 'success' }),
      ];
    },

    /** A new commit on a pull request's branch. */
    pushTo(number: number) {
      const pull_request = pulls.get(number)!;
      const { ref, sha: before } = pull_request.head;
      const after = newSha();
      pull_request.head.sha = after;
      return [push(ref, before, after), event('pull_request', { action: 'synchronize', before, after, pull_request })];
    },
  } satisfies StandIn & Json;
}
