using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Tests.Logbooks;
using ShipLoads.Tank.Tests.Responses;

namespace ShipLoads.Tank.Tests.Files;

/// <summary>Which imported zero run serves a later import, whose gauge reads 100 N m.</summary>
public sealed class ZeroRunTests : IDisposable
{
    private readonly Book book = new();

    public void Dispose() => book.Dispose();

    [Fact]
    public void OneThatShouldBeRepeatedServesOnlyOnceItIsAccepted()
    {
        Assert.Empty(Import(RunKind.Zero, _ => 20).Warnings);
        FileImport spoilt = Import(RunKind.Zero, time => time < 5 ? double.NaN : 70);

        FileImport later = AssertZeroedBy(20);
        Assert.Equal("from run 0001", later.Zero);
        Assert.StartsWith(
            "Zero run 0002 is passed over. It should be repeated: Channel 'mid' lacks", Assert.Single(later.Warnings));
        Assert.Equal("its own mean", spoilt.Zero);
        Assert.Contains("zeroes no later run", Assert.Single(spoilt.Warnings));

        book.Amend(spoilt.Run, request => request with { Accepted = true });
        Assert.Empty(AssertZeroedBy(70).Warnings);
    }

    [Fact]
    public void OneThatIsSetAsideIsNamed()
    {
        book.Amend(Import(RunKind.Zero, _ => 20).Run, request => request with { SetAside = true });

        Assert.Equal(["Zero run 0001 is passed over. It is set aside: A slip"], AssertZeroedBy(0).Warnings);
    }

    [Fact]
    public void OneThatIsToBeCheckedServesWithAWarning()
    {
        Import(RunKind.Zero, time => time is > 5 and < 5.3 ? double.NaN : 20);

        Assert.StartsWith("Zero run 0001 is to be checked: Channel 'mid' lacks", Assert.Single(AssertZeroedBy(20).Warnings));
    }

    [Fact]
    public void ASavedWindowThatMendsTheVerdictMendsTheMeanToo()
    {
        string run = Import(RunKind.Zero, time => time < 3 ? double.NaN : time < 5 ? 20 + 9 * (5 - time) : 20).Run;
        RunLog.SaveWindow(book.Campaign, run, new(5, 10));

        AssertZeroedBy(20);
    }

    [Fact]
    public void ARunThatIsAmendedToAZeroRunGivesItsOwnMean()
    {
        Import(RunKind.Zero, _ => 20);
        book.Amend(Import(RunKind.Other, _ => 30).Run, request => request with { Conditions = new() { Kind = RunKind.Zero } });

        Assert.Equal("from run 0002", AssertZeroedBy(30).Zero);
    }

    [Fact]
    public void AnAmendmentThatBorrowsABadZeroSaysSo()
    {
        string spoilt = Import(RunKind.Zero, time => time < 5 ? double.NaN : 70).Run;

        AmendResult amended = book.Amend(Import(RunKind.Other, _ => 100).Run, request => request with { ZeroRun = spoilt });

        Assert.Contains("run 0001, which does not count. It should be repeated", Assert.Single(amended.Warnings));
    }

    [Theory]
    [InlineData("set aside")]
    [InlineData("window")]
    [InlineData("loading")]
    public void ItsUsersAreNamedWhateverTheirUnitAndNoOthers(string change)
    {
        Import(RunKind.Zero, _ => 20);
        Import(RunKind.Other, _ => 0.1, "kN m");
        Import(RunKind.Zero, _ => 20);
        Import(RunKind.Other, _ => 100);

        AmendResult amended = book.Amend("1", request => change switch
        {
            "window" => request with { Window = new(2, 8) },
            "loading" => request with { Conditions = new() { Loading = "ballast" } },
            _ => request with { SetAside = true },
        });

        Assert.Contains(amended.Warnings, warning => warning.Contains("still the zero of run 0002. "));
    }

    [Fact]
    public void ARunThatLentAQuietStretchNamesItsUsersToo()
    {
        Import(RunKind.Other, _ => 20);
        book.Amend(Import(RunKind.Other, _ => 100).Run, request => request with { ZeroRun = "1", ZeroWindow = new(0, 3) });

        Assert.Contains("zero of run 0002", Assert.Single(book.Amend("1", request => request with { SetAside = true }).Warnings));
    }

