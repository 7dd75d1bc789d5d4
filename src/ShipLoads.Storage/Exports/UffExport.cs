using System.Globalization;
using System.Text;
using ShipLoads.Core;
using ShipLoads.Storage.Formats.Universal;

namespace ShipLoads.Storage.Exports;

/// <summary>
/// A dataset 58 for each channel, as text in double precision, for modal analysis programs. Channels are numbered as points
/// from 1, and the one that the property <c>hammer</c> names is every function's reference.
/// </summary>
internal static class UffExport
{
    private const string Delimiter = "    -1";
    private const int NumbersPerLine = 4;
    private const int LineLength = 80;

    /// <summary>The format's codes for the force that drives a structure, and for one that is measured in it.</summary>
    private const int Excitation = 13, Reaction = 9;

    /// <summary>The format's code, label and powers of length and force for each kind of value; 1 is its general kind.</summary>
    private static readonly (Dimension Dimension, int Code, string Label, int Length, int Force)[] Kinds =
    [
        (Dimension.Force, Reaction, "Force", 0, 1),
        (Dimension.Acceleration, 12, "Acceleration", 1, 0),
        (Dimension.Speed, 11, "Velocity", 1, 0),
        (Dimension.Length, 8, "Displacement", 1, 0),
        (Dimension.Strain, 3, "Strain", 0, 0),
        (Dimension.Pressure, 15, "Pressure", -2, 1),
        (Dimension.Moment, 1, "Moment", 1, 1),
    ];

    public static void Write(Stream stream, Recording recording)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        string? hammer = recording.Properties.GetValueOrDefault("hammer");
        int reference = recording.Channels.ToList().FindIndex(channel => channel.Name == hammer) + 1;
        foreach ((int index, Channel channel) in recording.Channels.Index())
        {
            TimeSeries series = channel.Read();
            if (!Array.TrueForAll(series.Values, double.IsFinite))
            {
                throw new RefusalException(
                    $"Channel '{channel.Name}' has gaps, which a universal file cannot hold. Export a stretch without any.")
                {
                    Setting = "window",
                };
            }

            WriteHeader(text, series, DimensionOf(channel), (index + 1, reference), recording.Properties);
            foreach (double[] line in series.Values.Chunk(NumbersPerLine))
            {
                text.WriteLine(string.Concat(line.Select(value => Number(value, UffFunction.DoubleWidth, 12))));
            }

            text.WriteLine(Delimiter);
        }
    }

    private static void WriteHeader(
        StreamWriter text, TimeSeries series, Dimension? dimension, (int Own, int Reference) point,
        IReadOnlyDictionary<string, string> properties)
    {
        string? Said(string key) => properties.GetValueOrDefault(key);
        (_, int code, string? label, int length, int force) = Array.Find(Kinds, kind => kind.Dimension == dimension);
        string? date = DateTime.TryParse(Said("started"), CultureInfo.InvariantCulture, out DateTime started)
            ? started.ToString(UffFunction.DateForm, CultureInfo.InvariantCulture)
            : null;
        string? scale = Said("scale") is { } name ? $"{name} scale" : null;
        string?[] state = [scale, Said("values"), Said("simulated") is null ? null : "simulated"];
        string?[] titles = [series.Name, Said("source"), date, Said("conditions"), string.Join(", ", state.OfType<string>())];
        text.WriteLine(Delimiter);
        text.WriteLine("    58");
        Array.ForEach(titles, title => text.WriteLine(Fitted(title, LineLength)));
        text.WriteLine(FormattableString.Invariant(
            $"{UffFunction.TimeResponse,5}{point.Own,10}{0,5}{0,10}{Point(point.Own)}{Point(point.Reference)}"));
        double[] axis = [series.Start, 1 / series.SampleRate, 0];
        text.WriteLine(FormattableString.Invariant($"{UffFunction.RealDouble,10}{series.Length,10}{1,10}")
            + string.Concat(axis.Select(value => Number(value, UffFunction.SingleWidth, 5))));
        text.WriteLine(Axis(UffFunction.TimeAxisType, 0, 0, "Time", "s"));
        text.WriteLine(Axis(point.Own == point.Reference ? Excitation : code, length, force, label, Ascii(series.Unit)));
        text.WriteLine(Axis(0, 0, 0, null, null));
        text.WriteLine(Axis(0, 0, 0, null, null));
    }

    private static Dimension? DimensionOf(Channel channel) => Unit.TryParse(channel.Unit, out Unit? unit) ? unit.Dimension : null;

    private static string Point(int number) => FormattableString.Invariant($" {UffFunction.None,-10}{number,10}{0,4}");

    private static string Axis(int code, int length, int force, string? label, string? unit) =>
        FormattableString.Invariant($"{code,10}{length,5}{force,5}{0,5} {Fitted(label, 20),-20} {Fitted(unit, 20),-20}");

    private static string Number(double value, int width, int decimals) =>
        value.ToString($"0.{new string('0', decimals)}E+00", CultureInfo.InvariantCulture).PadLeft(width);

    // A title of -1 would end the dataset.
    private static string Fitted(string? text, int width) =>
        string.Concat((text ?? "").Take(width).Select(letter => char.IsControl(letter) ? ' ' : letter)).Trim() switch
        {
            "" => UffFunction.None,
            "-1" => "(-1)",
            string plain => plain,
        };

    // Other programs count a line's columns in bytes.
    private static string? Ascii(string? unit) => unit is null ? null : new StringBuilder(unit)
        .Replace('µ', 'u').Replace('μ', 'u').Replace('ε', 'e').Replace('²', '2').Replace('·', ' ').Replace("°", "deg").ToString();
}
