import { REVISION_HEADER } from './protocol';

/** By file name. The site's build defines it. */
declare const ARCHIVE_REVISIONS: Record<string, string> | undefined;

/** With these, a tab gets its own version's archive, even after the site has been updated. */
export const archiveHeaders = (name: string): Record<string, string> =>
  typeof ARCHIVE_REVISIONS === 'undefined' ? {} : { [REVISION_HEADER]: ARCHIVE_REVISIONS[name] };
