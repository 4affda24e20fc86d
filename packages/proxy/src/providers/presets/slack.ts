import { type Message, parseMatcher } from '@hookmux/matcher';
import { plainText, readChallenge } from '../handshake.js';
import { hasAny, learnOnPost, OVER_A_YEAR, type Preset } from '../preset.js';
import { hmacScheme } from '../schemes/hmac.js';

const TYPE = parseMatcher('req:json:type');
const CHALLENGE = parseMatcher('req:json:challenge');
const SSL_CHECK = parseMatcher('req:form:ssl_check');

/** Slack checks a slash command's certificate with this request, and does not sign it. */
function isSslCheck(message: Message): boolean {
  return SSL_CHECK.read(message)[0] === '1';
}

/** Reads fields of an event, or of an interaction, whose JSON is in the form field `payload`. */
const inEvent = (...paths: string[]): string[] => paths.map((path) => `req:json:event.${path}`);
const inPayload = (...paths: string[]): string[] => paths.map((path) => `req:json:payload.${path}`);

const VIEW = inPayload('view.id', 'view.root_view_id');

// A message is identified by its `ts`, and a thread by the `ts` of its first message.
const MESSAGE = [
  ...inEvent('thread_ts', 'message.thread_ts', 'previous_message.thread_ts', 'assistant_thread.thread_ts'),
  ...inEvent('item.ts', 'item.message.ts', 'message_ts', 'message.ts', 'deleted_ts'),
  ...inPayload('container.message_ts', 'message_ts', 'container.thread_ts', 'message.thread_ts'),
];

const CHANNEL = [
  ...inEvent('channel', 'channel.id', 'channel_id', 'item.channel', 'assistant_thread.channel_id'),
  ...inEvent('old_channel_id', 'channel_ids.*', 'invite_request.channel_ids.*'),
  'req:json:channel_id',
  ...inPayload('channel.id', 'container.channel_id'),
];

const WORKSPACE = ['req:json:team_id', ...inPayload('team.id', 'user.team_id')];

const CHANNEL_EVENTS = ['channel_*', 'group_*', 'member_joined_channel'];

export const slack: Preset = {
  title: 'Slack',
  defaults: {
    match: [...VIEW, ...MESSAGE, ...CHANNEL, ...WORKSPACE],
    eventId: 'req:json:event_id',
    eventType: ['req:json:event.type', 'req:json:payload.type', 'req:form:command', TYPE.text],
    hold: '500ms',
    deadline: '2800ms',
    outbound: {
      url: 'https://slack.com/api',
      learn: [
        learnOnPost('res:json:ts', ['/chat.postMessage', '/chat.meMessage', '/chat.startStream'], {
          for: hasAny(MESSAGE),
        }),
        learnOnPost('res:json:view.id', ['/views.open', '/views.push'], { for: hasAny(VIEW) }),
        learnOnPost('res:json:channel.id', '/conversations.create', {
          for: [{ 'req:json:event.type': CHANNEL_EVENTS }, { 'req:json:event.subtype': CHANNEL_EVENTS }],
        }),
      ],
      ttl: OVER_A_YEAR,
    },
  },
  scheme: hmacScheme({
    header: 'X-Slack-Signature',
    prefix: 'v0=',
    signedText: 'v0:{timestamp}:{body}',
    timestampHeader: 'X-Slack-Request-Timestamp',
  }),
  secretName: "the app's signing secret",
  handshake: {
    summary: 'url_verification and ssl_check',
    bodyMatchers: [TYPE, CHALLENGE, SSL_CHECK],
    fits: (message) => TYPE.read(message)[0] === 'url_verification' || isSslCheck(message),
    isUnsigned: isSslCheck,
    answer: (message) => plainText(isSslCheck(message) ? '' : readChallenge(CHALLENGE, message)),
  },
  disablesEndpoints: true,
};
