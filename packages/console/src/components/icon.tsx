import type { VNode } from 'preact';

const RING = 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2z';

const PATHS = {
  webhooks: 'M1.5 8h3l2-5 3 10 2-5h3',
  queue: 'M2 5.5 8 2.5l6 3-6 3zM2 8.25l6 3 6-3M2 11l6 3 6-3',
  mappings: 'M2 5h11M10.5 2.5 13 5l-2.5 2.5M14 11H3M5.5 8.5 3 11l2.5 2.5',
  backends: 'M2.5 2.5h11V7h-11zM2.5 9h11v4.5h-11zM5 4.75h.01M5 11.25h.01',
  services: 'M6 2v3M10 2v3M4 5h8v2.5a4 4 0 0 1-8 0zM8 11.5V14',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM10.5 10.5l3 3',
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  play: 'M5 3l8 5-8 5z',
  resend: 'M13.5 8a5.5 5.5 0 1 1-1.8-4.07L13.5 5.5M13.5 2.5v3h-3',
  copy: 'M6 6h7.5v7.5H6zM10 3.5v-1H2.5V10h1',
  close: 'M4 4l8 8M12 4l-8 8',
  check: 'M3.5 8.5l3 3 6-7',
  plus: 'M8 3v10M3 8h10',
  trash: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.5 9h7l.5-9',
  download: 'M8 2.5v8M5 7.5l3 3 3-3M3 13.5h10',
  warning: 'M8 2.25 14.25 13.5H1.75zM8 6.5v3M8 11.5v.01',
  info: `${RING}M8 7.5V11M8 5.25v.01`,
  clock: `${RING}M8 5v3l2 1.5`,
  eye: 'M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8zM8 6.25a1.75 1.75 0 1 0 0 3.5 1.75 1.75 0 0 0 0-3.5z',
  link: 'M6.5 9.5l3-3M7 4.5l1-1a3.18 3.18 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3.18 3.18 0 0 1 3.5 8l1-1',
  code: 'M5 4.5 1.5 8 5 11.5M11 4.5 14.5 8 11 11.5',
  key: 'M5.5 7.5a3 3 0 1 0 0 6 3 3 0 0 0 0-6zM7.75 8.25 13 3M11 5l2 2',
  arrow: 'M3 8h10M9.5 4.5 13 8l-3.5 3.5',
  chevron: 'M4.5 6.5 8 10l3.5-3.5',
  theme: `${RING}M8 4.5v7a3.5 3.5 0 0 0 0-7z`,
  keyboard: 'M1.5 4h13v8h-13zM4.5 6.75h.01M8 6.75h.01M11.5 6.75h.01M5.5 9.5h5',
  signOut: 'M6.5 2.5H3v11h3.5M7 8h7M11.5 5.5 14 8l-2.5 2.5',
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
