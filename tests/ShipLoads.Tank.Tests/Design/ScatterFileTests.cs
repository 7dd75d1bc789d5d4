using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Tank.Design;

namespace ShipLoads.Tank.Tests.Design;

public sealed class ScatterFileTests : IDisposable
{
    private const string Grid = ";8;10\n4;3;0\n6;0;1\n";
    private const string Transposed = ";4;6\n8;3;0\n10;0;1\n";

    private readonly ScratchFolder scratch = new();
    private readonly List<string> warnings = [];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("Hs [ft]/Tz [s]" + Grid, 0.3048)]
    [InlineData("Hs (ft) / Tz (sec)" + Grid, 0.3048)]
    [InlineData("HS IN FEET\\TZ" + Grid, 0.3048)]
    [InlineData("Hs_ft/Tz_s" + Grid, 0.3048)]
    [InlineData("Hs/Tz [ft]" + Grid, 0.3048)]
    [InlineData("Hs [cm]/Tz" + Grid, 0.01)]
    [InlineData("Hs [in]/Tz" + Grid, 0.0254)]
    [InlineData("Hs in m/Tz in s" + Grid, 1)]
    [InlineData("Hm0 [meters]/Tm02 [seconds]" + Grid, 1)]
    [InlineData("Table of Hs/Tz" + Grid, 1)]
    [InlineData("Tz [s]/Hs [ft]" + Transposed, 0.3048)]
    [InlineData("Period Tz/wave height" + Transposed, 1)]
    [InlineData("Tz/Hs;4 [ft];6 [ft]\n8;3;0\n10;0;1\n", 0.3048)]
    [InlineData("hs [ft];tz;count\n4;8;3\n6;10;1\n", 0.3048)]
    public void HeightsAreInTheUnitThatTheHeaderNames(string text, double metres)
    {
        Assert.Equal([new(4 * metres, 8, 0.75), new SeaState(6 * metres, 10, 0.25)], Read(text).States);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("Hs/T_z", WavePeriodKind.ZeroCrossing)]
    [InlineData("Hm0/Tm_02", WavePeriodKind.ZeroCrossing)]
    [InlineData("Hm0/Tm-02", WavePeriodKind.ZeroCrossing)]
    [InlineData("Hm0/Tm0,2", WavePeriodKind.ZeroCrossing)]
    [InlineData("Hm0/Tm01", WavePeriodKind.Mean)]
    [InlineData("H1/3/T1", WavePeriodKind.Mean)]
    [InlineData("Hs-Tm", WavePeriodKind.Mean)]
    [InlineData("Hs\\Tp 2020", WavePeriodKind.Peak)]
    public void ThePeriodIsTheOneThatTheCornerNames(string corner, WavePeriodKind kind) =>
        Assert.Equal(kind, Read(corner + Grid).PeriodKind);

    [Theory]
    [InlineData("Hmax/Tz" + Grid, "gives Hmax")]
    [InlineData("H1/10 / Tz" + Grid, "gives H1/10")]
    [InlineData("Tz/H_rms" + Transposed, "gives H_rms")]
    [InlineData("Hm0/Tm-10" + Grid, "period Tm-10")]
    [InlineData("Hm0/Tm-1,0" + Grid, "period Tm-1,0")]
    [InlineData("Hs/Te" + Grid, "period Te")]
    [InlineData("H1/3 / T1/3" + Grid, "period T1/3")]
    [InlineData("hs;T-1;count\n4;8;3\n", "period T-1")]
    [InlineData("Hs [m] [ft]/Tz" + Grid, "more than one unit")]
    public void AnotherHeightOrPeriodIsRefused(string text, string reason) =>
        Assert.Contains(reason, Assert.Throws<RefusalException>(() => Read(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("Hs/Te" + Grid, "is not converted")]
    [InlineData("Hs [fathoms]/T1" + Grid, "'fathoms'")]
    [InlineData("Hs/T1" + Transposed, "steeper than waves can be")]
    public void WhatMayBeMeantIsTakenWithAWarning(string text, string warning)
    {
        Assert.Equal(WavePeriodKind.Mean, Read(text, WavePeriodKind.Mean).PeriodKind);
        Assert.Contains(warning, Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void TheNorthAtlanticIsNotTooSteep()
    {
        IReadOnlyList<SeaState> seas = ScatterDiagram.NorthAtlantic.States;
        string rows = string.Concat(seas.Select(sea => $"{sea.Height},{sea.Period},{sea.Weight}\n"));
        Assert.Equal(seas.Count, Read("hs,tz,count\n" + rows).States.Count);
        Assert.Empty(warnings);
    }

    private ScatterDiagram Read(string text, WavePeriodKind? stated = null) =>
        ScatterFile.Read(scratch.Write("seas.csv", text), stated, warnings);
}
