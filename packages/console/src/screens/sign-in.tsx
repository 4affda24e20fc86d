import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { AdminApi, messageOf } from '../api/admin-api.js';
import { Button } from '../components/button.js';
import { Notice } from '../components/notice.js';
import logo from '../logo.svg';

interface Props {
  /** Why the API refused the last request. */
  readonly refusal: string;
  readonly onSignedIn: (token: string) => void;
}

export function SignIn({ refusal, onSignedIn }: Props): VNode {
  const input = useRef<HTMLInputElement>(null);
  // The API's plain request for a token is what this form already says.
  const [error, setError] = useState(refusal.includes('Bearer') ? '' : refusal);
  useLayoutEffect(() => {
    document.title = 'Sign in · hookmux';
    input.current?.focus();
  }, []);

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    const token = input.current?.value.trim() ?? '';
    try {
      await new AdminApi(token).get('/services');
      onSignedIn(token);
    } catch (error) {
      setError(messageOf(error));
      input.current?.select();
    }
  }

  return (
    <main class="centred">
      <form class="sign-in" method="post" onSubmit={(event) => void submit(event)}>
        <img src={logo} alt="" />
        <h1>Sign in to hookmux</h1>
        <label class="field">
          Admin token
          <input ref={input} type="password" autocomplete="current-password" required />
        </label>
        {error && <Notice tone="bad">{error}</Notice>}
        <Button kind="primary" type="submit">
          Sign in
        </Button>
        <p class="muted">
          It is the config's <code>adminToken</code>, or <code>HOOKMUX_ADMIN_TOKEN</code>. This tab keeps it until you
          close it.
        </p>
      </form>
    </main>
  );
}
