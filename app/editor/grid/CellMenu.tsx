import { ChevronRight, Crosshair, EyeOff, ListMinus, ListPlus, Tag } from 'lucide-react';
import { useCallback, useRef, type ReactNode } from 'react';
import { Menu, MenuItem, Popover, SubmenuTrigger, Text } from 'react-aria-components';
import { descendants, fieldTree, readsNoCell, type FieldPath } from '../../engine/layout/tree.ts';
import { worker } from '../../worker/client.ts';
import { openCard } from '../store/card.ts';
import { correct } from '../store/corrections.ts';
import { withShownSplit } from '../store/history.ts';
import { getState, useStore } from '../store/store.ts';
import { useAnswer } from '../ui/use-answer.ts';

interface Props {
  fileId: number;
  row: number;
  /** Where on the screen it opens. */
  at: { x: number; y: number };
  onClose: () => void;
}

export function CorrectionMenu({ fileId, row, at, onClose }: Props) {
  const anchor = useRef<HTMLDivElement>(null);
  const layout = useStore((state) => state.layout);
  const causes = useStore(({ view }) => view?.causes);
  const facts = useAnswer(
    useCallback(() => worker.correctableAt(fileId, withShownSplit(getState()), row), [fileId, row]),
  );
  const isLost = (path: FieldPath) =>
    !!causes?.some(({ code, field }) => code.startsWith('missing') && field.join('\n') === path.join('\n'));
  const fields = descendants(fieldTree(layout))
    .filter(({ field }) => !readsNoCell(field))
    .map(({ path }) => path)
    .sort((a, b) => Number(isLost(b)) - Number(isLost(a)));
  const reader = facts?.reader;
  return (
    <>
      <div ref={anchor} style={{ position: 'fixed', left: at.x, top: at.y }} />
      {facts && (
        <Popover
          className="popover"
          triggerRef={anchor}
          placement="bottom start"
          offset={2}
          isOpen
          onOpenChange={onClose}
        >
          <Menu className="menu" aria-label="Correct" autoFocus="first" onClose={onClose}>
            <Item icon={<Tag />} label="Name it" onAction={() => setTimeout(openCard)} />
            <ForField
              icon={<ListPlus />}
              label="Take this too"
              description="Add this row to a list"
              onDone={onClose}
              kind="take"
              paths={facts.takers}
            />
            <Item
              icon={<ListMinus />}
              label="Not this"
              description={reader ? `Leave this row out of “${reader.at(-1)}”` : 'No list takes this row'}
              isDisabled={!reader}
              onAction={() => void correct({ kind: 'drop', path: reader! })}
            />
            <Item
              icon={<EyeOff />}
              label="Ignore rows like this"
              description={facts.isIgnored ? 'They are ignored already' : 'Page headers, rulers, repeated titles'}
              isDisabled={facts.isIgnored}
              onAction={() => void correct({ kind: 'ignore' })}
            />
            <ForField
              icon={<Crosshair />}
              label="It is here in this file"
              description="Show a field its place"
              onDone={onClose}
              kind="here"
              paths={fields}
              isLost={isLost}
            />
          </Menu>
        </Popover>
      )}
    </>
  );
}

interface ItemProps {
  icon: ReactNode;
  label: string;
  description?: string;
  isDisabled?: boolean;
  onAction?: () => void;
}

function Item({ icon, label, description, ...props }: ItemProps) {
  return (
    <MenuItem className="menu-item" textValue={label} {...props}>
      {({ hasSubmenu }) => (
        <>
          {icon}
          <Text slot="label">{label}</Text>
          {description && <Text slot="description">{description}</Text>}
          {hasSubmenu && <ChevronRight className="further" />}
        </>
      )}
    </MenuItem>
  );
}

/** An item that asks which field is meant. */
function ForField({
  kind,
  paths,
  isLost,
  onDone,
  ...item
}: ItemProps & {
  onDone: () => void;
  kind: 'take' | 'here';
  paths: FieldPath[];
  isLost?: (path: FieldPath) => boolean;
}) {
  if (paths.length === 0) return <Item {...item} isDisabled />;
  return (
    <SubmenuTrigger>
      <Item {...item} />
      <Popover className="popover" offset={-2} maxHeight={360}>
        <Menu className="menu" onAction={onDone}>
          {paths.map((path) => (
            <MenuItem
              key={path.join('\n')}
              className="menu-item plain"
              textValue={path.join('.')}
              onAction={() => void correct({ kind, path })}
            >
              <Text slot="label">{path.join('.')}</Text>
              {isLost?.(path) && <Text slot="description">not found in this file</Text>}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </SubmenuTrigger>
  );
}
