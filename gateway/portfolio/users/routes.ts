import type { Context } from '../feature.js';
import { keyRoutes } from './key-routes.js';
import type { Services } from './services.js';
import { sessionRoutes } from './session-routes.js';
import { userRoutes } from './user-routes.js';

export type Routes = ReturnType<typeof createRoutes>;

export function createRoutes(context: Context, services: Services) {
  return { ...sessionRoutes(context, services), ...userRoutes(context, services), ...keyRoutes(context, services) };
}
