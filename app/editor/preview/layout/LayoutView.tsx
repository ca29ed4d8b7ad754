import { CircleAlert, CircleCheck } from 'lucide-react';
import { Button } from 'react-aria-components';
import { layoutOf } from '../../model/selectors.ts';
import { useStore } from '../../model/store.ts';
import { count } from '../../ui/text.ts';
import { editorOf, isReplaced, textDraftOf } from './editor.ts';
import './layout.css';

const MAX_LISTED = 50;

export default function LayoutView() {
  const layoutId = useStore((state) => state.layoutId);
  const layout = useStore(layoutOf);
  const draft = useStore((state) => textDraftOf(state, layoutId));
  const wasReplaced = !!draft && isReplaced(draft, layout);
  const faults = draft && !wasReplaced ? draft.faults : [];
  const editor = editorOf(layoutId);
  const { attach, revert, bringBack } = editor;
  return (
    <div className="layout-view">
      <div key={layoutId} ref={attach} className="layout-text code" />
      <div id="layout-verdict" className="layout-verdict" aria-live="polite">
        {faults.length > 0 ? (
          <p className="faulty">
            <CircleAlert />
            <span>{count(faults.length, 'fault')}. The last good layout stays in force.</span>
            <Button className="link" onPress={revert}>
              Revert
            </Button>
          </p>
        ) : (
          <p>
            <CircleCheck />
            <span>
              {wasReplaced
                ? 'An edit elsewhere replaced your faulty text.'
                : 'In force as you type. Ctrl+Space lists what fits.'}
            </span>
            {wasReplaced && (
              <Button className="link" onPress={bringBack}>
                Bring it back
              </Button>
            )}
          </p>
        )}
        {faults.length > 0 && (
          <ul aria-label="Faults">
            {faults.slice(0, MAX_LISTED).map((fault, index) => (
              <li key={index}>
                <button onClick={() => editor.showFault(fault)}>
                  <b>Line {fault.line}</b> {fault.message}
                </button>
              </li>
            ))}
          </ul>
        )}
      </div>
    </div>
  );
}
