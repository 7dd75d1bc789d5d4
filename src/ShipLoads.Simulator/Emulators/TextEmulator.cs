using System.Globalization;
using System.Text;
using ShipLoads.Devices;
using ShipLoads.Devices.TextLines;

namespace ShipLoads.Simulator.Emulators;

internal sealed class TextEmulator : Emulator
{
    private readonly TextSettings? format;
    private bool booting;

    /// <param name="format">Null for plain numbers.</param>
    public TextEmulator(Instrument settings, TextSettings? format)
        : base(settings)
    {
        this.format = format;
        Streaming = settings.ListenOnly || format is not { Start.Length: > 0 };
    }

    /// <summary>Like a board that restarts as its port opens, it stops, and misses the first command.</summary>
    public override byte[] Greet()
    {
        booting = format is { Start.Length: > 0, ListenOnly: false };
        Streaming &= !booting;
        return [];
    }

    public override byte[] Encode(double[] scan, double time)
    {
        string line = string.Join(' ', scan.Select((value, input) => format?.Time is (int index, double seconds) && index == input
            ? (time / seconds).ToString("0.######", CultureInfo.InvariantCulture)
            : value.ToString("G7", CultureInfo.InvariantCulture)));
        return Encoding.Latin1.GetBytes($"{format?.Prefix} {(format?.DecimalComma == true ? line.Replace('.', ',') : line)}\r\n");
    }

    protected override int Answer(ReadOnlySpan<byte> commands, List<byte> replies)
    {
        string text = Encoding.Latin1.GetString(commands);
        string[] known = [.. new[] { format?.Start, format?.Stop }.OfType<string>().Where(command => command.Length > 0)];
        if (Array.Find(known, command => text.StartsWith(command, StringComparison.Ordinal)) is { } given)
        {
            Streaming = given == format!.Start && !booting;
            booting = false;
            return given.Length;
        }

        return known.Any(command => command.StartsWith(text, StringComparison.Ordinal)) ? 0 : 1;
    }
}
