import type { Method } from '../plan/route.js';

export const SERVED_METHODS: readonly Method[] = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

export function isServedMethod(method: string): method is Method {
  return SERVED_METHODS.some((each) => each === method);
}

/** Whether HTTP says that the method changes nothing. A service may think otherwise. */
export function isRead(method: string): boolean {
  return method === 'GET' || method === 'HEAD' || method === 'OPTIONS';
}
