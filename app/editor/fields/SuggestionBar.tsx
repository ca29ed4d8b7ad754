import { Button } from 'react-aria-components';
import { useShallow } from 'zustand/react/shallow';
import { dropSuggested, keepSuggested } from '../actions/suggestions.ts';
import { pathOf } from '../model/fields.ts';
import { underReview, versionOf } from '../model/selectors.ts';
import { useStore } from '../model/store.ts';
import { count } from '../ui/text.ts';

export function SuggestionBar() {
  const suggested = useStore(useShallow(underReview));
  const version = useStore(versionOf);
  if (suggested.length === 0) return null;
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
        Check, then keep, rename or delete each.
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
