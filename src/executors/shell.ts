/** One word for a POSIX shell, whatever the text holds. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** The words of environment variables, with quotes removed as a shell would. Nothing in them is expanded. */
export function wordsOfVariables(...variables: string[]): string[] {
  const words = variables.flatMap((name) => process.env[name]?.match(/(?:[^\s'"\\]|\\.|'[^']*'|"[^"]*")+/g) ?? []);
  return words.map((word) => word.replace(/\\(.)|'([^']*)'|"([^"]*)"/g, '$1$2$3'));
}
