import { ChevronDown, ChevronUp } from 'lucide-react';
import { useCallback } from 'react';
import { rowsRead } from '../../../engine/layout/message.ts';
import { worker } from '../../../worker/client.ts';
import type { View } from '../../../worker/protocol.ts';
import { IconButton } from '../../ui/controls.tsx';
import { useAnswer } from '../../ui/use-answer.ts';
import { stepToUnread } from './unread.ts';

export function UnreadSteps({ fileId, view }: { fileId: number; view: View }) {
  const answer = useAnswer(
    useCallback(async () => ({ rows: await worker.rowsRead(fileId), isAll: view.progress === 1 }), [fileId, view]),
  );
  if (!answer?.rows?.total) return null;
  const { rows, isAll } = answer;
  if (rows.read === rows.total) return isAll && <span>{`${rowsRead(rows)} read`}</span>;
  const step = (by: 1 | -1) => () => void stepToUnread(by);
  return (
    <span className="unread-steps">
      <button className="rows-read" title="Go to the next rows that no field reads" onClick={step(1)}>
        {`${rowsRead(rows)} read${isAll ? '' : ' so far'}`}
      </button>
      <IconButton label="Previous unread rows" shortcut="Alt+↑" onPress={step(-1)}>
        <ChevronUp />
      </IconButton>
      <IconButton label="Next unread rows" shortcut="Alt+↓" onPress={step(1)}>
        <ChevronDown />
      </IconButton>
    </span>
  );
}
