import { Crosshair, X } from 'lucide-react';
import { useEffect, useMemo, useRef } from 'react';
import { readsNoCell, type FieldNode } from '../../engine/layout/tree.ts';
import { closeInspector, startMoving } from '../fields/actions.ts';
import { hueStyle, useLooks } from '../store/looks.ts';
import { notify, notifyOfFailure, useStore } from '../store/store.ts';
import { IconButton } from '../ui/controls.tsx';
import { Sections, type Write } from './Sections.tsx';
import { writeKey } from './write.ts';
import './inspector.css';

/** The root stands for the file's settings. */
export default function Inspector({ node }: { node: FieldNode }) {
  const { field, path, parent } = node;
  const layout = useStore((state) => state.layout);
  const subject = useMemo(() => ({ layout, node }), [layout, node]);
  const looks = useLooks();
  const element = useRef<HTMLElement>(null);
  useEffect(() => {
    // Another pane or a menu has asked for it; the tree keeps the focus that it has.
    if (!document.activeElement?.closest('.field-tree')) element.current!.focus();
  }, []);

  const write: Write = async (...change) => {
    const reason = (await writeKey(path, ...change).catch(notifyOfFailure)) ?? undefined;
    // The user has gone on, so there is no control to show it at.
    if (reason && !element.current)
      notify({ tone: 'error', title: `${parent ? `“${field.name}”` : 'A setting'} was not changed`, lines: [reason] });
    return reason;
  };
  return (
    <section
      ref={element}
      className="pane inspector"
      aria-label="Inspector"
      tabIndex={-1}
      onKeyDown={({ key }) => key === 'Escape' && closeInspector()}
    >
      <header className="pane-head">
        {parent && <span className="swatch hued" style={hueStyle(looks(path).hue)} />}
        <h2 title={path.join('.')}>{parent ? field.name : 'File settings'}</h2>
        {parent && !readsNoCell(field) && (
          <button
            className="button small quiet"
            title="Select a new place for it in the file"
            onClick={() => startMoving(path)}
          >
            <Crosshair /> Move
          </button>
        )}
        <IconButton label="Close the inspector" shortcut="Esc" onPress={closeInspector}>
          <X />
        </IconButton>
      </header>
      <div className="pane-body">
        <Sections subject={subject} write={write} />
      </div>
    </section>
  );
}
