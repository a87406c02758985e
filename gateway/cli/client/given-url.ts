/** The running gateway to ask. With none, the command runs one itself. A flag wins over the environment. */
export function givenUrl({ config, url }: { config?: string; url?: string }): string | undefined {
  return config ? undefined : (url ?? process.env.RAML_BRIDGE_URL) || undefined;
}
