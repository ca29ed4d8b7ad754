import { Check, ChevronDown, FilePlus2, FolderOpen, Layers, Library } from 'lucide-react';
import { Button, Header, Menu, MenuItem, MenuSection, MenuTrigger, Popover } from 'react-aria-components';
import { useShallow } from 'zustand/react/shallow';
import { commands } from '../commands.ts';
import { getState, useStore } from '../store/store.ts';
import { DescribedItem } from '../ui/controls.tsx';
import { addLayoutFor } from './alongside.ts';
import { layoutsInUse, switchTo, titleOf } from './library.ts';

export function LayoutsMenu() {
  return (
    <MenuTrigger>
      <Button className="button">
        Layouts <ChevronDown className="chevron" />
      </Button>
      <Popover className="popover" placement="bottom end" offset={6}>
        <Items />
      </Popover>
    </MenuTrigger>
  );
}

function Items() {
  const { layoutId, activeId } = useStore(
    useShallow(({ layoutId, activeId, library, alongside }) => ({ layoutId, activeId, library, alongside })),
  );
  const state = getState();
  const inUse = layoutsInUse(state);
  return (
    <Menu className="menu">
      <DescribedItem
        icon={<FilePlus2 />}
        label={commands.newLayout.label}
        description="This one stays saved"
        isDisabled={!commands.newLayout.isEnabled(state)}
        onAction={commands.newLayout.run}
      />
      <DescribedItem
        icon={<Layers />}
        label="Another layout for this file"
        description="For a folder with several kinds of file"
        isDisabled={state.files.length < 2 || state.layout.fields.length === 0}
        onAction={() => addLayoutFor(activeId!)}
      />
      <DescribedItem
        icon={<FolderOpen />}
        label={commands.openLayout.label}
        description="One that was exported"
        onAction={commands.openLayout.run}
      />
      <DescribedItem
        icon={<Library />}
        label={commands.library.label}
        description="Those in this browser"
        onAction={commands.library.run}
      />
      {inUse.length > 1 && (
        <MenuSection className="menu-section" selectionMode="single" selectedKeys={[layoutId]}>
          <Header>In use</Header>
          {inUse.map((one) => (
            <MenuItem
              key={one.id}
              id={one.id}
              className="menu-item"
              textValue={titleOf(one)}
              onAction={() => switchTo(one.id)}
            >
              <Check className="tick" />
              {titleOf(one)}
            </MenuItem>
          ))}
        </MenuSection>
      )}
    </Menu>
  );
}
