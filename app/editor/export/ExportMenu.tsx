import {
  Braces,
  ChevronDown,
  ClipboardCopy,
  Combine,
  Files,
  Layers,
  LayoutTemplate,
  Sheet,
  SlidersHorizontal,
  Table2,
} from 'lucide-react';
import { Button, Header, Menu, MenuSection, MenuTrigger, Popover } from 'react-aria-components';
import { exportableLists, mainList } from '../../engine/layout/tables.ts';
import { fieldTree, type FieldNode } from '../../engine/layout/tree.ts';
import type { ExportRequest } from '../../worker/protocol.ts';
import { layoutsToCombine } from '../combine/members.ts';
import { commands, showDialog } from '../commands.ts';
import { filesToMerge } from '../model/second-files.ts';
import { activeFile, entryOf, filesOfLayout, layoutOf, layoutsInUse, shownName } from '../model/selectors.ts';
import { useStore } from '../model/store.ts';
import { DescribedItem } from '../ui/controls.tsx';
import { count, number } from '../ui/text.ts';
import { FORMAT_NAMES } from './controls.ts';
import { copyTable, downloadData, mergedCounts } from './data.ts';
import { downloadLayout } from './download.ts';
import { formatOf } from './draft.ts';
import { downloadSet } from './set.ts';

function rowsOf({ path, shape, parent }: FieldNode): string {
  if (!parent) return 'All the fields as one row';
  return shape === 'matrix' ? `The cells of ${path.join('.')}` : `A row for each record of ${path.join('.')}`;
}

export function ExportMenu() {
  return (
    <MenuTrigger>
      <Button className="button primary">
        Export <ChevronDown className="chevron" />
      </Button>
      <Popover className="popover" placement="bottom end" offset={6}>
        <Items />
      </Popover>
    </MenuTrigger>
  );
}

function Items() {
  const layout = useStore(layoutOf);
  const file = useStore(activeFile);
  const files = useStore((state) => filesToMerge(state).length);
  const merged = useStore((state) => mergedCounts(state).all);
  const own = useStore((state) => mergedCounts(state).own);
  const these = merged < files ? `${number(merged)} of ${count(files, 'file')}` : count(files, 'file');
  const isBusy = useStore(({ exporting }) => exporting !== undefined);
  const combinable = useStore((state) => layoutsToCombine(state).length);

  const canMerge = useStore((state) => layoutsInUse(state).length > 0);
  // The saved export that gives a merged table its columns and dialect.
  const leading = useStore(
    (state) =>
      [entryOf(state), ...layoutsInUse(state).filter(({ id }) => filesOfLayout(state, id).length > 0)].flatMap(
        ({ present }) => Object.keys(present.layout.exports ?? {}),
      )[0],
  );
  const obstacleTo = (isMerged: boolean) =>
    (isMerged ? !canMerge : layout.fields.length === 0)
      ? 'Add a field first'
      : !isMerged && !(file?.source instanceof File)
        ? 'Open a file of this layout first'
        : isBusy
          ? 'An export is under way'
          : undefined;
  const root = fieldTree(layout);
  const main = mainList(layout, root);
  const others = exportableLists(root).filter((list) => list !== main);
  const exports = Object.entries(layout.exports ?? {});
  const table = `${rowsOf(main)}${exports[0] ? `, with the columns of “${exports[0][0]}”` : ''}`;
  function ofData(description: string | undefined, action: Partial<ExportRequest> | (() => void)) {
    const obstacle = obstacleTo('form' in action);
    return {
      description: description && (obstacle ?? description),
      isDisabled: !!obstacle,
      onAction:
        typeof action === 'function' ? action : () => void downloadData({ format: 'csv', form: 'single', ...action }),
    };
  }
  return (
    <Menu className="menu">
      <DescribedItem
        icon={<LayoutTemplate />}
        label="Layout"
        description="To read other files with, here or from the command"
        onAction={downloadLayout}
      />
      {combinable > 1 && (
        <DescribedItem
          icon={<Layers />}
          label="All layouts as a set"
          description="One file with which the command makes the table of all files"
          onAction={() => void downloadSet()}
        />
      )}
      <MenuSection className="menu-section">
        {files > 1 && file && <Header>{shownName(file)}</Header>}
        <DescribedItem icon={<Braces />} label="JSON" {...ofData('All its data', { format: 'json' })} />
        <DescribedItem icon={<Table2 />} label="CSV" {...ofData(table, {})} />
        <DescribedItem icon={<Sheet />} label="Excel workbook" {...ofData(undefined, { format: 'xlsx' })} />
        <DescribedItem
          icon={<ClipboardCopy />}
          label="Copy for a spreadsheet"
          {...ofData(undefined, () => copyTable({ form: 'single' }))}
        />
        {exports.map(([name, table]) => {
          const format = formatOf(table);
          return (
            <DescribedItem
              key={`export ${name}`}
              icon={<Table2 />}
              label={name}
              {...ofData(`Saved export, as ${FORMAT_NAMES[format]}`, {
                export: name,
                format,
              })}
            />
          );
        })}
        {others.map(({ path }) => (
          <DescribedItem
            key={path.join('.')}
            icon={<Table2 />}
            label={path.join('.')}
            {...ofData('Another list, as CSV', { select: path.join('.') })}
          />
        ))}
      </MenuSection>
      <MenuSection className="menu-section">
        {files > 1 && (
          <>
            <DescribedItem
              icon={<Files />}
              label="All files as one table"
              {...ofData(
                `${these} in one CSV, ${leading === undefined ? 'with a file column' : `as “${leading}” says`}`,
                {
                  form: 'merged',
                },
              )}
            />
            {own > 1 && own < merged && (
              <DescribedItem
                icon={<Files />}
                label="This layout’s files as one table"
                {...ofData(`${count(own, 'file')} in one CSV`, { form: 'merged', isOwnOnly: true })}
              />
            )}
            <DescribedItem
              icon={<Sheet />}
              label="All files as one workbook"
              {...ofData('The same table, for Excel', { form: 'merged', format: 'xlsx' })}
            />
            <DescribedItem
              icon={<Combine />}
              label={commands.combine.label}
              description="Match columns, count overlapping rows once, sort"
              isDisabled={combinable === 0}
              onAction={commands.combine.run}
            />
          </>
        )}
        <DescribedItem
          icon={<SlidersHorizontal />}
          label="More options…"
          {...ofData('Columns, headers, other formats, a zip', () => showDialog('export'))}
        />
      </MenuSection>
    </Menu>
  );
}
