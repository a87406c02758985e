import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EmailAlerts } from '../api/types.js';
import { useAction } from '../hooks/use-action.js';
import { useLoad } from '../hooks/use-load.js';
import { useApp } from '../shell/app-context.js';
import { Button } from '../ui/button.js';
import { FailureNotice, Notice } from '../ui/notice.js';
import { Await, Card } from '../ui/page.js';
import { TypeChoice } from './type-choice.js';

export function EmailCard(): VNode {
  const { api, toast } = useApp();
  const alerts = useLoad(() => api.get<EmailAlerts>('/email-alerts'));
  const [chosen, setChosen] = useState<string[]>();
  const action = useAction();

  const save = (types: string[]) =>
    action.run(async () => {
      await api.send('PUT', '/email-alerts', { body: { types } });
      toast(types.length > 0 ? 'Email alerts are saved.' : 'Email alerts are off.');
    });
  const test = () =>
    action.run(() => api.send('POST', '/email-alerts/test').then(() => toast('The mail server took a test.')));

  return (
    <Card title="Email">
      <Await loaded={alerts}>
        {({ available, to, types, error }) => (
          <div class="card-body stack">
            {available ? (
              <>
                {error && <Notice tone="warn">The last mail was not sent. {error}</Notice>}
                <TypeChoice legend={`Send to ${to.join(', ')}`} types={chosen ?? types} onChange={setChosen} />
                <FailureNotice failure={action.failure} />
                <div class="actions">
                  <Button kind="primary" busy={action.busy} onClick={() => save(chosen ?? types)}>
                    Save
                  </Button>
                  <Button disabled={action.busy} onClick={test}>
                    Send a test
                  </Button>
                </div>
              </>
            ) : (
              <p class="muted">
                This gateway has no mail server. Whoever runs it can add one under <code>smtp</code> in its config.
              </p>
            )}
          </div>
        )}
      </Await>
    </Card>
  );
}
