import { Check, ChevronDown, Settings2 } from 'lucide-react';
import { useCallback } from 'react';
import { Button, Header, Menu, MenuItem, MenuSection, MenuTrigger, Popover, Text } from 'react-aria-components';
import { setSplit } from '../../../engine/layout/edit/edits.ts';
import type { Split } from '../../../engine/layout/schema/layout.ts';
import { worker } from '../../../worker/client.ts';
import type { GridFacts, SplitOffer } from '../../../worker/protocol.ts';
import { edit } from '../../actions/edits.ts';
import { inspect } from '../../fields/actions.ts';
import { layoutOf } from '../../model/selectors.ts';
import { useStore } from '../../model/store.ts';
import { useAnswer } from '../../ui/use-answer.ts';
import { changeSplit } from '../ruler/cutting.ts';

const SEPARATORS: Record<string, string> = {
  ',': 'Commas',
  ';': 'Semicolons',
  '\t': 'Tabs',
  '|': 'Bars',
  ':': 'Colons',
};
const KINDS: Record<Split['by'], string> = {
  whitespace: 'Spaces',
  delimited: 'Separator',
  fixed: 'Fixed widths',
  aligned: 'Aligned columns',
  pair: 'Key and value',
  pattern: 'Pattern',
  none: 'Whole lines',
};

function nameOf({ split, separator }: Omit<SplitOffer, 'preview'>, document: GridFacts['document']): string {
  if (document && (split.by === 'delimited' || split.by === 'aligned'))
    return document.kind === 'pdf' ? 'Printed columns' : 'Cells';
  if (split.by === 'whitespace' && (split.gap ?? 1) > 1) return 'Wide gaps';
  const mark =
    separator && separator < ' ' ? `Ctrl+${String.fromCharCode(64 + separator.charCodeAt(0))}` : `“${separator}”`;
  return separator === undefined ? KINDS[split.by] : (SEPARATORS[separator] ?? mark);
}

function detailsOf(split: Split): string {
  const quote = 'quote' in split && split.quote ? [`quoted by ${split.quote}`] : [];
  return [...quote, ...('escape' in split && split.escape ? [`escaped by ${split.escape}`] : [])].join(', ');
}

export function SplitMenu({ fileId, grid }: { fileId: number; grid: GridFacts }) {
  return (
    <MenuTrigger>
      <Button className="button small" aria-label={`Split by: ${nameOf(grid, grid.document)}`}>
        {nameOf(grid, grid.document)}
        <ChevronDown className="chevron" />
      </Button>
      <Popover className="popover" placement="bottom end" offset={4}>
        <Offers fileId={fileId} grid={grid} />
      </Popover>
    </MenuTrigger>
  );
}

function Offers({ fileId, grid: { split, separator, document } }: { fileId: number; grid: GridFacts }) {
  const layout = useStore(layoutOf);
  const offers = useAnswer(useCallback(() => worker.splits(fileId, layout), [fileId, layout]));
  if (!offers) return <p className="split-wait">Trying other splits…</p>;
  return (
    <Menu className="menu split-menu" aria-label="Split by" autoFocus="first">
      <MenuSection selectionMode="single" selectedKeys={[0]} aria-label="Splits">
        {offers.map((offer, index) => (
          <MenuItem
            key={index}
            id={index}
            className="menu-item"
            textValue={nameOf(offer, document)}
            onAction={() => index > 0 && changeSplit(offer.split)}
          >
            <Check className="tick" />
            <span>
              <Text slot="label">{nameOf(offer, document)}</Text>{' '}
              <span className="details">{detailsOf(offer.split)}</span>
            </span>
            <Text slot="description" className="code split-preview">
              {offer.preview.map((cells, row) => (
                <span key={row}>
                  {cells.map((text, col) => (
                    <span key={col}>{text}</span>
                  ))}
                </span>
              ))}
            </Text>
          </MenuItem>
        ))}
      </MenuSection>
      {split.by === 'delimited' && !document && (
        <MenuSection className="menu-section" selectionMode="multiple" selectedKeys={split.separator ? [] : ['detect']}>
          <Header>In other files</Header>
          <MenuItem
            id="detect"
            className="menu-item"
            textValue="Detect the separator of each"
            onAction={() =>
              edit((now) => setSplit(now, { ...split, separator: split.separator ? undefined : separator }))
            }
          >
            <Check className="tick" />
            Detect the separator of each
          </MenuItem>
        </MenuSection>
      )}
      <MenuSection className="menu-section" aria-label="Settings">
        <MenuItem className="menu-item" textValue="More settings" onAction={() => inspect([])}>
          <Settings2 />
          More settings…
        </MenuItem>
      </MenuSection>
    </Menu>
  );
}
