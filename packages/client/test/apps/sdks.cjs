/* eslint-disable @typescript-eslint/no-require-imports */
const { Octokit } = require('@octokit/core');
const { Paddle } = require('@paddle/paddle-node-sdk');
const sendgrid = require('@sendgrid/mail');
const { WebClient } = require('@slack/web-api');
const Stripe = require('stripe');
const twilio = require('twilio');
const callSdks = require('./call-sdks.cjs');

callSdks({ Stripe, twilio, WebClient, Octokit, Paddle, sendgrid });
