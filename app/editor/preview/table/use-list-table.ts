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
import type { TableColumn, TableQuery, TableRow } from '../../../worker/protocol.ts';

const features = tableFeatures({ rowSortingFeature, columnFilteringFeature, globalFilteringFeature });
const helper = createColumnHelper<typeof features, TableRow>();

export type ListTableModel = ReturnType<typeof useListTable>;

/** Held outside react-table, since the question for its rows is made of it. */
export function useQuery(onChange: () => void) {
  const [query, setQuery] = useState<TableQuery>({ sorting: [], columnFilters: [], globalFilter: '' });
  const setter =
    <T>(key: keyof TableQuery) =>
    (change: T | ((before: T) => T)) => {
      setQuery((before) => ({ ...before, [key]: change instanceof Function ? change(before[key] as T) : change }));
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
