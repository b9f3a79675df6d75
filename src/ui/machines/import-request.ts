/** What the import dialog is showing. The dialog and the readers load only when they are needed. */
import { create } from 'zustand';

export interface ImportRequest {
  readonly text: string;
  readonly fileName?: string;
  /** Why the file gave no text. */
  readonly refusal?: string;
}

export const useImportRequest = create<{ request: ImportRequest | null }>(() => ({
  request: null,
}));

export const startImport = (request: ImportRequest = { text: '' }): void =>
  useImportRequest.setState({ request });

export const endImport = (): void => useImportRequest.setState({ request: null });

export async function importFile(file: File): Promise<void> {
  const { readFile } = await import('./read-file.ts');
  startImport(await readFile(file, useImportRequest.getState().request?.text));
}

/** No configuration is this long, and few programs have a heading or a `$` setting. */
const mayBeConfiguration = (text: string) => text.length < 2e6 && /^[ \t]*\[|\$\d/m.test(text);

/** What shows an opened file in the import dialog, if it is a configuration and not a program. */
export async function importerOf(fileName: string, text: string): Promise<(() => void) | null> {
  const isMeant =
    /\.(cfg|ini)$/i.test(fileName) ||
    (mayBeConfiguration(text) &&
      (await import('../../core/pipeline/configuration/configuration.ts')).isConfiguration(text));
  return isMeant ? () => startImport({ text, fileName }) : null;
}
