import type { ComponentProps, VNode } from 'preact';
import { TextField } from '../ui/fields.js';

type Typed = Record<string, string>;

const FIELDS: Record<string, Omit<ComponentProps<typeof TextField>, 'value' | 'onChange'>> = {
  given_name: { label: 'Given name', autocomplete: 'given-name' },
  family_name: { label: 'Family name', autocomplete: 'family-name' },
  organization: { label: 'Organization (optional)', autocomplete: 'organization', required: false },
  email: { label: 'Email', type: 'email', autocomplete: 'email' },
  phone: {
    label: 'Phone',
    inputMode: 'tel',
    hint: 'With its country code: +33 100000000',
    pattern: ' *\\+\\d{1,3}[ .\\-][\\d .\\-\\(\\)]+',
  },
  street: { label: 'Street', autocomplete: 'address-line1' },
  city: { label: 'City', autocomplete: 'address-level2' },
  postal_code: { label: 'Postal code', autocomplete: 'postal-code' },
  region: { label: 'Region (optional)', autocomplete: 'address-level1', required: false },
  country: { label: 'Country', hint: 'Two letters, such as FR', pattern: ' *[A-Za-z]{2} *', autocomplete: 'country' },
};

/** The `owner` of a registration. */
export function ownerOf(typed: Typed): Typed {
  const { handle, ...person } = Object.fromEntries(
    Object.entries(typed)
      .map(([name, value]) => [name, value.trim()])
      .filter(([, value]) => value),
  );
  if (handle) return { handle };
  const [code, ...digits] = (person.phone ?? '').split(/\D+/).filter(Boolean);
  return { ...person, phone: `+${code}.${digits.join('')}`, country: person.country?.toUpperCase() };
}

export function OwnerFields({ typed, onChange }: { typed: Typed; onChange(typed: Typed): void }): VNode {
  const bound = (name: string) => ({
    value: typed[name] ?? '',
    onChange: (value: string) => onChange({ ...typed, [name]: value }),
  });
  return (
    <>
      <div class="columns roomy">
        {Object.entries(FIELDS).map(([name, field]) => (
          <TextField key={name} required disabled={!!typed.handle?.trim()} {...field} {...bound(name)} />
        ))}
      </div>
      <TextField label="Or a contact handle" hint="A contact that the registrar already has." {...bound('handle')} />
    </>
  );
}
