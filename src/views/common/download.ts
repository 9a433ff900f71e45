/** Long enough for any browser to have started reading the file. */
const KEEP_URL_MS = 60_000;

/** Hands a file to the browser to save. */
export function download(fileName: string, contents: Blob): void {
  const link = document.createElement('a');
  link.download = fileName;
  link.href = URL.createObjectURL(contents);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}
