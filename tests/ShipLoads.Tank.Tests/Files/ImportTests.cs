using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Files;

/// <summary>Campaigns of imported files.</summary>
public sealed class ImportTests : IDisposable
{
    private const string Settings = """
        [model]
        length = 4.5
        [[channel]]
        name = "moment"
        input = "VBM_4"
        measures = "vbm"
        station = 5
        [[channel]]
        name = "heave"
        measures = "heave"
        unit = "mm"
        """;

    private const string Ship = "length = 175\nbreadth = 25.4\ndraught = 9.5\nblock_coefficient = 0.57\n";

    private readonly ScratchFolder folder = new();
    private readonly Campaign campaign;

    public ImportTests()
    {
        folder.Write("campaign.toml", Settings);
        folder.Write("ship.toml", Ship);
        campaign = Campaign.Open(folder.Root);
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("VBM_4")]
    [InlineData("moment")]
    public void ChannelsTakeTheCampaignsNamesAndTheStatedUnits(string name)
    {
        FileImport import = Import(Waves("VBM_4,HEAVE"), request => request with { Units = Pairs(name, "kN m") });
        Assert.Equal([("moment", "kN m"), ("heave", "mm")], Values(import)
            .Channels.Select(channel => (channel.Name, channel.Unit)));
        Assert.Empty(import.Warnings);
    }

    [Theory]
    [InlineData("VBM_4 [kN m],HEAVE", "VBM_4", "N m", "gives 'moment' in kN m")]
    [InlineData("VBM_4,HEAVE", "VBM_4", "Nmtr", "not known")]
    [InlineData("VBM_4,HEAVE", "VBM_5", "N m", "VBM_4, HEAVE")]
    public void AUnitThatCannotBeRightIsRefused(string header, string name, string unit, string cause)
    {
        Assert.Contains(cause, Assert.Throws<RefusalException>(() =>
            Import(Waves(header), request => request with { Units = Pairs(name, unit) })).Message, StringComparison.Ordinal);
        Assert.Empty(RunLog.List(campaign));
    }

    [Fact]
    public void BareNumbersOfACalibratedChannelAreAskedAboutAndAMomentIsNotCalibratedAgain()
    {
        CalibrationHistory.Read(campaign.Folder).Append(campaign.Folder, new(
            1, 0, DateTimeOffset.UtcNow, CalibrationKind.Bend,
                [new("moment", 2.1, 0.01) { Unit = "N m", ReadingUnit = "um/m" }]));
        string file = Waves("VBM_4,HEAVE");
        Assert.Equal("unit", Assert.Throws<RefusalException>(() => Import(file)).Setting);
        Assert.Equal(27, First(Import(file, request => request with { Units = Pairs("VBM_4", "N m") })));
        Assert.Equal(27 * 2.1, First(Import(file, request => request with { Units = Pairs("VBM_4", "ue") })), 1e-9);
    }

    [Fact]
    public void ADashIsNoUnitAndOneCanBeStated() => Assert.Equal(
        ["kN m", "mm"],
        Values(Import(Waves("VBM_4 [-],HEAVE (-)"), request => request with { Units = Pairs("moment", "kN m") }))
            .Channels.Select(channel => channel.Unit));

    [Fact]
    public void ARunThatWasStoredWithADashStillZeroesOthersAndCanBeGivenAUnit()
    {
        double[] noise = [.. Enumerable.Range(0, 500).Select(i => 20 + 0.01 * Math.Sin(i * i))];
        var still = new Recording("zero.csv", [Channel.Of(new("moment", "-", 0, 50, noise))]);
        string zero = NewRun.Import(campaign, still, new() { Kind = RunKind.Zero }).Id;

        Assert.Equal(7, First(Import(Waves("VBM_4 [-],HEAVE"))), 1);

        Amending.Amend(campaign, new(RunNumbers.Parse(zero), "From the test log") { Units = Pairs("moment", "N m") });
        Assert.Equal("N m", RunLog.Open(campaign, zero).Channels[0].Unit);
    }

    [Fact]
    public void AUnitThatWasForgottenComesWithAnAmendedSetup()
    {
        FileImport import = Import(Waves("VBM_4,HEAVE"));
        Assert.Contains("no unit for moment", Assert.Single(import.Warnings), StringComparison.Ordinal);
        folder.Write("campaign.toml", Settings.Replace("station = 5", "station = 5\nunit = 'kN m'", StringComparison.Ordinal));
        Assert.Null(Values(import).Find("moment").Unit);
        Amending.Amend(Campaign.Open(folder.Root), new(RunNumbers.Parse(import.Run), "unit") { AdoptSetup = true });
        Assert.Equal("kN m", Values(import).Find("moment").Unit);
    }

