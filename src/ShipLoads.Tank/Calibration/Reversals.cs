using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Calibration;

/// <summary>Calibrations that are another's with the other sign, and how they follow its corrections.</summary>
internal static class Reversals
{
    /// <summary>The source that they are stored with.</summary>
    public const string Source = "a reversed sign";

    /// <summary>What would hold if no run had been named as wired backwards.</summary>
    public static CalibrationHistory Without(CalibrationHistory history) =>
        new([.. history.Files.Where(file => file.Source != Source || file.Runs is null)]);

    /// <summary>
    /// Saves a correction of each reversal that the history's last calibration leaves behind, and returns the history with
    /// them. Each keeps its sign, which the operator has set right, even if the correction turns that of the other runs.
    /// </summary>
    public static CalibrationHistory Follow(CalibrationHistory history, string campaignFolder)
    {
        // A reversal may itself have been reversed, so each new correction is followed in its turn.
        int first = history.Files.Count - 1;
        for (int next = first; next < history.Files.Count; next++)
        {
            CalibrationFile correction = history.Files[next];
            foreach (CalibrationFile reversal in history.ReversalsBehind(correction)
                .Where(file => file.Version < history.Files[first].Version).ToList())
            {
                CalibrationEntry old = reversal.Channels[0];
                CalibrationEntry entry = correction.Of(old.Name)!;
                CalibrationFile draft = reversal with
                {
                    Created = correction.Created,
                    Software = correction.Software,
                    Channels = [entry with { Factor = Math.CopySign(entry.Factor, old.Factor), Points = null }],
                    Corrects = reversal.Version,
                    Reverses = correction.Version,
                    NewSensor = false,
                    RequestId = null,
                    Simulated = correction.Simulated,
                };
                history = new([.. history.Files, history.Append(campaignFolder, draft)]);
            }
        }

        return history;
    }

    /// <summary>What <see cref="Follow"/> saved after this calibration.</summary>
    public static IEnumerable<CalibrationFile> Following(CalibrationFile saved, CalibrationHistory history) => history.Files
        .SkipWhile(file => file != saved).Skip(1).TakeWhile(file => file.Reverses is not null && file.Created == saved.Created);

    /// <summary>A sentence for each that followed.</summary>
    public static IEnumerable<string> Describe(CalibrationFile saved, CalibrationHistory history) =>
        from file in Following(saved, history)
        let entry = file.Channels[0]
        let corrected = history.Files.First(other => other.Version == file.Reverses).Of(entry.Name)!
        select $"Calibration {file.Corrects} reversed the sign of '{entry.Name}'"
            + (file.Runs is null ? "" : $" in {RunNumbers.Label([.. file.Runs.Select(run => $"{run:D4}")]).ToLowerInvariant()}")
            + $", and is corrected too, as calibration {file.Version}."
            + (Math.Sign(entry.Factor) == Math.Sign(corrected.Factor)
                ? " It keeps its sign, which the corrected factor now has too: check which way those runs were wired."
                : "");
}