    [Fact]
    public void OneThatWasTakenUnderWayNeverZeroesTheSpeed()
    {
        string run = Import(RunKind.Zero, _ => 20, speed: 1.2).Run;
        book.Amend(run, request => request with { Accepted = true, Window = new(2, 8) });

        string later = Import(RunKind.Other, _ => 100, speed: 1.2).Run;
        double[] Means() => [.. SourceReader.Open(new(later, book.Folder)).Channels.Select(one => one.Load().Average())];
        Assert.Equal([80, 1.2], Means(), (wanted, got) => Math.Abs(wanted - got) < 0.02);

        book.Amend(later, request => request with { ZeroRun = run });
        Assert.Equal(1.2, Means()[1], 1e-9);
    }

    [Fact]
    public void ARunIsToBeCheckedForAsLongAsItsZerosRunDoesNotCount()
    {
        string zero = Import(RunKind.Zero, _ => 20).Run, user = AssertZeroedBy(20).Run;
        Judgement Judged() => Logbook.Of(book.Campaign, null, Made.Cancel).VerdictOf(RunLog.Open(book.Campaign, user));
        Assert.Equal(Verdict.Good, Judged().Verdict);

        book.Amend(zero, request => request with { SetAside = true });
        Assert.Equal(Verdict.Check, Judged().Verdict);
        Assert.StartsWith("Its zero is from run 0001, which does not count. It is set aside", Assert.Single(Judged().Reasons));

        book.Amend(zero, request => request with { SetAside = false });
        Assert.Equal(Verdict.Good, Judged().Verdict);
    }

    [Theory]
    [InlineData(3, null)]
    [InlineData(-48, "is dated 2 days after this file")]
    public void OneOfAnotherDayServesWithAWarning(int hoursLater, string? warning)
    {
        DateTimeOffset taken = Import(RunKind.Zero, _ => 20).Started;

        FileImport later = FileImport.Store(
            book.Campaign, new(book.PathOf("in.csv"), new() { Kind = RunKind.Other }) { Date = taken.AddHours(hoursLater) });

        Assert.Equal(warning is null ? 0 : 1, later.Warnings.Count);
        Assert.All(later.Warnings, said => Assert.Contains(warning!, said));
    }

    [Theory]
    [InlineData(0, 0.3, false)]
    [InlineData(1.6, 1.9, false)]
    [InlineData(5.25, 5.55, true)]
    [InlineData(5, 8, true)]
    public void AZeroWindowInTheWavesStaysWithTheRunHoweverShortItIs(double from, double to, bool inWaves)
    {
        Import(RunKind.Other, time => time < 2 ? 0 : 100 * Math.Sin(Math.Tau * (time - 5) / 1.6));

        FileImport import = FileImport.Store(
            book.Campaign, new(book.PathOf("in.csv"), new() { Kind = RunKind.Other }) { ZeroWindow = new(from, to) });

        Assert.Equal(inWaves, import.Warnings.Any(warning => warning.Contains("not quiet")));
        Assert.Equal(
            inWaves ? Verdict.Check : Verdict.Good,
            Logbook.Of(book.Campaign, null, Made.Cancel).VerdictOf(RunLog.Open(book.Campaign, import.Run)).Verdict);
    }

    private FileImport AssertZeroedBy(double zero)
    {
        FileImport import = Import(RunKind.Other, _ => 100);
        Assert.Equal(100 - zero, SourceReader.Open(new(import.Run, book.Folder)).Channels[0].Load().Average(), 0.02);
        return import;
    }

    private FileImport Import(RunKind kind, Func<double, double> moment, string unit = "N m", double? speed = null)
    {
        var random = new Random(1);
        File.WriteAllLines(book.PathOf("in.csv"), Enumerable.Range(0, 500)
            .Select(i => string.Create(CultureInfo.InvariantCulture, $"{i / 50.0},{moment(i / 50.0) + Made.Noise(random, 0.05)}"))
            .Select(row => speed is null ? row : string.Create(CultureInfo.InvariantCulture, $"{row},{speed}"))
            .Prepend($"time [s],mid [{unit}]{(speed is null ? "" : ",speed [m/s]")}"));
        return FileImport.Store(book.Campaign, new(book.PathOf("in.csv"), new() { Kind = kind }));
    }
}
