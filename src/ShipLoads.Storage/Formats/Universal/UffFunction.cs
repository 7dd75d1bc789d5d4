using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats.Universal;

/// <summary>The eleven header lines of a dataset 58: five of text, then its place, its layout and four axes.</summary>
internal sealed class UffFunction
{
    public const int HeaderLines = 11;
    public const string None = "NONE";
    public const string DateForm = "dd-MMM-yy HH:mm:ss";

    /// <summary>The function type of a time response, and the data type of an axis of time.</summary>
    public const int TimeResponse = 1, TimeAxisType = 17;

    /// <summary>The ordinate types: real or complex, in single or double precision.</summary>
    public const int RealSingle = 2, RealDouble = 4, ComplexSingle = 5, ComplexDouble = 6;

    /// <summary>Columns of a number in single and in double precision.</summary>
    public const int SingleWidth = 13, DoubleWidth = 20;

    /// <summary>Two numbers that have run together are longer than this.</summary>
    public const int MaxNumberLength = 24;

    private const int LabelColumn = 26, UnitColumn = 47;

    /// <summary>A function or an axis of either type says nothing of what it is.</summary>
    private const int Unknown = 0, General = 1;

    /// <summary>By a direction's code, whose sign says which way along or about the axis the values are positive.</summary>
    private static readonly string[] Axes = ["", "X", "Y", "Z", "Rx", "Ry", "Rz"];

    /// <summary>The data types of a displacement, a reaction, a velocity, an acceleration and an excitation.</summary>
    private static readonly int[] VectorTypes = [8, 9, 11, 12, 13];

    private int ordinateType;

    public string Name { get; private init; } = "";

    /// <summary>The response's point and direction, such as <c>12+Z</c>.</summary>
    public string Place { get; private init; } = "";

    /// <summary>Such as <c>Z</c>; empty for a scalar.</summary>
    public string Axis { get; private init; } = "";

    /// <summary>Its values are written positive against <see cref="Axis"/>.</summary>
    public bool IsReversed { get; private init; }

    public string? Unit { get; private init; }

    /// <summary>The abscissa's unit, if it is not one of time.</summary>
    public string? OddAbscissa { get; private init; }

    public DateTime? Started { get; private init; }

    public bool IsTimeRecord { get; private init; }

    public int Count { get; private init; }

    public bool IsEven { get; private init; }

    public double SecondsPerUnit { get; private init; }

    /// <summary>s.</summary>
    public double Start { get; private init; }

    /// <summary>Hz; null if the step is not stated.</summary>
    public double? Rate { get; private init; }

    public bool IsDouble => ordinateType is RealDouble or ComplexDouble;

    public int BytesPerPoint => (IsEven ? 0 : 4) + (IsDouble ? 8 : 4) * (ordinateType >= ComplexSingle ? 2 : 1);

    /// <summary>Null if the lines are not such a header.</summary>
    public static UffFunction? Parse(string[] lines)
    {
        string[] layout = lines[6].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (layout.Length < 6 && lines[6].Length > 56)
        {
            layout = [Field(lines[6], 0, 10), Field(lines[6], 10, 10), Field(lines[6], 20, 10), Field(lines[6], 30, SingleWidth),
                Field(lines[6], 30 + SingleWidth, SingleWidth)];
        }

        if (layout.Length < 5 || Whole(layout[0]) is not { } type
            || type is not (RealSingle or RealDouble or ComplexSingle or ComplexDouble)
            || Whole(layout[1]) is not (int count and >= 0) || layout[2] is not ("0" or "1")
            || !Cells.TryNumber(layout[3], new('.'), out double start) || !Cells.TryNumber(layout[4], new('.'), out double step))
        {
            return null;
        }

        string? abscissa = UnitIn(lines[7]);
        double? seconds = TimeNames.Seconds(abscissa);
        int? kind = Whole(Field(lines[5], 0, 5));
        int axisType = Whole(Field(lines[7], 0, 10)) ?? Unknown;

        // The format lets a unit's label overrule the axis's type.
        bool overTime = seconds is not null || (abscissa is null
            ? axisType == TimeAxisType || (kind == TimeResponse && axisType is Unknown or General)
            : axisType == TimeAxisType && !Core.Unit.TryParse(abscissa, out _));
        string point = Label(Field(lines[5], 31, 10)) ?? Field(lines[5], 41, 10);
        int direction = Whole(Field(lines[5], 51, 4)) ?? 0;
        string axis = Axes.ElementAtOrDefault(Math.Abs(direction)) ?? "";
        string stated = $"{(direction < 0 ? '-' : '+')}{axis}";
        string place = axis.Length == 0 ? point
            : $"{(point.EndsWith(stated, StringComparison.Ordinal) ? point[..^stated.Length] : point)}+{axis}";
        return new()
        {
            ordinateType = type,
            Name = Label(lines[0].Trim()) ?? place,
            Place = place,
            Axis = axis,
            IsReversed = direction < 0 && axis.Length > 0 && IsVector(lines[8]),
            Unit = UnitIn(lines[8]),
            OddAbscissa = seconds is null ? abscissa : null,
            Started = DateTime.TryParseExact(lines[2].Trim(), DateForm, CultureInfo.InvariantCulture, default, out DateTime date)
                ? date
                : null,
            IsTimeRecord = type < ComplexSingle && kind is TimeResponse or Unknown && overTime,
            Count = count,
            IsEven = layout[2] == "1",
            SecondsPerUnit = seconds ?? 1,
            Start = start * (seconds ?? 1),
            Rate = RateOf(step * (seconds ?? 1)),
        };
    }

    /// <summary>Of a line's number at this place. Uneven times alternate with the values, and are always single.</summary>
    public int WidthOf(int index) => IsDouble && (IsEven || index % 2 == 1) ? DoubleWidth : SingleWidth;

    // The step has six digits, which make 65,536 Hz into 65,535.95. A whole rate that rounds to the same step is the true one.
    private static double? RateOf(double step)
    {
        double lastDigit = Math.Pow(10, Math.Floor(Math.Log10(step)) - 5);
        double whole = Math.Round(1 / step);
        return step is not (> 1e-12 and < 1e9) ? null : Math.Abs(1 / whole - step) <= 0.501 * lastDigit ? whole : 1 / step;
    }

    /// <summary>Of an axis's line: its unit without brackets, or else the one in a label such as <c>Time (ms)</c>.</summary>
    private static string? UnitIn(string line) => Label(Field(line, UnitColumn, 20)) is { } unit
        ? Heading.BareUnit(unit)
        : Heading.Parse(Field(line, LabelColumn, 20)).Unit is { } labelled && Core.Unit.TryParse(labelled, out _)
            ? Heading.BareUnit(labelled)
            : null;

    // A strain or a pressure has the same sign whichever way its sensor points.
    private static bool IsVector(string line) =>
        (Whole(Field(line, 0, 10)) ?? Unknown) is var type && (type is Unknown or General || VectorTypes.Contains(type))
        && !Core.Unit.TryParse(UnitIn(line), Dimension.Strain, out _)
        && !Core.Unit.TryParse(UnitIn(line), Dimension.Pressure, out _);

    private static string Field(string line, int column, int width) =>
        column < line.Length ? line.Substring(column, Math.Min(width, line.Length - column)).Trim() : "";

    private static string? Label(string text) =>
        text.Length == 0 || text.Equals(None, StringComparison.OrdinalIgnoreCase) ? null : text;

    private static int? Whole(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int number) ? number : null;
}
