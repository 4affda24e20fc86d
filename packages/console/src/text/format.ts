const UNITS: readonly (readonly [string, number])[] = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
  ['s', 1000],
];

// A Date's own toLocale…String builds its format anew on each call, which shows in a list of hundreds of rows.
const CLOCK = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' });
const DAY = new Intl.DateTimeFormat('en-US', { month: 'short', day: 'numeric' });
const NUMBER = new Intl.NumberFormat('en-US');

/** The time of day, with the date in front unless it is today's. */
export function formatTime(iso: string): string {
  const date = new Date(iso);
  const isToday = date.toDateString() === new Date().toDateString();
  return isToday ? CLOCK.format(date) : `${DAY.format(date)} ${CLOCK.format(date)}`;
}

export function formatInstant(iso: string): string {
  const date = new Date(iso);
  const milliseconds = String(date.getMilliseconds()).padStart(3, '0');
  return `${DAY.format(date)}, ${date.getFullYear()} ${CLOCK.format(date)}.${milliseconds}`;
}

export function formatRelative(iso: string, now: number): string {
  const distance = Date.parse(iso) - now;
  const unit = UNITS.find(([, length]) => Math.abs(distance) >= length);
  if (!unit) return 'now';
  const amount = `${Math.round(Math.abs(distance) / unit[1])} ${unit[0]}`;
  return distance > 0 ? `in ${amount}` : `${amount} ago`;
}

export function formatDuration(ms: number): string {
  if (ms < 1) return '<1 ms';
  if (ms < 1000) return `${Math.round(ms)} ms`;
  if (ms < 60_000) return `${(ms / 1000).toFixed(1)} s`;
  const [name, length] = UNITS.find(([, length]) => ms >= length) ?? ['s', 1000];
  return `${Math.round(ms / length)} ${name}`;
}

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return countOf(bytes, 'byte');
  return bytes < 1024 ** 2 ? `${(bytes / 1024).toFixed(1)} KB` : `${(bytes / 1024 ** 2).toFixed(1)} MB`;
}

export function formatNumber(value: number): string {
  return NUMBER.format(value);
}

export function countOf(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `bad_signature` becomes "Bad signature". */
export function formatCode(code: string): string {
  return code.charAt(0).toUpperCase() + code.slice(1).replaceAll('_', ' ');
}

/** Writes out the characters with which a stranger's text could hide or reorder itself on the screen. */
export function visible(text: string): string {
  return text.replace(
    /(?![\t\n]|\r\n)[\p{Cc}\p{Bidi_Control}\u200b\ufeff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
