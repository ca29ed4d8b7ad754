import { CircleAlert } from 'lucide-react';
import { Component, Suspense, type ReactNode } from 'react';

interface Props {
  /** What the user calls this part of the page. */
  name: string;
  children: ReactNode;
}

/** An error boundary: keeps an error in one part of the page from blanking the rest. */
export class Guard extends Component<Props, { fault?: string }> {
  override state: { fault?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { fault: error instanceof Error ? error.message : String(error) };
  }

  override render() {
    const { fault } = this.state;
    if (fault === undefined) return <Suspense>{this.props.children}</Suspense>;
    return (
      <div className="empty fault" role="alert">
        <CircleAlert />
        <p>
          <b>{this.props.name} could not be shown.</b> Your work is kept.
        </p>
        <code>{fault}</code>
        <div className="actions">
          <button className="button small" onClick={() => this.setState({ fault: undefined })}>
            Try again
          </button>
          <button className="button small" onClick={() => location.reload()}>
            Reload the page
          </button>
        </div>
      </div>
    );
  }
}
