import { Component, type ReactNode, Suspense } from 'react';
import { Button } from '../controls/Button.tsx';
import styles from './App.module.css';

/** Lets one panel load, or fail, without the rest of the page. */
export class Boundary extends Component<{ name: string; children: ReactNode }> {
  override state: { failure: string | null } = { failure: null };

  static getDerivedStateFromError(error: unknown) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }

  override render() {
    if (this.state.failure === null) return <Suspense>{this.props.children}</Suspense>;
    return (
      <div role="alert" className={styles.crash}>
        <p>The {this.props.name} stopped working. Your program and settings are intact.</p>
        <code>{this.state.failure}</code>
        <Button outlined onClick={() => this.setState({ failure: null })}>
          Try again
        </Button>
      </div>
    );
  }
}
