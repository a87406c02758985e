import { z } from 'zod';

const SHORTEST_PASSWORD = 10;
const LONGEST_PASSWORD = 1024;

/** One spelling for each address, however it was typed or pasted. */
export const anyEmail = z
  .string()
  .max(254)
  .overwrite((text) => text.trim().toLowerCase().normalize('NFC'));

export const email = anyEmail.regex(/^[^\s\p{C}@<>(),;:"\\]+@[^\s\p{C}@<>(),;:"\\]+$/u, 'must be an email address');

export const anyPassword = z.string().max(LONGEST_PASSWORD);

export const password = anyPassword.refine(
  (text) => [...text.normalize('NFKC')].length >= SHORTEST_PASSWORD,
  `must have at least ${SHORTEST_PASSWORD} characters`,
);

export const newUser = z.object({ email, password, admin: z.boolean().default(false) });
