// The state of one table, and the rows that the worker gives for it. react-table is in manual mode and gets only the
// rows in view: its row model would cost seconds for a million.
import {
  columnFilteringFeature,
  createColumnHelper,
  globalFilteringFeature,
  rowSortingFeature,
  tableFeatures,
  useTable,
  type ColumnFiltersState,
  type SortingState,
} from '@tanstack/react-table';
import { useMemo, useState } from 'react';
import type { TableColumn, TableQuery, TableRow, ValuePath } from '../../../worker/protocol.ts';
import { useColumnIds } from '../use-column-ids.ts';

const features = tableFeatures({ rowSortingFeature, columnFilteringFeature, globalFilteringFeature });
const helper = createColumnHelper<typeof features, TableRow>();

export type ListTableModel = ReturnType<typeof useListTable>;

/** The sorting and filters. They are held outside react-table, since they are needed first to ask for its rows. */
export function useQuery(list: ValuePath, onChange: () => void) {
  const [kept, setKept] = useState<TableQuery>({ sorting: [], columnFilters: [], globalFilter: '' });
  const { lasting, current } = useColumnIds(list);
  const withIds = ({ sorting, columnFilters, globalFilter }: TableQuery, idFor: (id: string) => string) => ({
    sorting: sorting.map((one) => ({ ...one, id: idFor(one.id) })),
    columnFilters: columnFilters.map((one) => ({ ...one, id: idFor(one.id) })),
    globalFilter,
  });
  // react-table treats a new object as a change of state, so the query is memoised by its JSON.
  const json = JSON.stringify(withIds(kept, current));
  const query = useMemo(() => JSON.parse(json) as TableQuery, [json]);
  const setter =
    <T>(key: keyof TableQuery) =>
    (change: T | ((before: T) => T)) => {
      setKept((old) => {
        const before = withIds(old, current);
        return withIds({ ...before, [key]: change instanceof Function ? change(before[key] as T) : change }, lasting);
      });
      onChange();
    };
  return {
    state: query,
    onSortingChange: setter<SortingState>('sorting'),
    onColumnFiltersChange: setter<ColumnFiltersState>('columnFilters'),
    onGlobalFilterChange: setter<string>('globalFilter'),
  };
}

export function useListTable(query: ReturnType<typeof useQuery>, shown: TableColumn[], rows: TableRow[]) {
  const columns = useMemo(
    () => helper.columns(shown.map(({ id }, at) => helper.accessor(({ cells }) => cells[at], { id }))),
    [shown],
  );
  return useTable({
    features,
    columns,
    data: rows,
    getRowId: ({ index }) => String(index),
    ...query,
    manualSorting: true,
    manualFiltering: true,
    sortDescFirst: false,
  });
}
