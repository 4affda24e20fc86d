import { z } from 'zod';
import { deliveryDetail } from './delivery-shapes.js';
import { instant } from './values.js';

const texts = z.array(z.string());

export const entryView = z
  .object({
    id: z.string(),
    at: instant.describe('When the webhook arrived.'),
    service: z.string().nullable().describe('Null if the config has no such service.'),
    event: z.string().nullable().describe("The provider's id of the event."),
    type: z.string().nullable(),
    identifiers: texts.describe('In the order in which they count. A list gives the first 20, and the detail all.'),
    identifier: z.string().nullable().describe('The one whose mapping decided.'),
    backend: z.string().nullable(),
    reason: z.string().nullable().describe('As in explain, or resend. Null if it was not routed.'),
    outcome: z.string().describe('As in the log. That of a stored webhook follows its attempts.'),
    status: z.int().nullable().describe("The backend's latest answer, or else hookmux's own."),
    ms: z.number().describe('How long the sender waited for the answer.'),
    requestId: z.string(),
    failed: z.boolean().describe('Whether it was refused, or the latest try at delivering it failed.'),
    resendable: z.boolean().describe('Whether its whole request is kept, and it may be sent again.'),
    delivery: z.string().optional().describe('Its id in the queue, if it was stored.'),
    lateOwner: z.string().optional().describe('It went to default, and this backend got one of its identifiers.'),
    observed: z
      .object({ backend: z.string().nullable(), reason: z.string() })
      .optional()
      .describe('What would have happened without observe.'),
    part: z
      .object({ number: z.int(), of: z.int(), elements: z.int() })
      .optional()
      .describe('Each part of a split batch is an entry. They share a request id, and count from 1.'),
    resendOf: z.string().optional().describe('The entry that this one sent again.'),
  })
  .meta({ title: 'HistoryEntry' });

export type EntryView = z.infer<typeof entryView>;

const answerView = z.object({
  body: z.string().describe('The first 4 KB.'),
  bodyEncoding: z.enum(['utf8', 'base64']),
});

const attemptView = z.object({
  at: instant,
  backend: z.string().nullable(),
  outcome: z.string(),
  status: z.int().nullable().describe('Null if the backend gave no answer.'),
  ms: z.number(),
  error: z.string().optional(),
  answer: answerView.optional().describe('With history.bodies.'),
});

export type AttemptView = z.infer<typeof attemptView>;

const triedView = z.object({
  identifier: z.string(),
  result: z
    .enum(['decided', 'passed', 'unused'])
    .describe('Passed: it did not place the webhook. Unused: the owner was known before its turn.'),
  owner: z.string().nullable().optional().describe('Who has it now. Given for the first 20, if the store answers.'),
});

export const entryDetail = entryView
  .extend({
    verified: z.boolean().describe('Whether its signature was checked and found good.'),
    error: z.string().optional().describe('Why hookmux refused it, or could not deliver it.'),
    why: z.object({
      summary: z.string().describe('Why it went there, in a sentence.'),
      tried: z.array(triedView),
      chain: texts
        .optional()
        .describe('From the identifier that decided, through its links, to the first of its flow.'),
      call: z.string().optional().describe('The API call that taught the last identifier of the chain.'),
      tag: z.string().optional().describe('What backendFrom read.'),
      scope: z.string().optional(),
      unreadable: z.string().optional().describe('Why the body could not be read.'),
      waitedMs: z.number().optional().describe('How long it waited for its owner.'),
      lateIdentifier: z.string().optional().describe('The identifier that lateOwner got.'),
    }),
    attempts: z.array(attemptView).describe('Each time that it was sent to a backend, oldest first.'),
    request: deliveryDetail.shape.request.optional().describe('With history.bodies.'),
    requestNote: z.string().optional().describe('Why the request is missing, or its body is cut.'),
  })
  .meta({ title: 'HistoryDetail' });

export type EntryDetail = z.infer<typeof entryDetail>;

const isComplete = z.boolean().describe('False if it stopped counting before the oldest entry.');

export const entryCount = z.object({
  count: z.int(),
  resendable: z.int().describe('How many of them a resend with this filter would send.'),
  complete: isComplete,
});

export type EntryCount = z.infer<typeof entryCount>;

export const historyStats = z
  .object({
    enabled: z.boolean().describe('False with history: off.'),
    since: instant.describe('Where the counts begin. It is later than asked for if they are not complete.'),
    until: instant,
    complete: isComplete,
    total: z.int(),
    failed: z.int(),
    stepMs: z.int().describe('The length of a bucket.'),
    buckets: z.array(z.object({ at: instant, total: z.int(), failed: z.int() })).describe('Oldest first, with no gap.'),
    backends: z.array(
      z.object({
        name: z.string(),
        succeeded: z.int(),
        failed: z.int(),
        lastSuccessAt: instant.optional(),
        lastFailureAt: instant.optional(),
      }),
    ),
  })
  .meta({ title: 'HistoryStats' });

export type HistoryStats = z.infer<typeof historyStats>;

export const resendReport = z.object({
  resent: z.int().describe('How many were sent, whatever the answer.'),
  failed: z.int().describe('How many of those a backend did not accept.'),
  skipped: z.int().describe('How many fit, but were not sent.'),
  message: z.string().optional().describe('Why some were skipped.'),
});

export type ResendReport = z.infer<typeof resendReport>;
