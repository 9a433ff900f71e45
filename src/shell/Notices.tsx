import { useEffect, useRef, type JSX } from 'react';
import { dismissNotice, usePage, type Notice } from '../app';
import { Button, Callout } from '../views/common';

const BRIEF_MS = 6000;

function Toast({ notice }: { notice: Notice }): JSX.Element {
  const { key, text, tone, action } = notice;
  const brief = (tone === 'info' || tone === 'success') && !action;
  useEffect(() => {
    if (!brief) return;
    const timer = setTimeout(() => dismissNotice(notice.key), BRIEF_MS);
    return () => clearTimeout(timer);
  }, [notice, brief]);

  return (
    <Callout tone={tone} className="notice" role="alert">
      <p>{text}</p>
      {action && (
        <Button
          small
          onClick={() => {
            dismissNotice(key);
            action.run();
          }}
        >
          {action.title}
        </Button>
      )}
      <Button
        small
        variant="quiet"
        icon="close"
        label="Dismiss"
        onClick={() => dismissNotice(key)}
      />
    </Callout>
  );
}

export function Notices(): JSX.Element | null {
  const notices = usePage((page) => page.notices);
  const layer = useRef<HTMLElement>(null);
  // Showing it afresh puts it above any dialog that has opened since.
  useEffect(() => {
    layer.current?.togglePopover(false);
    layer.current?.togglePopover(true);
  }, [notices]);

  if (notices.length === 0) return null;
  return (
    <aside ref={layer} popover="manual" className="notices" aria-label="Notices">
      {notices.map((notice) => (
        <Toast key={notice.key} notice={notice} />
      ))}
    </aside>
  );
}
