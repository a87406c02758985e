import { z } from 'zod';
import { isHostName } from '../frame/names.js';

export const hostName = z.string().refine(isHostName, 'Not a valid domain name').toLowerCase();

export const nameserverList = z.array(hostName).min(1).max(13);

export const emailAddress = z.email({ pattern: z.regexes.html5Email, abort: true }).regex(/@.+\./, 'Needs a domain');
