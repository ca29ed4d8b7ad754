import { useEffect } from 'react';
import { dispatch } from '../model/store.ts';

const cancel = () => dispatch({ type: 'leave-mode', kind: 'moving' });

export function MoveBar({ name }: { name: string }) {
  useEffect(() => {
    const onKeyDown = ({ key }: KeyboardEvent) => key === 'Escape' && cancel();
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
  return (
    <div className="suggestion-bar" role="group" aria-label="Moving">
      <p role="status">
        <strong>Select the new place of “{name}”</strong>, then press <kbd>Enter</kbd>.
      </p>
      <button className="button small" onClick={cancel}>
        Cancel <kbd aria-hidden>Esc</kbd>
      </button>
    </div>
  );
}
