using Parquet.Meta;
using ShipLoads.Storage.Tables;
using StoredType = Parquet.Meta.Type;

namespace ShipLoads.Storage.Formats.Columnar;

/// <summary>
/// What a column's stored integers stand for: a time, a decimal or a byte. Parquet.Net converts these only where they are
/// plainly encoded, so they are read as the bare integers.
/// </summary>
/// <param name="PerUnit">Counts to a second, or to 1.</param>
internal sealed record ParquetCount(double PerUnit, bool IsClock = false)
{
    private static readonly ParquetCount Milliseconds = new(1e3, IsClock: true);
    private static readonly ParquetCount Microseconds = new(1e6, IsClock: true);
    private static readonly ParquetCount Nanoseconds = new(1e9, IsClock: true);

    /// <summary>A timestamp that had a zone.</summary>
    public bool IsUtc { get; private init; }

    /// <summary>Takes the meaning off each such column of the schema, and returns it.</summary>
    public static Dictionary<SchemaElement, ParquetCount> TakeFrom(List<SchemaElement> schema)
    {
        var counts = new Dictionary<SchemaElement, ParquetCount>();
        foreach (SchemaElement column in schema.Where(element => element.Type is StoredType.INT32 or StoredType.INT64))
        {
            if (Of(column) is { } count)
            {
                (counts[column], column.LogicalType, column.ConvertedType) = (count, null, null);
            }
        }

        return counts;
    }

    // A file states the meaning as a logical type, as the older converted type, or as both.
    private static ParquetCount? Of(SchemaElement column) => (column.LogicalType, column.ConvertedType) switch
    {
        ({ TIMESTAMP: { } stamp }, _) => Clock(stamp.Unit) with { IsUtc = stamp.IsAdjustedToUTC },
        ({ TIME: { } time }, _) => Clock(time.Unit),
        (_, ConvertedType.TIMESTAMP_MILLIS or ConvertedType.TIME_MILLIS) => Milliseconds,
        (_, ConvertedType.TIMESTAMP_MICROS or ConvertedType.TIME_MICROS) => Microseconds,
        ({ DATE: not null }, _) or (_, ConvertedType.DATE) => new(1 / ClockText.Day, IsClock: true),
        ({ DECIMAL: { } number }, _) => new(Math.Pow(10, number.Scale)),
        (_, ConvertedType.DECIMAL) => new(Math.Pow(10, column.Scale ?? 0)),
        ({ INTEGER.BitWidth: 8 }, _) or (_, ConvertedType.INT_8 or ConvertedType.UINT_8) => new(1),
        _ => null,
    };

    private static ParquetCount Clock(TimeUnit unit) =>
        unit.MILLIS is not null ? Milliseconds : unit.MICROS is not null ? Microseconds : Nanoseconds;
}
