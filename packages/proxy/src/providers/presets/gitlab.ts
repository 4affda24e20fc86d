import { learnOnPost, OVER_A_YEAR, type Preset } from '../preset.js';
import { gitlabScheme } from '../schemes/gitlab.js';

export const gitlab: Preset = {
  title: 'GitLab',
  defaults: {
    // System hooks have the path at the top.
    match: ['req:json:project.path_with_namespace', 'req:json:path_with_namespace'],
    deadline: '9s',
    eventId: ['req:header:Idempotency-Key', 'req:header:webhook-id'],
    eventType: 'req:header:X-Gitlab-Event',
    outbound: {
      url: 'https://gitlab.com',
      learn: [learnOnPost('res:json:path_with_namespace', ['/api/v4/projects', '/api/v4/projects/*/fork'])],
      ttl: OVER_A_YEAR,
    },
  },
  scheme: gitlabScheme,
  secretName: 'the secret token, or the signing token (whsec_…)',
  disablesEndpoints: true,
};
