// The providers' SDKs are dependencies of this package. The stand-ins in test/support/providers import them from here.
export { Octokit } from '@octokit/core';
export * as octokitWebhooks from '@octokit/webhooks-methods';
export { type Environment as PaddleEnvironment, Paddle } from '@paddle/paddle-node-sdk';
export { default as bolt } from '@slack/bolt';
export { WebClient } from '@slack/web-api';
export { default as Stripe } from 'stripe';
export { default as twilio } from 'twilio';
