import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Gate, SignIn } from '../access/sign-in.js';
import { Failure } from '../api/failure.js';
import type { Session } from '../api/types.js';
import { useLoad } from '../hooks/use-load.js';
import { FailureNotice } from '../ui/notice.js';
import { Loading } from '../ui/page.js';
import type { Services } from './app-context.js';
import { Shell } from './shell.js';

/** Follows the session: the sign-in form without one, and the pages with one. */
export function Root({ services }: { services: Services }): VNode {
  const { api } = services;
  const session = useLoad(async () => {
    const found = await api.get<Session>('/session').catch((error) => {
      if (Failure.from(error).status !== 401) throw error;
      return null;
    });
    api.csrfToken = found?.csrf_token;
    return found;
  });
  const leftByChoice = useRef(true);
  const { data, failure, reload } = session;

  useLayoutEffect(() => {
    api.onUnauthorized = reload;
    // Another tab may have signed out, or in as someone else.
    const check = () => document.visibilityState === 'visible' && reload();
    document.addEventListener('visibilitychange', check);
    return () => document.removeEventListener('visibilitychange', check);
  }, []);
  useLayoutEffect(() => {
    if (data) leftByChoice.current = false;
  }, [data?.user.id]);

  const signOut = async (): Promise<void> => {
    await api.send('DELETE', '/session').catch((error) => {
      if (Failure.from(error).status !== 401) throw error;
    });
    leftByChoice.current = true;
    await reload();
  };

  if (data)
    return <Shell key={data.user.id} services={services} user={data.user} checkSession={reload} signOut={signOut} />;
  if (data === null) return <SignIn api={api} ended={!leftByChoice.current} onSignedIn={reload} />;
  return <Gate>{failure ? <FailureNotice failure={failure} retry={reload} /> : <Loading />}</Gate>;
}
