import { FileWarning, Lock } from 'lucide-react';
import { useState, type FormEvent } from 'react';
import { worker } from '../../worker/client.ts';
import { notifyOfFailure } from '../actions/ask.ts';
import { dispatch } from '../model/store.ts';

/** Stands in for the grid of a workbook or a PDF that gives no rows. */
export function RefusedFile({
  fileId,
  reason,
  needsPassword,
}: {
  fileId: number;
  reason: string;
  needsPassword: boolean;
}) {
  const [password, setPassword] = useState('');
  const [isWrong, setWrong] = useState(false);

  async function unlock(event: FormEvent) {
    event.preventDefault();
    const ids = await worker.unlock(fileId, password);
    setWrong(!ids);
    if (ids) dispatch({ type: 'read-anew', ids });
  }

  return (
    <div className="refused-file">
      {needsPassword ? <Lock /> : <FileWarning />}
      <p role="alert">{isWrong ? 'That is not the password of this PDF.' : reason}</p>
      {needsPassword && (
        <>
          <form onSubmit={(event) => void unlock(event).catch(notifyOfFailure)}>
            <input
              className="text-box"
              type="password"
              aria-label="Password"
              aria-invalid={isWrong}
              placeholder="Password"
              autoComplete="off"
              autoFocus
              value={password}
              onChange={({ target }) => setPassword(target.value)}
            />
            <button className="button primary">Open</button>
          </form>
          <small>It is tried on the other open PDFs too, and is never stored.</small>
        </>
      )}
    </div>
  );
}
