using System.Text.RegularExpressions;
using Parquet;
using Parquet.Schema;
using ShipLoads.Core;
using ShipLoads.Storage.Exports;
using ShipLoads.Storage.Formats.Binary;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats.Columnar;

/// <summary>A Parquet table. Its columns are named and timed as those of a text table are, and a null is a gap.</summary>
internal static partial class ParquetFile
{
    private const string PandasIndex = "__index_level_0__";

    public static List<Channel> Read(FileStream file, Reading reading) =>
        TimedColumns.Channels(GuardedStream.Run(file, "Parquet", reading, stream => Columns(stream, file, reading)), reading);

    private static List<Column> Columns(Stream stream, FileStream file, Reading reading)
    {
        try
        {
            return Task.Run(() => ColumnsAsync(stream, new(file, reading), reading)).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is NotSupportedException or NotImplementedException)
        {
            throw reading.Refusal($"it has a type or an encoding that is not read ({GuardedStream.Brief(error)}). "
                + "Save its columns as plain floating-point numbers.");
        }
    }

    private static async Task<List<Column>> ColumnsAsync(Stream stream, ParquetSurvey survey, Reading reading)
    {
        survey.CheckFooter();
        await using ParquetReader reader = await ParquetReader.CreateAsync(stream, leaveStreamOpen: true);
        ProvenanceText.Read(reader.CustomMetadata.GetValueOrDefault(ProvenanceText.Key, ""), reading);
        string pandas = reader.CustomMetadata.GetValueOrDefault("pandas", "");
        long[] groups = [.. reader.Metadata!.RowGroups.Select(group => group.NumRows is >= 0 and <= FileLimits.Values
            ? group.NumRows
            : throw reading.Refusal($"its footer claims a group of {group.NumRows} rows."))];
        reading.Reserve(32.0 * groups.DefaultIfEmpty().Max(), "its largest group of rows");
        var counts = ParquetCount.TakeFrom(reader.Metadata.Schema);

        // pandas writes its index, which is often the time, after the other columns.
        var columns = new List<Column>();
        foreach (DataField field in reader.Schema.DataFields.OrderBy(
            field => field.Name != PandasIndex && !pandas.Contains($"[\"{field.Name}\"]", StringComparison.Ordinal)))
        {
            Heading heading = HeadingOf(field, pandas);
            ParquetCount count = counts.GetValueOrDefault(field.SchemaElement!) ?? new(1, field.ClrType == typeof(DateTime));
            if (field.MaxRepetitionLevel > 0 || ReaderOf(field, heading, count.PerUnit) is not { } read)
            {
                reading.LeaveOut(field.Path.ToString(), "as text or lists");
                continue;
            }

            if (groups.Index().Any(group => !survey.CheckDecodable(ChunkOf(reader, group.Index, field), group.Item)))
            {
                reading.LeaveOut(field.Path.ToString(), "as run-length encoded flags");
                continue;
            }

            double[] values = reading.Allocate(groups.Sum(), Reading.Quote(field.Name));
            for (int i = 0, at = 0; i < groups.Length; at += (int)groups[i++])
            {
                using ParquetRowGroupReader group = reader.OpenRowGroupReader(i);
                await (groups[i] > 0 ? read(group, field, values.AsMemory(at, (int)groups[i])) : Task.CompletedTask);
            }

            reading.ClocksAreUtc |= count.IsUtc;
            columns.Add(new(heading, values, IsClock: count.IsClock || IsText(field)));
        }

        return columns;
    }

    private static Parquet.Meta.ColumnMetaData ChunkOf(ParquetReader reader, int index, DataField field)
    {
        using ParquetRowGroupReader group = reader.OpenRowGroupReader(index);
        return group.GetMetadata(field)!.MetaData!;
    }

    // A duration is stored as a bare integer; only pandas' own notes give its unit.
    private static Heading HeadingOf(DataField field, string pandas)
    {
        Heading heading = Heading.Parse(field.Name == PandasIndex ? "" : string.Join('.', field.Path.ToList()));
        Match? duration = Duration().Matches(pandas).FirstOrDefault(match => match.Groups[1].Value == field.Name);
        return duration is null ? heading : heading with { Unit = duration.Groups[2].Value };
    }

    private static bool IsText(DataField field) =>
        field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>);

    private static Func<ParquetRowGroupReader, DataField, Memory<double>, Task>? ReaderOf(
        DataField field, Heading heading, double perUnit) => Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Double => As<double>(value => value),
            TypeCode.Single => As<float>(value => value),
            TypeCode.Decimal => As<decimal>(value => (double)value),
            TypeCode.Int64 => As<long>(value => value / perUnit),
            TypeCode.Int32 => As<int>(value => value / perUnit),
            TypeCode.Int16 => As<short>(value => value),
            TypeCode.UInt64 => As<ulong>(value => value),
            TypeCode.UInt32 => As<uint>(value => value),
            TypeCode.UInt16 => As<ushort>(value => value),
            TypeCode.Boolean => As<bool>(value => value ? 1 : 0),
            TypeCode.DateTime => As<DateTime>(value => (value - DateTime.UnixEpoch).TotalSeconds),
            _ when IsText(field) && TimeNames.IsTime(heading, out _) =>
                As<ReadOnlyMemory<char>>(text => ClockText.TryParse(text.ToString(), out double seconds) ? seconds : double.NaN),
            _ => null,
        };

    private static Func<ParquetRowGroupReader, DataField, Memory<double>, Task> As<T>(Func<T, double> convert)
        where T : struct => async (group, field, into) =>
    {
        (T[] present, int[] levels) = (new T[into.Length], new int[into.Length]);
        await group.ReadRawAsync<T>(field, present, field.MaxDefinitionLevel > 0 ? levels : (Memory<int>?)null, null);
        for (int i = 0, next = 0; i < into.Length; i++)
        {
            into.Span[i] = levels[i] >= field.MaxDefinitionLevel && convert(present[next++]) is var value
                && double.IsFinite(value) ? value : double.NaN;
        }
    };

    [GeneratedRegex("""field_name": ?"([^"]{0,200})",[^{}]{0,200}?timedelta64\[(\w+)\]""")]
    private static partial Regex Duration();
}
