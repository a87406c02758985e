// Writes docs/vendors.md from the shipped API's bindings: `npm run matrix`.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const MATRIX_FILE = fileURLToPath(new URL('../docs/vendors.md', import.meta.url));

export function matrixPage({ services, routes }) {
  const notes = new Map(services.map(({ name }) => [name, []]));
  const cell = ({ bindings }, { name }) => {
    const binding = bindings.find(({ service }) => service === name);
    if (!binding?.unverified) return binding ? 'yes' : '';
    const own = notes.get(name);
    const note = binding.unverified.replace(/\s+/g, ' ');
    if (!own.includes(note)) own.push(note);
    return `unverified (${own.indexOf(note) + 1})`;
  };
  const row = (cells) => `| ${cells.join(' | ')} |`;
  const rows = routes
    .filter(({ bindings }) => bindings.every(({ service }) => services.some(({ name }) => name === service)))
    .map((route) =>
      row([`\`${route.method} ${route.path.replace('/v1', '')}\``, ...services.map((each) => cell(route, each))]),
    );
  const unverified = services
    .filter(({ name }) => notes.get(name).length > 0)
    .map(
      ({ name, title }) =>
        `### ${title}\n\n${notes
          .get(name)
          .map((note, index) => `${index + 1}. ${note}`)
          .join('\n')}\n`,
    );

  return `# Vendors

What each vendor can do, made from the bindings by \`npm run matrix\`. \`GET /v1/vendors\` gives the same. An empty cell answers
501. A vendor's name leads to its set-up and its limits. No vendor has been tried against a live account.

${row(['Under `/v1`', ...services.map(({ name, title }) => `[${title}](vendors/${name}.md)`)])}
|${'---|'.repeat(services.length + 1)}
${rows.join('\n')}

## What is unverified

${unverified.join('\n')}`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { compileShipped } = await import('#gateway/compile/compile-shipped.js');
  writeFileSync(MATRIX_FILE, matrixPage((await compileShipped()).plan));
}
