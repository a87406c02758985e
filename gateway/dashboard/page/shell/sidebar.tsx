import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { healthOf } from '../accounts/health.js';
import { hrefOf } from '../hooks/use-place.js';
import { useTask } from '../hooks/use-task.js';
import { Icon, type IconName } from '../ui/icon.js';
import { Badge } from '../ui/notice.js';
import { useApp } from './app-context.js';
import { Brand } from './brand.js';
import { currentTheme, cycleTheme } from './theme.js';

export type LinkState = 'connecting' | 'connected' | 'disconnected';

const LINK_STATES = {
  connecting: { text: 'Connecting', tone: '' },
  connected: { text: 'Live', tone: 'good' },
  disconnected: { text: 'Offline', tone: 'warn' },
};

interface Props {
  section: string;
  link: LinkState;
  signOut(): Promise<void>;
}

export function Sidebar({ section, link, signOut }: Props): VNode {
  const { user, accounts } = useApp();
  const [open, setOpen] = useState(false);
  const [theme, setTheme] = useState(currentTheme);
  const toggle = useRef<HTMLButtonElement>(null);
  const leaving = useTask();
  const troubled = accounts.data?.filter((account) => healthOf(account).tone === 'bad').length;

  const entry = (name: IconName, text: string, badge?: ComponentChildren): VNode => (
    <li>
      <a href={hrefOf(name)} aria-current={name === section ? 'page' : undefined} onClick={() => setOpen(false)}>
        <Icon name={name} />
        <span>{text}</span>
        {badge}
      </a>
    </li>
  );
  const closeOnEscape = ({ key }: KeyboardEvent): void => {
    if (key !== 'Escape' || !open) return;
    setOpen(false);
    toggle.current?.focus();
  };

  return (
    <nav class="side" aria-label="Main" onKeyDown={closeOnEscape}>
      <div class="side-top">
        <Brand />
        <span class={`link-state ${LINK_STATES[link].tone}`} role="status" aria-label="Live updates">
          {LINK_STATES[link].text}
        </span>
        <button
          ref={toggle}
          type="button"
          class="button quiet square"
          aria-label="Menu"
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          <Icon name={open ? 'close' : 'menu'} />
        </button>
      </div>
      <div class={open ? 'menu open' : 'menu'}>
        <ul>
          {entry('domains', 'Domains')}
          {entry('zones', 'DNS zones')}
          {entry('prices', 'Find a domain')}
          {entry(
            'accounts',
            'Accounts',
            !!troubled && (
              <Badge tone="bad">
                {troubled}
                <span class="unseen"> failing</span>
              </Badge>
            ),
          )}
        </ul>
        <ul>
          {entry('bulk', 'Jobs')}
          {entry('events', 'Events')}
          {entry('audit', 'Audit log')}
        </ul>
        <ul>
          {entry('alerts', 'Alerts')}
          {entry('keys', 'API keys')}
          {user.admin && entry('users', 'Users')}
        </ul>
        <ul>
          <li>
            <a href="docs">
              <Icon name="docs" />
              <span>API reference</span>
            </a>
          </li>
          <li>
            <button type="button" onClick={() => setTheme(cycleTheme())}>
              <Icon name="theme" />
              <span>Theme: {theme}</span>
            </button>
          </li>
          {entry('profile', user.email)}
          <li>
            <button type="button" onClick={() => leaving.run(signOut)}>
              <Icon name="out" />
              <span>Sign out</span>
            </button>
          </li>
        </ul>
      </div>
    </nav>
  );
}
