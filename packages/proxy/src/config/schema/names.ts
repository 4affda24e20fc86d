const NAME = /^[a-z0-9_-]+$/;
const MAX_BACKEND_NAME = 63;

export function isServiceName(text: string): boolean {
  return NAME.test(text);
}

export function isBackendName(text: string): boolean {
  return text.length <= MAX_BACKEND_NAME && NAME.test(text);
}

/** A backend name with one `*` in it. */
export function isPattern(text: string): boolean {
  return text.includes('*') && isBackendName(text.replace('*', 'x'));
}

/** Whether `name` is the given name, or fits the given pattern. A `*` stands for one character or more. */
export function fits(nameOrPattern: string, name: string): boolean {
  const star = nameOrPattern.indexOf('*');
  if (star === -1) return nameOrPattern === name;
  return (
    name.length >= nameOrPattern.length &&
    name.startsWith(nameOrPattern.slice(0, star)) &&
    name.endsWith(nameOrPattern.slice(star + 1))
  );
}
