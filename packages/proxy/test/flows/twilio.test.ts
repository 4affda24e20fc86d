import { expect } from 'chai';
import { forSuite } from '../../../../test/support/hooks.js';
import { newId, PUBLIC_URL } from '../../../../test/support/providers/stand-in.js';
import { startTwilio, type TwilioStandIn } from '../../../../test/support/providers/twilio.js';
import { type Deployment, duringCall, LONG_WAITS, startDeployment } from './deployment.js';

const STAGING = '+15550100';
const PRODUCTION = '+15550199';
const CALLER = '+13035550123';
const SERVICE = { ...LONG_WAITS, mappings: { [STAGING]: 'staging' } };

describe('the Twilio preset', () => {
  let twilio: TwilioStandIn;
  let team: Deployment;
  const sdk = () => twilio.client(team.apiUrl('preview'));

  forSuite(async () => {
    twilio = await startTwilio();
    team = await startDeployment(twilio, SERVICE);
  });

  it("places an incoming call's child leg, and the recordings of both", async () => {
    const call = twilio.incomingCall(CALLER, STAGING);
    await team.expectAllAt('staging', [call.status('ringing')]);
    const child = call.dial('+13035550124');
    await team.expectAllAt('staging', [child.status('ringing'), child.status('completed'), call.status('completed')]);
    await team.expectAllAt('staging', [call.recording(), child.recording()]);
  });

  it('places the conference that a call starts, even if its start is reported first', async () => {
    const call = twilio.incomingCall(CALLER, STAGING);
    await team.expectAllAt('staging', [call.status('ringing')]);
    const conference = twilio.conference();
    await team.expectAllAt('staging', [conference.join(call.sid), conference.event('conference-start')].reverse());
    await team.expectAllAt('staging', [
      call.status('completed'),
      conference.event('conference-end'),
      conference.recording(),
    ]);
  });

  it('captures neither a conference that a call joins later, nor a call that joins a conference', async () => {
    const ours = twilio.incomingCall(CALLER, STAGING);
    const theirs = twilio.incomingCall(CALLER, PRODUCTION);
    await team.expectAllAt('staging', [ours.status('ringing')]);
    const [theirConference, ourConference] = [twilio.conference(), twilio.conference()];
    await team.expectAllAt('production', [theirs.status('ringing'), theirConference.join(theirs.sid)]);
    await team.expectAllAt('staging', [theirConference.join(ours.sid), ourConference.join(ours.sid)]);
    await team.expectAllAt('staging', [ourConference.join(theirs.sid), ours.status('completed')]);
    await team.expectAllAt('production', [theirConference.event('conference-end'), theirs.recording()]);
  });

  it("places what the SDK sends and calls, also from another environment's number", async () => {
    const message = await sdk().messages.create({ from: STAGING, to: CALLER, body: 'Hi' });
    const call = await sdk().calls.create({ from: STAGING, to: CALLER, twiml: '<Response/>' });
    const participant = await sdk().conferences('room').participants.create({ from: STAGING, to: CALLER });
    const legs = [call.sid, participant.callSid].map((sid) => twilio.outgoingCall(sid, STAGING, CALLER));
    await team.expectAllAt('preview', [
      ...twilio.messageStatuses(message.sid, STAGING, CALLER),
      ...legs.flatMap((leg) => [leg.recording(), leg.status('completed')]),
    ]);
  });

  it('takes a WhatsApp address for its number', async () => {
    const [ours, theirs] = [`whatsapp:${STAGING}`, `whatsapp:${CALLER}`];
    await team.expectAllAt('staging', [
      twilio.incomingMessage(theirs, ours),
      ...twilio.messageStatuses('SM1', ours, theirs),
    ]);
  });

  it("gives a bought number to its buyer, but not production's side of a call or message to or from it", async () => {
    const { phoneNumber } = await sdk().incomingPhoneNumbers.create({ phoneNumber: '+15550142' });
    await team.expectAllAt('preview', [
      twilio.incomingMessage(CALLER, phoneNumber),
      twilio.incomingCall(CALLER, phoneNumber).status('completed'),
      ...twilio.messageStatuses(newId('SM'), phoneNumber, CALLER),
    ]);
    await team.expectAllAt('production', [
      twilio.incomingMessage(phoneNumber, PRODUCTION),
      twilio.incomingCall(phoneNumber, PRODUCTION).status('ringing'),
      twilio.outgoingCall(newId('CA'), PRODUCTION, phoneNumber).status('ringing'),
      ...twilio.messageStatuses(newId('SM'), PRODUCTION, phoneNumber),
    ]);
  });

  it('places a conversation that the SDK creates, or that a message to a mapped number starts', async () => {
    const messageIn = (ConversationSid: string) =>
      twilio.callback('onMessageAdded', { EventType: 'onMessageAdded', ConversationSid, MessageSid: newId('IM') });
    const { sid } = await sdk().conversations.v1.conversations.create();
    await team.expectAllAt('preview', [messageIn(sid)]);

    const ConversationSid = newId('CH');
    const added = { EventType: 'onConversationAdded', ConversationSid, 'MessagingBinding.ProxyAddress': STAGING };
    await team.expectAllAt('staging', [twilio.callback('onConversationAdded', added)]);
    await team.expectAllAt('staging', [messageIn(ConversationSid)]);
    await team.expectAllAt('production', [messageIn(newId('CH'))]);
  });

  it('learns from the other API hosts', async () => {
    const room = await sdk().video.v1.rooms.create();
    const task = await sdk().taskrouter.v1.workspaces('WS1').tasks.create();
    const service = await sdk().messaging.v1.services.create({ friendlyName: 'Alerts' });
    await team.expectAllAt('preview', [
      twilio.callback('room-ended', { RoomSid: room.sid, StatusCallbackEvent: 'room-ended' }),
      twilio.callback('task.created', { TaskSid: task.sid, EventType: 'task.created' }),
      twilio.callback('message received', {
        MessageSid: newId('SM'),
        To: '+15550143',
        MessagingServiceSid: service.sid,
      }),
    ]);
  });

  const SLOW_CALLS = {
    'sends a message': () => sdk().messages.create({ from: STAGING, to: CALLER, body: 'Hi' }),
    'makes a call': () => sdk().calls.create({ from: STAGING, to: CALLER, twiml: '<Response/>' }),
    'buys a number': () => sdk().incomingPhoneNumbers.create({ phoneNumber: '+15550144' }),
  };

  for (const [what, call] of Object.entries(SLOW_CALLS)) {
    it(`holds no incoming call or message while another environment ${what}`, async () => {
      const incoming = [
        twilio.incomingCall(CALLER, PRODUCTION).status('ringing'),
        twilio.incomingMessage(CALLER, PRODUCTION),
      ];
      await duringCall(twilio.api, call, () => team.expectAllAt('production', incoming));
    });
  }

  it('still holds the status callback of a message that is being sent', async () => {
    const impatient = await startDeployment(twilio, { hold: '20ms' });
    await duringCall(
      twilio.api,
      () => twilio.client(impatient.apiUrl('preview')).messages.create({ from: STAGING, to: CALLER, body: 'Hi' }),
      async ({ json }) => {
        const [sent] = twilio.messageStatuses(json.sid, STAGING, CALLER);
        expect(await impatient.deliver(sent!)).to.equal('503 undecided');
      },
    );
  });

  describe("follows TwiML's relative action, with a signature that the backend accepts", () => {
    const CASES = [
      {
        service: { mount: '/gather', path: '/voice' },
        url: '/h/svc',
        action: '/gather?step=2',
        reaches: '/gather?step=2',
      },
      { service: { mount: '/voice' }, url: '/voice/incoming', action: 'gather', reaches: '/voice/gather' },
      { service: { mount: '/voice' }, url: '/voice/incoming', action: '/voice/menu/1', reaches: '/voice/menu/1' },
      {
        service: { subpaths: true, path: '/voice' },
        url: '/h/svc/incoming',
        action: 'gather',
        reaches: '/voice/gather',
      },
    ];

    for (const { service, url, action, reaches } of CASES) {
      it(`"${action}" from ${url}`, async () => {
        const { deliver, arrivals } = await startDeployment(twilio, { ...SERVICE, ...service });
        const call = twilio.incomingCall(CALLER, STAGING);
        expect(await deliver(call.status('ringing'), { path: url })).to.equal('staging');

        const { pathname, search } = new URL(action, PUBLIC_URL + url);
        const gathered = call.status('in-progress', { Digits: '1' });
        expect(await deliver(gathered, { path: pathname + search })).to.equal('staging');
        expect(arrivals.get(gathered.id)![0]!.request.url).to.equal(reaches);
      });
    }
  });
});
