import { formatCode } from './format.js';

export const REASONS: Readonly<Record<string, string>> = {
  learned: 'Learned',
  manual: 'Manual',
  static: 'Static',
  backendFrom: 'Tag',
  default: 'Default',
  resend: 'Resent',
  replay: 'Replayed',
  unmatched: 'No owner',
  owner_gone: 'Owner is gone',
  bad_tag: 'Bad tag',
  unreadable: 'Unreadable',
  unsure: 'Unsure',
};

export function formatReason(reason: string): string {
  return Object.hasOwn(REASONS, reason) ? (REASONS[reason] ?? reason) : formatCode(reason);
}
