using System.Runtime.CompilerServices;

namespace ShipLoads.Tank.Calibration;

/// <summary>Where a channel's factor comes from.</summary>
internal enum CalibrationKind
{
    /// <summary>None: the reading is taken as it is.</summary>
    None,

    /// <summary>Weights in three-point bending. The factor already contains the gauge's tracking.</summary>
    Bend,

    /// <summary>A straight line through reference values.</summary>
    Linear,

    /// <summary>Strain, corrected for the gauge's tracking.</summary>
    Tracking,

    /// <summary>A moment from strain, the nominal EI and the gauge's distance from the neutral axis. It is an estimate.</summary>
    Nominal,

    /// <summary>The bridges of one cut together, so that each reads its own load without the others' cross-talk.</summary>
    Matrix,

    /// <summary>A weighted sum of other channels.</summary>
    Sum,
}

/// <summary>One raw channel's part in a value: <c>Factor (raw - zero)</c>.</summary>
/// <param name="ReadingAtZero">The zero for a run that has none, or for every run if <paramref name="Absolute"/>.</param>
internal sealed record CalibrationTerm(string Channel, double Factor, double ReadingAtZero, bool Absolute);

/// <summary>How far one standard deviation of one cause moves each term's factor.</summary>
/// <param name="Cause">Errors of the same cause, in different channels, go together.</param>
/// <param name="OfOneSensor">It is the error of a sensor calibrated by itself, perhaps with the same weights as others.</param>
internal sealed record FactorError(string Cause, bool OfOneSensor, IReadOnlyList<double> ByTerm);

/// <summary>
/// Turns one channel's readings into values: <c>Factor (raw - zero) + Offset</c>, or else the sum of its <see cref="Terms"/>.
/// </summary>
/// <param name="Unit">Of the values; that of the readings, perhaps none, where there is no calibration.</param>
/// <param name="RelativeUncertainty">Of the factor, standard.</param>
/// <param name="Version">The campaign's calibration that it comes from; 0 for none.</param>
internal sealed record ChannelCalibration(double Factor, double Offset, string? Unit, double RelativeUncertainty, int Version)
{
    public CalibrationKind Kind { get; init; }

    /// <summary>The sensor measures on its own scale, as a thermometer does, so a run's zero is not taken off.</summary>
    public bool Absolute { get; init; }

    /// <summary>The zero for a run that has none, in the reading's unit.</summary>
    public double ReadingAtZero { get; init; }

    /// <summary>The as-built EI at a bend-calibrated gauge whose strain and distance are known, N m2.</summary>
    public double? Stiffness { get; init; }

    /// <summary>Standard, N m2.</summary>
    public double? StiffnessUncertainty { get; init; }

    /// <summary>For provenance, such as "bend calibration 2, which corrects 1".</summary>
    public string Description { get; init; } = "not calibrated";

    /// <summary>
    /// Set where the values should not be taken on trust: a nominal moment, or a calibration that does not fit.
    /// </summary>
    public string? Warning { get; init; }

    /// <summary>Empty unless the value needs several raw channels, as a resolved load or a sum does.</summary>
    public IReadOnlyList<CalibrationTerm> Terms { get; init; } = [];

    /// <summary>The covariance of the terms' factors, cause by cause.</summary>
    public IReadOnlyList<FactorError> Errors { get; init; } = [];

    /// <summary>A sum that cannot be formed has no values; its warning says why.</summary>
    internal bool HasValues => Kind != CalibrationKind.Sum || Terms.Count > 0;

    public static ChannelCalibration None(string? unit) => new(1, 0, unit, 0, 0);

    /// <param name="reading">Raw, NaN in a gap.</param>
    /// <param name="zero">The run's zero reading, if it has one.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Apply(double reading, double? zero)
    {
        Apply(new Span<double>(ref reading), zero);
        return reading;
    }

    /// <summary>Turns readings into values, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<double> readings, double? zero)
    {
        (double factor, double origin, double offset) = (Factor, Absolute ? ReadingAtZero : zero ?? ReadingAtZero, Offset);
        foreach (ref double reading in readings)
        {
            reading = factor * (reading - origin) + offset;
        }
    }

    /// <summary>Its terms and their errors, also where it has only the one of its own channel.</summary>
    public (IReadOnlyList<CalibrationTerm> Terms, IReadOnlyList<FactorError> Errors) Expand(string channel) => Terms.Count > 0
        ? (Terms, Errors)
        : ([new(channel, Factor, ReadingAtZero, Absolute)], [new(channel, true, [Factor * RelativeUncertainty])]);

    /// <summary>
    /// The standard uncertainty of the value for these readings, each from its zero and in the order of the terms. How far the
    /// errors of sensors calibrated apart go together is not known, so it is the worse of wholly and not at all.
    /// </summary>
    public double UncertaintyFor(IReadOnlyList<double> readings)
    {
        double Part(FactorError error) => error.ByTerm.Select((change, term) => change * readings[term]).Sum();
        double[] sensors = [.. Errors.Where(error => error.OfOneSensor).Select(Part)];
        return Math.Sqrt(
            Errors.Where(error => !error.OfOneSensor).Select(Part).Sum(part => part * part)
            + Math.Max(Math.Pow(sensors.Sum(), 2), sensors.Sum(part => part * part)));
    }
}
