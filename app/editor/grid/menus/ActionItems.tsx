import {
  ArrowDownToLine,
  ArrowUpToLine,
  Calculator,
  Diff,
  Equal,
  IndentIncrease,
  Scale,
  Shapes,
  Sigma,
  SplitSquareHorizontal,
  Table2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Menu, MenuSection, Popover, SubmenuTrigger } from 'react-aria-components';
import type { ActionKind } from '../../../worker/protocol.ts';
import { ACTION_TITLES, actOnSelection } from '../../actions/offers.ts';
import { Item } from './MenuItems.tsx';
import { closePopup } from './popups.ts';

function Submenu({
  icon,
  label,
  description,
  children,
}: {
  icon: ReactNode;
  label: string;
  description: string;
  children: ReactNode;
}) {
  return (
    <SubmenuTrigger>
      <Item {...{ icon, label, description }} />
      <Popover className="popover" placement="end top" offset={-2}>
        <Menu className="menu cell-menu" onAction={closePopup}>
          {children}
        </Menu>
      </Popover>
    </SubmenuTrigger>
  );
}

/** The actions that calculate, prove or reshape. Most need fields to work on. */
export function ActionItems({ hasFields, onCalculate }: { hasFields: boolean; onCalculate: () => void }) {
  const item = (kind: ActionKind, icon: ReactNode, description: string, needsFields = true) => (
    <Item
      icon={icon}
      label={ACTION_TITLES[kind]}
      description={description}
      isDisabled={needsFields && !hasFields}
      onAction={() => void actOnSelection(kind)}
    />
  );
  return (
    <MenuSection className="menu-section" aria-label="Actions">
      <Submenu icon={<Sigma />} label="Calculate and prove" description="Signed amounts, formulas, totals, balances">
        {item('signed-amount', <Diff />, 'From debit and credit, or a mark such as DR')}
        <Item
          icon={<Calculator />}
          label="Calculate…"
          description="A field, a check or a filter from a formula"
          isDisabled={!hasFields}
          onAction={onCalculate}
        />
        {item('total', <Sigma />, 'Check it against what it sums or counts')}
        {item('balance', <Scale />, 'A running or a closing balance')}
      </Submenu>
      <Submenu icon={<Shapes />} label="Reshape" description="Wrapped lines, plates, blocks, key=value">
        {item('join-above', <ArrowUpToLine />, 'A wrapped line that ends a record')}
        {item('join-below', <ArrowDownToLine />, 'A wrapped line that begins a record')}
        {item('split-cell', <SplitSquareHorizontal />, 'A field for each value in it')}
        {item('long-table', <Table2 />, 'A cross-table or a plate, a record for each cell', false)}
        {item('blocks', <IndentIncrease />, 'A row, with those indented under it', false)}
        {item('pairs', <Equal />, 'A table from rows such as level=warn ms=40', false)}
      </Submenu>
    </MenuSection>
  );
}
