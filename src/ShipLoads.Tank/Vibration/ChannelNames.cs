using ShipLoads.Core;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>What a file's channel is, as far as its name tells.</summary>
internal static class ChannelNames
{
    public static bool IsForce(Channel channel) =>
        HasWord(channel, "force", "hammer", "impact", "kraft", "excitation", "ハンマー", "加振力");

    public static bool IsWave(Channel channel) =>
        HasWord(channel, "wave", "wp", "probe", "eta", "zeta", "elevation", "radar", "welle", "波高");

    public static bool IsGirderLoad(Channel channel) => HasWord(
        channel, "vbm", "hbm", "wbm", "bm", "moment", "bending", "strain", "stress", "gauge", "torsion", "shear",
        "vsf", "曲げモーメント");

    public static HammerDirection? DirectionOf(Channel channel) =>
        HasWord(channel, "tor", "tors", "torsion", "torque", "tbm", "twist", "ねじり") ? HammerDirection.Torsion
        : HasWord(channel, "hbm", "hsf", "horizontal", "lateral") ? HammerDirection.Horizontal
        : HasWord(channel, "vbm", "vsf", "vertical") ? HammerDirection.Vertical
        : null;

    /// <summary>A wave, a motion, a speed or a pressure.</summary>
    public static bool IsNoLoad(Channel channel) => IsWave(channel) || IsRollOrPitch(channel) || HasWord(
        channel, "surge", "sway", "heave", "yaw", "speed", "velocity", "pressure", "acc", "accel", "acceleration", "temperature");

    public static bool IsRollOrPitch(Channel channel) => IsRoll(channel) || HasWord(channel, "pitch", "theta", "stampfen", "縦揺れ");

    /// <summary>Such as <c>phi1d</c> or <c>roll rate</c>: an angle's derivative, which can swing more than the angle.</summary>
    public static bool IsRate(Channel channel) =>
        HasWord(channel, "d", "dd", "dot", "ddot", "rate", "vel", "velocity", "acc", "accel", "acceleration");

    public static bool IsRoll(Channel channel) => HasWord(channel, "roll", "phi", "heel", "rollen", "横揺れ");

    /// <summary>An analyser's file holds spectra and correlations beside its time records.</summary>
    public static bool IsDerived(Channel channel) =>
        HasWord(
            channel, "correlation", "spec", "magspec", "spectrum", "psd", "frf", "hf", "coh", "coherence", "freq", "frequency");

    /// <summary>The channels that pass, or all of them if none does.</summary>
    public static List<T> Preferring<T>(this List<T> channels, Predicate<T> better) =>
        channels.FindAll(better) is [_, ..] some ? some : channels;

    /// <summary>Those that can be analysed in time. If there are none, the first one's refusal says why.</summary>
    public static List<Channel> Timed(Source source)
    {
        List<Channel> timed =
            [.. source.Channels.Where(channel => channel is { SampleRate: not null, UnevenTimes: null, Length: > 1 })];
        if (timed.Count == 0 || (source.ChannelsChosen && timed.Count < source.Channels.Count))
        {
            Channel? unfit = source.Channels.Except(timed).MaxBy(channel => channel.Length);
            unfit?.Read();
            throw new RefusalException(
                $"{source.Name} has too few samples{(unfit is null ? "" : $" of '{unfit.Name}'")} to analyse.");
        }

        return timed;
    }

    /// <summary>Such as <c>moment [N m]</c>.</summary>
    public static string Label(string name, string? unit) => string.IsNullOrEmpty(unit) ? name : $"{name} [{unit}]";

    private static bool HasWord(Channel channel, params string[] words) =>
        string.Concat(channel.Name.Select(letter => char.IsLetter(letter) ? letter : ' ')).Split(' ')
            .Any(word => words.Contains(word, StringComparer.OrdinalIgnoreCase));
}
