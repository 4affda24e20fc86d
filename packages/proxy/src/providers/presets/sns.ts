import type { Preset } from '../preset.js';

// Verifying and confirming both mean fetching a URL from the payload, so they are left to the backend.
export const sns: Preset = {
  title: 'Amazon SNS',
  defaults: {
    match: ['req:header:x-amz-sns-topic-arn', 'req:json:TopicArn'],
    eventId: ['req:header:x-amz-sns-message-id', 'req:json:MessageId'],
    eventType: ['req:header:x-amz-sns-message-type', 'req:json:Type'],
    deadline: '14s',
  },
};
