import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Api } from '../api/client.js';
import type { Live } from '../api/live.js';
import type { OrderKeys } from '../api/order-keys.js';
import type { Account, User, Vendor } from '../api/types.js';
import type { Loaded } from '../hooks/use-load.js';
import type { Toast } from './toasts.js';

export interface Services {
  api: Api;
  live: Live;
  orderKeys: OrderKeys;
}

/** What every page has, once someone is signed in. */
export interface App extends Services {
  user: User;
  toast: Toast;
  vendors: Loaded<Vendor[]>;
  accounts: Loaded<Account[]>;
}

export const AppContext = createContext<App | undefined>(undefined);

export function useApp(): App {
  const app = useContext(AppContext);
  if (!app) throw new Error('This part of the page needs a signed-in user.');
  return app;
}
