import type { ValueType } from '../../engine/layout/schema/layout.ts';

export const TYPES: { id: ValueType; label: string }[] = [
  { id: 'text', label: 'text' },
  { id: 'integer', label: 'integer' },
  { id: 'number', label: 'number' },
  { id: 'decimal', label: 'exact decimal' },
  { id: 'boolean', label: 'true or false' },
  { id: 'date', label: 'date' },
  { id: 'time', label: 'time' },
  { id: 'datetime', label: 'date and time' },
];
