import { Component, Suspense, type ReactNode } from 'react';
import { Button } from './Button';
import { Callout } from './Callout';

interface Props {
  name: string;
  children: ReactNode;
}

/** Chromium, Firefox and Safari each word a failed `import()` differently. */
const FAILED_DOWNLOAD = /dynamically imported module|module script failed|preload CSS/i;

/** Waits for a lazily loaded view, and keeps a failure of it from taking the page along. */
export class ViewBoundary extends Component<Props, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: error instanceof Error ? error.message : String(error) };
  }

  override render(): ReactNode {
    const { name, children } = this.props;
    const { failure } = this.state;
    if (failure === undefined) return <Suspense>{children}</Suspense>;
    // A browser never retries an import that failed, so only a reload can help with that.
    const download = FAILED_DOWNLOAD.test(failure);
    return (
      <Callout tone="error" role="alert">
        {download ? `${name} could not be downloaded. ` : `${name} failed: ${failure}. `}
        <Button
          variant="link"
          onClick={() => (download ? location.reload() : this.setState({ failure: undefined }))}
        >
          {download ? 'Reload the page' : 'Try again'}
        </Button>
      </Callout>
    );
  }
}
