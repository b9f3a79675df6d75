/** Long enough for the browser to have started reading the file. */
const KEEP_URL_MS = 60_000;

/** Hands the user a file. Text goes as plain bytes: to text/plain, some browsers would add .txt. */
export function download(fileName: string, content: Blob | string): void {
  const blob =
    content instanceof Blob ? content : new Blob([content], { type: 'application/octet-stream' });
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}

/** A program's name without its extension, to name what is made from it. */
export const stemOf = (fileName: string): string => fileName.replace(/(?<=.)\.[^.]*$/, '');
