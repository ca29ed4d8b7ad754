import { ByteWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import type { BinaryWriter, Emit } from '../writer.ts';
import type { DatabaseType } from './database.ts';
import { PRECISION, type ParquetColumn } from './parquet-rows.ts';

/** The size of a row group, in characters of its JSON lines. A group takes some twenty times that in memory. */
const GROUP_CHARACTERS = 2 ** 21;

const timestamp = (isAdjustedToUTC: boolean) =>
  ({
    type: 'INT64',
    converted_type: 'TIMESTAMP_MICROS',
    logical_type: { type: 'TIMESTAMP', isAdjustedToUTC, unit: 'MICROS' },
  }) as const;

/** Older readers know only `converted_type`, so the format asks for it beside `logical_type`, for local times too. */
const ELEMENTS: Record<DatabaseType, Omit<SchemaElement, 'name'>> = {
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
  integer: { type: 'INT64' },
  number: { type: 'DOUBLE' },
  decimal: { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16, converted_type: 'DECIMAL', precision: PRECISION },
  boolean: { type: 'BOOLEAN' },
  date: { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } },
  time: {
    type: 'INT64',
    converted_type: 'TIME_MICROS',
    logical_type: { type: 'TIME', isAdjustedToUTC: false, unit: 'MICROS' },
  },
  datetime: timestamp(false),
  instant: timestamp(true),
};

/** Builds a Parquet file from the JSON lines of `parquet-rows.ts`. */
export function parquetFile(head: string, emit: Emit): BinaryWriter {
  const columns = JSON.parse(head) as ParquetColumn[];
  const elements = columns.map(({ name, type, scale }): SchemaElement => ({
    name,
    repetition_type: 'OPTIONAL',
    ...ELEMENTS[type],
    ...(type === 'decimal' && { scale, logical_type: { type: 'DECIMAL', precision: PRECISION, scale } }),
  }));
  const areBig = elements.map(({ type }) => type === 'INT64' || type === 'FIXED_LEN_BYTE_ARRAY');
  const writer = new ByteWriter();
  const file = new ParquetWriter({ writer, schema: [{ name: 'root', num_children: columns.length }, ...elements] });
  let values = columns.map((): unknown[] => []);
  let characters = 0;

  function drain(): void {
    emit(writer.getBytes().slice());
    writer.index = 0;
  }

  // `file.write` and `file.finish` are synchronous with a `ByteWriter`, so neither is awaited.
  function writeGroup(): void {
    const columnData = columns.map(({ name }, index) => ({ name, data: values[index]!, offsetIndex: false }));
    if (characters > 0) void file.write({ columnData, rowGroupSize: GROUP_CHARACTERS });
    [values, characters] = [columns.map(() => []), 0];
    drain();
  }

  return {
    line(text) {
      (JSON.parse(text) as (string | null)[]).forEach((value, index) =>
        values[index]!.push(value !== null && areBig[index] ? BigInt(value) : value),
      );
      if ((characters += text.length) >= GROUP_CHARACTERS) writeGroup();
    },
    end() {
      writeGroup();
      void file.finish();
      drain();
    },
  };
}
