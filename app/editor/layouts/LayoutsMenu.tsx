import { Check, ChevronDown, Combine, FilePlus2, FolderOpen, Layers, Library } from 'lucide-react';
import { Button, Header, Menu, MenuItem, MenuSection, MenuTrigger, Popover } from 'react-aria-components';
import { commands } from '../commands.ts';
import { hasFields, layoutsInUse, titleOf } from '../model/selectors.ts';
import { useStore } from '../model/store.ts';
import { DescribedItem } from '../ui/controls.tsx';
import { addLayoutFor } from './alongside.ts';
import { showLayout } from './library.ts';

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
  const state = useStore((all) => all);
  const { layoutId, activeId } = state;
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
        isDisabled={state.files.length < 2 || !hasFields(state) || activeId === undefined}
        onAction={() => void addLayoutFor(activeId!)}
      />
      <DescribedItem
        icon={<Combine />}
        label={commands.combine.label}
        description="One table from all the files"
        isDisabled={!commands.combine.isEnabled(state)}
        onAction={commands.combine.run}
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
      {inUse.some(({ id }) => id !== layoutId) && (
        <MenuSection className="menu-section" selectionMode="single" selectedKeys={[layoutId]}>
          <Header>In use</Header>
          {inUse.map((one) => (
            <MenuItem
              key={one.id}
              id={one.id}
              className="menu-item"
              textValue={titleOf(one)}
              onAction={() => showLayout(one.id)}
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