    [Fact]
    public void AQuietStretchGivesTheZeroEvenOutsideTheStoredWindow()
    {
        FileImport import =
            Import(Waves("VBM_4 [N m],HEAVE"), request => request with { ZeroWindow = new(0, 3), Window = new(5, 9.99) });
        Assert.Equal(-8, Values(import).Find("moment").Load().Average(), 1e-9);
        Assert.Empty(import.Warnings);
        Assert.Contains("not quiet in moment", Assert.Single(
            Import(Waves("VBM_4 [N m],HEAVE"), request => request with { ZeroWindow = new(4, 7) }).Warnings),
                StringComparison.Ordinal);
        Assert.Contains("spans 0:10", Assert.Throws<RefusalException>(() =>
            Import(Waves("VBM_4 [N m],HEAVE"), request => request with { ZeroWindow = new(20, 30) }))
                .Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AZeroRunServesTheRunsThatFollowItInWhateverUnitFits()
    {
        string waves = Waves("VBM_4 [N m],HEAVE");
        FileImport before = Import(waves);
        Import(
            folder.Write("zero.csv", "t,VBM_4 [kN m],HEAVE [V]\n0,0.019,1\n0.5,0.021,1\n"),
            request => request with { Conditions = new() { Kind = RunKind.Zero } });
        FileImport after = Import(waves);
        Assert.Equal((27, null), (First(before), before.Zero));
        Assert.Equal(7, First(after), 1e-9);
        Assert.Equal(("from run 0002", 3), (after.Zero, Values(after).Find("heave").Load()[0]));
        Assert.Contains("no reading of heave", Assert.Single(after.Warnings), StringComparison.Ordinal);

        string exported =
            FileExport.Write(SourceReader.Open(new(after.Run, campaign.Folder)), new(folder.PathOf("out.csv"))).File;
        Assert.Equal(7, First(Import(exported)), 1e-9);
    }

    [Fact]
    public void ARunIsDatedByTheOperatorOrElseByItsFile()
    {
        string stamped = folder.Write("a.csv", "time,heave\n2019-05-14T10:30:00.0+09:00,1\n2019-05-14T10:30:00.5+09:00,2\n");
        Assert.Equal(new(2019, 5, 14, 1, 30, 0, TimeSpan.Zero), RunLog.Open(campaign, Import(stamped).Run).Started);
        string plain = Waves("VBM_4,HEAVE");
        var saved = new DateTime(2011, 2, 3, 4, 5, 6, DateTimeKind.Utc);
        File.SetLastWriteTimeUtc(plain, saved);
        Assert.Equal(saved, Import(plain).Started);
        DateTimeOffset given = FileDate.Parse("1975-06-01T12:00Z", "date");
        Assert.Equal(given, Import(stamped, request => request with { Date = given }).Started);
        Assert.Throws<RefusalException>(() => FileDate.Parse("05/04/2019", "date"));
    }

    [Fact]
    public void AnImportThatIsStoppedStoresNothing()
    {
        Assert.Throws<OperationCanceledException>(() =>
            Import(Waves("a,b"), request => request with { CancellationToken = new(canceled: true) }));
        Assert.Empty(RunLog.List(campaign));
    }

    [Fact]
    public void InitListsTheFilesChannelsAndCopiesTheShip()
    {
        Source sample = SourceReader.Open(new(Waves("a \"\\b [N],HEAVE")));
        string ship = Repository.PathOf("config/hulls/container/ship.toml");
        Campaign made = ImportCampaign.Init(folder.PathOf("new"), sample, ship, 4.5);
        Assert.Equal(sample.Channels.Select(channel => channel.Name), made.Channels.Select(channel => channel.Name));
        Assert.Equal((0, 175, made.Folder), (made.Devices.Count, made.Ship.Length, Path.GetDirectoryName(made.ShipPath)));
        Assert.Throws<RefusalException>(() => ImportCampaign.Init(folder.PathOf("new"), sample, ship, 4.5));
    }

    private static Dictionary<string, string> Pairs(string name, string value) => new() { [name] = value };

    /// <summary>Ten seconds at 50 Hz. The first channel rests at 27 for five, and then swings by 100 about 19.</summary>
    private string Waves(string header) =>
        folder.Write("waves.csv", $"t,{header}\n" + string.Concat(Enumerable.Range(0, 500).Select(
        i => string.Create(
            CultureInfo.InvariantCulture, $"{i / 50.0},{(i < 250 ? 27 : 19 + 100 * Math.Sin(Math.PI * i / 25))},3\n"))));

    private FileImport Import(string file, Func<ImportRequest, ImportRequest>? change = null) =>
        FileImport.Store(campaign, (change ?? (request => request))(new(file, new())));

    private Recording Values(FileImport import) => SourceReader.Open(new(import.Run, campaign.Folder)).Recording;

    private double First(FileImport import) => Values(import).Find("moment").Load()[0];
}
