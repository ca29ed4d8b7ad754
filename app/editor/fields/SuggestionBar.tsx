import { Button } from 'react-aria-components';
import { useCallback } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { worker } from '../../worker/client.ts';
import { dropSuggested, keepSuggested } from '../actions/suggestions.ts';
import { pathOf } from '../model/fields.ts';
import { underReview, versionOf } from '../model/selectors.ts';
import { getState, useStore } from '../model/store.ts';
import { count, number } from '../ui/text.ts';
import { useAnswer } from '../ui/use-answer.ts';

export function SuggestionBar() {
  const suggested = useStore(useShallow(underReview));
  const version = useStore(versionOf);
  const view = useStore((state) => (suggested.length > 0 && !state.isAllShown ? state.view : undefined));
  const rows = useAnswer(
    useCallback(() => (view?.progress === 1 ? worker.rowsRead(getState().activeId!) : undefined), [view]),
  );
  if (suggested.length === 0) return null;
  const checks = view?.checks.length ?? 0;
  const names = new Set(suggested.map((id) => pathOf(version, id)![0]));
  const inner = version.fields.filter(({ path }) => path.length > 1 && names.has(path[0])).length;
  return (
    <div className="suggestion-bar" role="group" aria-label="Suggestions">
      <p>
        <strong>
          {suggested.length === 1 && inner > 0
            ? `A group of ${count(inner, 'field')} suggested.`
            : `${count(suggested.length, 'field')} suggested${inner > 0 ? `, with ${inner} more inside` : ''}.`}
        </strong>{' '}
        {checks > 0 && `${count(checks, 'check')} ${checks > 1 ? 'prove' : 'proves'} the figures. `}
        {rows &&
          rows.read < rows.total &&
          `No field reads ${number(rows.total - rows.read)} of the ${count(rows.total, 'row')}. `}
        Look them over, then keep, rename or delete each.
      </p>
      <Button className="button small primary" onPress={() => keepSuggested(suggested)}>
        Keep all
      </Button>
      <Button className="button small" onPress={dropSuggested}>
        Drop all
      </Button>
    </div>
  );
}
