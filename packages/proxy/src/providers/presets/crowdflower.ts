import { learnOnPost, OVER_A_YEAR, type Preset } from '../preset.js';
import { crowdflowerScheme } from '../schemes/crowdflower.js';

export const crowdflower: Preset = {
  title: 'CrowdFlower',
  defaults: {
    // A unit, then its job. The payload of a job has the job as its id.
    match: ['req:json:payload.id | prefix:unit-', 'req:json:payload.job_id', 'req:json:payload.id'],
    eventType: 'req:form:signal',
    outbound: {
      url: 'https://api.crowdflower.com/v1',
      learn: [
        learnOnPost('res:json:id | prefix:unit-', ['/jobs/*/units', '/jobs/*/units.json']),
        learnOnPost('res:json:id', ['/jobs', '/jobs.json', '/jobs/upload', '/jobs/upload.json']),
      ],
      ttl: OVER_A_YEAR,
    },
  },
  scheme: crowdflowerScheme,
  secretName: "the API key, or Appen's webhook token",
  disablesEndpoints: true,
};
