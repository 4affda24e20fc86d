import { hasAny, learnOnPost, OVER_A_YEAR, type Preset, type PresetLearnRule, type PresetMatcher } from '../preset.js';
import { twilioScheme } from '../schemes/twilio.js';

const TO = 'req:form:To';
const FROM = 'req:form:From';
const MESSAGE = 'req:form:MessageSid';
const CALL = 'req:form:CallSid';
const CALL_STATUS = 'req:form:CallStatus';
const CONFERENCE = 'req:form:ConferenceSid';
const CONVERSATION = 'req:form:ConversationSid';
const ROOM = 'req:form:RoomSid';
const COMPOSITION = 'req:form:CompositionSid';
const TASK = 'req:form:TaskSid';
const PROXY_ADDRESS = 'req:form:MessagingBinding.ProxyAddress';

const ENDED = ['completed', 'busy', 'no-answer', 'failed', 'canceled'];

// An incoming message has a Body, which may be empty, and the status "received". A status callback has neither.
const NOT_AN_INCOMING_MESSAGE = { 'req:form:Body': null, 'req:form:SmsStatus': { not: 'received' } };
const NOT_AN_INCOMING_CALL = { 'req:form:Direction': { not: 'inbound' } };
// These are the statuses of a message that you sent.
const NOT_OUTGOING = {
  'req:form:Direction': { not: 'outbound-*' },
  'req:form:MessageStatus': {
    not: ['accepted', 'scheduled', 'canceled', 'queued', 'sending', 'sent', 'failed', '*delivered', 'read'],
  },
};
const STARTS_A_CONVERSATION = { 'req:form:EventType': ['onConversationAdd', 'onConversationAdded'] };

/** A phone number as it was sent, and as the plain number if it is a WhatsApp address. */
const asNumber = (matcher: string): string[] => [matcher, `${matcher} | after:whatsapp:`];

// A bought number has its own prefix, so that it counts only on your side of a call or message. When staging calls
// production, staging's number is the From of production's incoming call, and must not place it.
const asBoughtNumber = (matcher: string): string[] => asNumber(matcher).map((number) => `${number} | prefix:bought:`);

/** The resource that a callback is about, then your number: the To of what comes in, and the From of what went out. */
const MATCH: readonly PresetMatcher[] = [
  CONVERSATION,
  MESSAGE,
  CALL,
  'req:form:ParentCallSid',
  CONFERENCE,
  COMPOSITION,
  ROOM,
  TASK,
  ...asNumber(TO),
  { match: asBoughtNumber(TO), when: NOT_OUTGOING },
  { match: [...asNumber(PROXY_ADDRESS), ...asBoughtNumber(PROXY_ADDRESS)], when: STARTS_A_CONVERSATION },
  ...asNumber(FROM),
  { match: asBoughtNumber(FROM), when: { ...NOT_AN_INCOMING_MESSAGE, ...NOT_AN_INCOMING_CALL } },
  'req:form:MessagingServiceSid',
];

// A call lasts at most 24 hours, and its recordings and transcriptions follow soon after.
const AFTER_A_CALL = '3d';

// A conference's callbacks also name calls that began before it, so only a call's own webhooks link the call.
const IS_ABOUT_THE_CALL = { [TO]: '*', [CONFERENCE]: null };

const inAccount = (path: string): string => `/2010-04-01/Accounts/*/${path}.json`;

// A call can own the callbacks of its conference and its child legs too, but never an incoming call.
const CALL_RULE = { for: { [CALL]: '*', ...NOT_AN_INCOMING_CALL }, opens: 'call' };

/** Learns the `sid` of a resource on another API host. Its callbacks have that sid where `matcher` reads. */
function learnSid(origin: string, paths: readonly string[], matcher: string): PresetLearnRule {
  return learnOnPost('res:json:sid', paths, { origin, for: hasAny([matcher]) });
}

export const twilio: Preset = {
  title: 'Twilio',
  defaults: {
    match: MATCH,
    eventId: 'req:header:I-Twilio-Idempotency-Token',
    eventType: ['EventType', 'StatusCallbackEvent', 'RecordingStatus', 'MessageStatus', 'SmsStatus', 'CallStatus'].map(
      (name) => `req:form:${name}`,
    ),
    hold: '3s',
    deadline: '14s',
    link: [
      { match: CALL, when: { ...IS_ABOUT_THE_CALL, [CALL_STATUS]: { not: ENDED } }, opens: 'call', ttl: AFTER_A_CALL },
      { match: CALL, when: { ...IS_ABOUT_THE_CALL, [CALL_STATUS]: ENDED }, ttl: AFTER_A_CALL },
      { match: 'req:form:DialCallSid', when: IS_ABOUT_THE_CALL, ttl: AFTER_A_CALL },
      // The first caller creates a conference. A later one only joins what already existed.
      {
        match: CONFERENCE,
        when: [
          { [CALL]: '*', 'req:form:SequenceNumber': ['0', '1'] },
          { 'req:form:StatusCallbackEvent': 'participant-join', 'req:form:SequenceNumber': null },
        ],
        ttl: AFTER_A_CALL,
      },
      { match: CONVERSATION, when: STARTS_A_CONVERSATION, ttl: OVER_A_YEAR },
    ],
    grace: {
      wait: '2s',
      flows: {
        call: {
          ttl: '4h',
          for: { [CONFERENCE]: '*', [CALL]: null },
          closedBy: [{ match: CALL, when: { [CALL_STATUS]: ENDED } }],
        },
      },
    },
    outbound: {
      url: 'https://api.twilio.com',
      origins: {
        conversations: 'https://conversations.twilio.com',
        messaging: 'https://messaging.twilio.com',
        taskrouter: 'https://taskrouter.twilio.com',
        video: 'https://video.twilio.com',
      },
      learn: [
        learnOnPost('res:json:sid', inAccount('Messages'), {
          for: { [MESSAGE]: '*', [CONVERSATION]: null, ...NOT_AN_INCOMING_MESSAGE },
        }),
        learnOnPost('res:json:sid', inAccount('Calls'), CALL_RULE),
        learnOnPost('res:json:call_sid', inAccount('Conferences/*/Participants'), CALL_RULE),
        // Only a number that nobody owns can be bought, so it replaces an earlier owner. Buying one causes no webhook.
        learnOnPost(
          'res:json:phone_number | prefix:bought:',
          [
            inAccount('IncomingPhoneNumbers'),
            inAccount('IncomingPhoneNumbers/Local'),
            inAccount('IncomingPhoneNumbers/Mobile'),
            inAccount('IncomingPhoneNumbers/TollFree'),
          ],
          { replace: true, ttl: OVER_A_YEAR, for: [] },
        ),
        {
          ...learnSid(
            'conversations',
            ['/v1', '/v1/Services/*'].flatMap((base) => [
              `${base}/Conversations`,
              `${base}/ConversationWithParticipants`,
            ]),
            CONVERSATION,
          ),
          ttl: OVER_A_YEAR,
        },
        // A new messaging service has no sender yet, so no message can belong to it.
        learnOnPost('res:json:sid', '/v1/Services', { origin: 'messaging', for: [], ttl: OVER_A_YEAR }),
        learnSid('taskrouter', ['/v1/Workspaces/*/Tasks'], TASK),
        learnSid('video', ['/v1/Rooms'], ROOM),
        learnSid('video', ['/v1/Compositions'], COMPOSITION),
      ],
    },
  },
  scheme: twilioScheme,
  secretName: 'the auth token',
};
