import { ChevronDown, ChevronUp } from 'lucide-react';
import { useCallback } from 'react';
import { worker } from '../../worker/client.ts';
import type { View } from '../../worker/protocol.ts';
import { notifyOfFailure } from '../store/store.ts';
import { IconButton } from '../ui/controls.tsx';
import { count } from '../ui/text.ts';
import { useAnswer } from '../ui/use-answer.ts';
import { stepToUnread } from './unread.ts';

export function UnreadSteps({ fileId, view }: { fileId: number; view: View }) {
  const answer = useAnswer(
    useCallback(async () => ({ lines: await worker.unreadLines(fileId), isAll: view.progress === 1 }), [fileId, view]),
  );
  if (answer?.lines === undefined) return null;
  const { lines, isAll } = answer;
  if (lines === 0) return isAll && <span>Every line is read</span>;
  const step = (by: 1 | -1) => () => void stepToUnread(by).catch(notifyOfFailure);
  return (
    <span className="unread-steps">
      {`${count(lines, 'line')} not read by any field${isAll ? '' : ' so far'}`}
      <IconButton label="Previous unread lines" shortcut="Alt+↑" onPress={step(-1)}>
        <ChevronUp />
      </IconButton>
      <IconButton label="Next unread lines" shortcut="Alt+↓" onPress={step(1)}>
        <ChevronDown />
      </IconButton>
    </span>
  );
}
