using System.Buffers.Binary;
using Parquet.Meta;
using ShipLoads.Core;
using ShipLoads.Storage.Formats.Binary;

namespace ShipLoads.Storage.Formats.Columnar;

/// <summary>
/// Checks the sizes that a Parquet file states before Parquet.Net, which believes them all, takes memory for them.
/// The footer and each page's header are Thrift structs in the compact protocol.
/// </summary>
internal sealed class ParquetSurvey(FileStream file, Reading reading)
{
    private const int Stop = 0;
    private const int Struct = 12;

    // The fields of a schema's element that give its logical type, and of that type for half precision.
    private const int LogicalType = 10, Float16 = 15;

    private readonly ByteCursor cursor = new(file, reading);
    private long bytesSurveyed;

    public void CheckFooter()
    {
        cursor.Position = Math.Max(0, cursor.Length - 8);
        long length = cursor.Word();
        if (!cursor.Bytes(4, "the closing mark").AsSpan().SequenceEqual("PAR1"u8) || length > cursor.Length - 12)
        {
            throw cursor.Damaged(
                "its footer, which says where everything is, is missing. The file is cut off, damaged or encrypted");
        }

        reading.Reserve(16.0 * length, "its footer");
        (cursor.Position, cursor.End) = (cursor.Length - 8 - length, cursor.Length - 8);

        // The schema is a flat list in which each group counts its children, and the library follows it by recursion.
        if (Value(Struct, 0) is Dictionary<int, object> footer && footer.GetValueOrDefault(2) is List<object> schema)
        {
            reading.CheckChannels(schema.Count / 2);
            reading.CheckNesting(schema.Count(element =>
                element is Dictionary<int, object> fields && fields.GetValueOrDefault(5) is > 0L) / 16, "its schema");
            if (schema.OfType<Dictionary<int, object>>().Any(element =>
                element.GetValueOrDefault(LogicalType) is Dictionary<int, object> type && type.ContainsKey(Float16)))
            {
                throw reading.Refusal("it has a column in half precision (float16), which is not read. Save that as float32.");
            }
        }
    }

    /// <summary>Checks the sizes of a column's pages.</summary>
    /// <returns>False for run-length encoded values, which only booleans have: Parquet.Net takes the wrong bit width.</returns>
    public bool CheckDecodable(ColumnMetaData column, long rows)
    {
        if (column.Codec == CompressionCodec.LZO)
        {
            throw CompressedWith("LZO");
        }

        cursor.End = cursor.Length;
        long at = new[] { column.DictionaryPageOffset ?? 0, column.DataPageOffset, column.IndexPageOffset ?? 0 }
            .Where(offset => offset != 0).Min();
        if (column.NumValues != rows)
        {
            throw cursor.Damaged($"a column has {column.NumValues} values for {rows} rows");
        }

        for (long values = 0; values < rows;)
        {
            cursor.Position = at > 0 && at < cursor.Length ? at : throw cursor.Damaged($"a page is said to lie at byte {at}");
            var header = (Dictionary<int, object>)Value(Struct, 0);
            long Field(Dictionary<int, object>? fields, int id) => fields?.GetValueOrDefault(id) as long? ?? 0;
            Dictionary<int, object>? Part(int id) => header.GetValueOrDefault(id) as Dictionary<int, object>;
            (long unpacked, long packed, long count) = (Field(header, 2), Field(header, 3), Field(Part(5) ?? Part(8), 1));
            cursor.Need(packed, "a page");
            bytesSurveyed += cursor.Position + packed - at;
            at = cursor.Position + packed;
            if (count < 0 || count > rows - values || unpacked < 0 || Field(Part(7), 1) > unpacked
                || bytesSurveyed > cursor.Length
                || (column.Codec == CompressionCodec.UNCOMPRESSED && unpacked != packed))
            {
                throw cursor.Damaged("a page's sizes do not fit its column");
            }

            long levels = Field(Part(8), 5) + Field(Part(8), 6);
            cursor.Skip(levels, "a page's levels");
            bool compressed = Part(8)?.GetValueOrDefault(7) is not false && packed > levels;
            if (compressed && column.Codec == CompressionCodec.LZ4 && HasHadoopFrame(packed - levels, unpacked - levels))
            {
                throw CompressedWith("Hadoop's LZ4");
            }

            double claimed = compressed ? ClaimedBy(column.Codec, packed - levels) : 0;
            reading.Borrow(2 * Math.Max(unpacked, claimed), $"the page before byte {at}");
            if ((Encoding)(Part(8) is { } second ? Field(second, 4) : Field(Part(5), 2)) == Encoding.RLE)
            {
                return false;
            }

            values += count;
        }

        return true;
    }

    private RefusalException CompressedWith(string codec) =>
        reading.Refusal($"it is compressed with {codec}, which is not read. Save it with Snappy, Zstandard or gzip.");

    // Hadoop puts a block's two sizes before it, big-endian. Other writers store the bare block under the same codec's name.
    private bool HasHadoopFrame(long packed, long unpacked) => packed >= 8 && cursor.Bytes(8, "a page") is var sizes
        && BinaryPrimitives.ReadUInt32BigEndian(sizes) <= unpacked
        && BinaryPrimitives.ReadUInt32BigEndian(sizes.AsSpan(4)) <= packed - 8;

    // Snappy and Zstandard state the unpacked size again, and that is the one that their decoders go by.
    private double ClaimedBy(CompressionCodec codec, long packed)
    {
        if (codec != CompressionCodec.ZSTD)
        {
            return codec == CompressionCodec.SNAPPY ? Varint() : 0;
        }

        byte[] frames = GC.AllocateUninitializedArray<byte>((int)packed);
        file.ReadExactly(frames);
        return ZstdSharp.Decompressor.GetDecompressedSize(frames);
    }

    private ulong Varint()
    {
        ulong value = 0;
        for (int shift = 0; shift < 70; shift += 7)
        {
            byte part = cursor.Byte();
            value |= (ulong)(part & 0x7F) << shift;
            if (part < 0x80)
            {
                return value;
            }
        }

        throw cursor.Damaged("a number has no end");
    }

    private long Signed() => Varint() is var zigzag ? (long)(zigzag >> 1) ^ -(long)(zigzag & 1) : 0;

    private object Value(int type, int depth)
    {
        reading.CheckNesting(depth, "its footer");
        switch (type)
        {
            case 1 or 2:
                return type == 1;
            case 3:
                return (long)cursor.Byte();
            case 4 or 5 or 6:
                return Signed();
            case 7 or 8:
                cursor.Skip(type == 7 ? 8 : (long)Varint(), "a field");
                return "";
            case 9 or 10:
                byte list = cursor.Byte();
                ulong count = list >> 4 == 15 ? Varint() : (ulong)(list >> 4);
                cursor.Need(count, "a list");
                return Enumerable.Range(0, (int)count).Select(_ => Value(Math.Max(3, list & 15), depth + 1)).ToList();
            case Struct:
                var fields = new Dictionary<int, object>();
                for (int id = 0, field; (field = cursor.Byte()) != Stop;)
                {
                    id = field >> 4 == 0 ? (int)Signed() : id + (field >> 4);
                    fields[id] = Value(field & 15, depth + 1);
                }

                return fields;
            default:
                throw cursor.Damaged($"a field has the unknown type {type}");
        }
    }
}
