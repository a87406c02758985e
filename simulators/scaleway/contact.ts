import { z } from 'zod';

const required = z.string().min(1);
const optional = z.string().nullish();
const extension = z.record(z.string(), z.unknown()).nullish();

export const contactInput = z
  .object({
    legal_form: z.enum(['individual', 'corporate', 'association', 'other']),
    firstname: required,
    lastname: required,
    company_name: optional,
    email: z.email(),
    phone_number: z.string().regex(/^\+\d{1,3}\.\d{4,14}$/, 'must look like +33.100000000'),
    address_line_1: required,
    address_line_2: optional,
    zip: required,
    city: required,
    state: optional,
    country: z.string().regex(/^[A-Z]{2}$/),
    lang: optional,
    vat_identification_code: optional,
    company_identification_code: optional,
    whois_opt_in: z.boolean().nullish(),
    extension_fr: extension,
    extension_eu: extension,
    extension_nl: extension,
    extension_it: extension,
  })
  .refine(({ legal_form, company_name }) => legal_form === 'individual' || company_name, {
    path: ['company_name'],
    error: 'needed unless legal_form is individual',
  });

export type ContactInput = z.infer<typeof contactInput>;
export type Contact = ContactInput & { id: string };
