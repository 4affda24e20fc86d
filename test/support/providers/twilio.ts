import { twilio } from '../../../packages/proxy/test/providers/sdks.js';
import type { Received } from '../servers.js';
import { formOf, type Json, newId, type ProviderEvent, type StandIn, startApi } from './stand-in.js';

type Fields = Record<string, string>;

const ACCOUNT = 'AC00000000000000000000000000000001';
const ORIGINS = ['conversations', 'messaging', 'taskrouter', 'video'] as const;

const SID_PREFIXES: Fields = {
  'Messages.json': 'SM',
  'Calls.json': 'CA',
  'IncomingPhoneNumbers.json': 'PN',
  Conversations: 'CH',
  Rooms: 'RM',
  Services: 'MG',
  Tasks: 'WT',
};

/** Plays Twilio. The SDK creates resources, and the other methods play callers and Twilio's callbacks. */
export async function startTwilio(authToken = 'auth-token') {
  function callback(type: string, own: Fields): ProviderEvent {
    const id = newId('');
    const fields = { AccountSid: ACCOUNT, ...own };
    const headers = (url: string) => ({
      'Content-Type': 'application/x-www-form-urlencoded',
      'I-Twilio-Idempotency-Token': id,
      'X-Twilio-Signature': twilio.getExpectedTwilioSignature(authToken, url, fields),
    });
    return { id, type, body: String(new URLSearchParams(fields)), headers };
  }

  /** The webhooks of one leg of a call. */
  function callLeg(leg: Fields) {
    const { CallSid } = leg as { CallSid: string };
    const status = (CallStatus: string, more: Fields = {}) =>
      callback(`call ${CallStatus}`, { ...leg, CallStatus, ...more });
    return {
      sid: CallSid,
      status,
      /** A recording's callback names its call, and no phone number. */
      recording: () => callback('recording', { CallSid, RecordingSid: newId('RE'), RecordingStatus: 'completed' }),
      /** `<Dial>` makes a child leg, which shows the caller's number and not yours. */
      dial: (To: string) =>
        callLeg({ CallSid: newId('CA'), ParentCallSid: CallSid, Direction: 'outbound-dial', From: leg.From!, To }),
    };
  }

  const api = await startApi((request) => {
    const resource = request.url.split('/').at(-1)!;
    if (resource === 'Participants.json') return { status: 201, json: { call_sid: newId('CA') } };
    const json = { sid: newId(SID_PREFIXES[resource]!), phone_number: formOf(request).PhoneNumber };
    return { status: 201, json };
  });

  return {
    api,
    service: {
      provider: 'twilio',
      secret: authToken,
      outbound: { url: api.url, origins: Object.fromEntries(ORIGINS.map((name) => [name, api.url])) },
    },
    accepts(request: Received) {
      const url = `http://${request.headers.host}${request.url}`;
      return twilio.validateRequest(authToken, String(request.headers['x-twilio-signature']), url, formOf(request));
    },

    /** The real SDK, with a base URL for each of its API hosts. */
    client(baseUrl: string) {
      const client = twilio(ACCOUNT, authToken);
      client.api.baseUrl = baseUrl;
      for (const name of ORIGINS) client[name].baseUrl = `${baseUrl}/@${name}`;
      return client;
    },

    callback,
    incomingCall: (From: string, To: string) => callLeg({ CallSid: newId('CA'), Direction: 'inbound', From, To }),
    outgoingCall: (CallSid: string, From: string, To: string) =>
      callLeg({ CallSid, Direction: 'outbound-api', From, To }),

    incomingMessage: (From: string, To: string) =>
      callback('message received', { MessageSid: newId('SM'), SmsStatus: 'received', Body: 'Hello', From, To }),

    messageStatuses: (MessageSid: string, From: string, To: string) =>
      ['sent', 'delivered'].map((status) =>
        callback(`message ${status}`, { MessageSid, MessageStatus: status, SmsStatus: status, From, To }),
      ),

    /** A new conference. Its callbacks are numbered in the order in which they are made. */
    conference() {
      const ConferenceSid = newId('CF');
      let count = 0;
      function event(StatusCallbackEvent: string, more: Fields = {}) {
        count += 1;
        return callback(StatusCallbackEvent, {
          ConferenceSid,
          StatusCallbackEvent,
          SequenceNumber: String(count),
          ...more,
        });
      }
      return {
        event,
        join: (CallSid: string) => event('participant-join', { CallSid }),
        recording: () =>
          callback('recording', { ConferenceSid, RecordingSid: newId('RE'), RecordingStatus: 'completed' }),
      };
    },
  } satisfies StandIn & Json;
}

export type TwilioStandIn = Awaited<ReturnType<typeof startTwilio>>;
