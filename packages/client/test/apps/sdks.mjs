import { Octokit } from '@octokit/core';
import { Paddle } from '@paddle/paddle-node-sdk';
import sendgrid from '@sendgrid/mail';
import { WebClient } from '@slack/web-api';
import Stripe from 'stripe';
import twilio from 'twilio';
import callSdks from './call-sdks.cjs';

await callSdks({ Stripe, twilio, WebClient, Octokit, Paddle, sendgrid });
