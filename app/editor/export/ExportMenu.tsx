import { Braces, ChevronDown, LayoutTemplate, Table2 } from 'lucide-react';
import { Button, Header, Menu, MenuSection, MenuTrigger, Popover } from 'react-aria-components';
import { exportableLists, mainList } from '../../engine/layout/tables.ts';
import { fieldTree, type FieldNode } from '../../engine/layout/tree.ts';
import { activeFile, useStore } from '../store/store.ts';
import { downloadData, downloadLayout } from './download.ts';
import { DescribedItem } from '../ui/controls.tsx';

function rowsOf({ path, shape, parent }: FieldNode): string {
  if (!parent) return 'All the fields as one row';
  return shape === 'matrix' ? `The cells of ${path.join('.')}` : `A row for each of ${path.join('.')}`;
}

export function ExportMenu() {
  const layout = useStore((state) => state.layout);
  const lacksData = useStore(
    (state) =>
      !(activeFile(state)?.source instanceof File) || state.layout.fields.length === 0 || state.exporting !== undefined,
  );
  const fileName = useStore((state) => activeFile(state)?.name);
  const root = fieldTree(layout);
  const main = mainList(layout, root);
  const others = exportableLists(root).filter((list) => list !== main);
  return (
    <MenuTrigger>
      <Button className="button primary">
        Export <ChevronDown className="chevron" />
      </Button>
      <Popover className="popover" placement="bottom end" offset={6}>
        <Menu className="menu">
          <DescribedItem
            icon={<LayoutTemplate />}
            label="Layout"
            description="To read other files with, here or from the command"
            onAction={downloadLayout}
          />
          <DescribedItem
            icon={<Braces />}
            label="JSON"
            description={layout.fields.length > 0 ? `All the data of ${fileName ?? 'a file'}` : 'Add a field first'}
            isDisabled={lacksData}
            onAction={() => void downloadData({ format: 'json' })}
          />
          <DescribedItem
            icon={<Table2 />}
            label="CSV"
            description={layout.fields.length > 0 ? rowsOf(main) : 'Add a field first'}
            isDisabled={lacksData}
            onAction={() => void downloadData({ format: 'csv' })}
          />
          {others.length > 0 && (
            <MenuSection className="menu-section">
              <Header>Other lists as CSV</Header>
              {others.map((list) => {
                const select = list.path.join('.');
                return (
                  <DescribedItem
                    key={select}
                    icon={<Table2 />}
                    label={select}
                    isDisabled={lacksData}
                    onAction={() => void downloadData({ format: 'csv', select })}
                  />
                );
              })}
            </MenuSection>
          )}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
